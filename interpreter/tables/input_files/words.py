"""The words by which downloads and spreadsheets say what a column or a row holds."""

from ...values.units import KW, KWH, YEN


def _words(listed: str) -> tuple[str, ...]:
    return tuple(word.replace("_", " ") for word in listed.split())


DATE_TITLES = _words(
    "日付 年月日 日時 受渡日 使用日 計量日 対象日 適用日 年月 月 請求月 請求年月 適用月 適用年月 検針月 月分"
    " day datetime timestamp time month bill_month year 年 年度"
)
TIME = _words("時刻 時間 時分 時限 コマ time timecode slot period koma interval")
CLERICAL_DATES = _words(
    "更新 取得 作成 出力 登録 公表 発表 ダウンロード updated created fetched downloaded published"
)
"""They say when a row was written, not what it is for."""
TAKING_EFFECT = _words("適用日 開始 改定 実施 施行 from since effective start")
USAGE_MONTH = _words("使用月 使用年月 usage_month")
DITTO = _words("〃 同上")

TOTALS = _words(
    "合計 小計 総計 累計 日計 月計 平均 最大 最小 件数 total totals subtotal sum average mean max min count"
)
NOTES = _words("備考 注 メモ 出典 note notes remark remarks comment memo source sources")
AREA = _words("エリア 地域 管内 area region")
SIGN_TITLES = _words("符号 正負 sign")
MINUS = _words("▲ △ マイナス 減算 減額 minus")

PLAIN_VALUE_TITLES = _words("values 値 数値 30分値 実績 consumption 使用電力量 電力量")
BOUGHT = _words("買電 受電 購入 順潮 import imported")
"""Beside one of these, 使用量 includes what the house made for itself."""
OTHER_FLOWS = _words("売電 逆潮 発電 余剰 充電 放電 システムプライス export exported generation system_price")
OTHER_FLOW_ROWS = _words(
    "売電 売電量 逆潮流 発電 発電量 余剰 システム システムプライス export generation system"
)
OTHER_MATTERS = OTHER_FLOWS + _words(
    "積算 累積 累計 指示数 指針 乗率 力率 無効 前年 前月 前日 入札 約定 回避可能 気温 温度 湿度"
    " 番号 コード 備考 件数 cumulative temperature temp humidity no id code number index row note notes count"
)
"""Columns that stand beside the wanted one. Only `column`, or an input of that name, takes them."""
MEASURES = (
    (_words("単価 価格 プライス 料金 金額 電気代 price cost"), (YEN / KWH, YEN / KW, YEN)),
    (_words("使用量 電力量 買電量 usage consumption"), (KWH,)),
    (_words("デマンド 需要電力 契約電力 瞬時 demand"), (KW,)),
)
"""Words that show what a column measures, where its title has no unit. The first that is found counts."""
