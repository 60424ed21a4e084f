"""The words by which downloads and spreadsheets say what a column or a row holds."""

from ...values.units import KW, KWH, YEN


def _words(listed: str) -> tuple[str, ...]:
    """The words of a list that is parted by spaces. An underscore stands for a space within a word."""
    return tuple(word.replace("_", " ") for word in listed.split())


CONTRACT = _words(
    "contract 契約 contract_id contract_number contract_no 契約番号 契約ID 契約No supply_point"
    " 供給地点特定番号 供給地点番号 お客さま番号 お客様番号 需要家番号 顧客番号"
)
"""Titles of a contract's id. Where a table has several, the earliest here names the contract."""
DATE = _words("date 日付 年月日 day 日")
EVENT = _words("event 出来事 イベント")
TERMS = _words("terms 約款 適用約款 約款名")
BEHIND_USAGE = _words("指針 指示数 指示値 検針値 日数 次回 register days next")
"""Columns beside a reading's usage that only show how it was worked out, or the next reading."""
UNIT = _words("unit units uom 単位")
DATE_TITLES = _words(
    "日付 年月日 日時 受渡日 使用日 計量日 対象日 適用日 年月 月 請求月 請求年月 適用月 適用年月"
    " 検針月 月分 day datetime timestamp time month bill_month year 年 年度"
)
"""The usual titles of the column that says when a value holds."""
TIME = _words("時刻 時間 時分 時限 日時 コマ time datetime timestamp timecode slot period koma interval")
CLERICAL_DATES = _words(
    "更新 取得 作成 出力 登録 公表 発表 ダウンロード updated created fetched downloaded published"
)
"""Words of dates that say when a row was written, not what it is for."""
TAKING_EFFECT = _words("適用日 開始 改定 実施 施行 from since effective start")
"""Words of the day from which a rate holds."""
USAGE_MONTH = _words(
    "使用月 使用年月 使用分 利用月 利用年月 利用分 需給月 需給年月 供給月 供給年月 消費月 使用期間"
    " 利用期間 usage_month use_month month_of_use month_of_usage consumption_month month_used"
    " supply_month"
)
"""Words of the month in which power was used, which need not be the bill month."""
BILL_MONTH = _words("請求 検針 bill billing")
DITTO = _words("〃 同上")

TOTALS = _words(
    "合計 小計 総計 累計 日計 月計 平均 最大 最小 件数 total totals subtotal sum average mean max min count"
)
NOTES = _words("備考 注 メモ 出典 note notes remark remarks comment memo source sources")
AREA = _words("エリア 地域 管内 area region")
KIND_TITLES = _words("種別 区分 種類 項目 方向 潮流 内容 type kind direction flow channel item measure")
"""Titles of a column that says what each row holds, such as 買電 or 売電."""
SIGN_TITLES = _words("符号 正負 加減 ± sign")
MINUS = _words("▲ △ マイナス 減算 減額 負 減 差引 差し引き 値引 値引き 控除 minus negative subtract")
REBATES = _words("割引 還元 credit deduct deduction")
"""Words before a rate that may be its sign, or only its name."""
PLUS = _words("+ プラス 正 加 増 加算 増額 plus positive")

PLAIN_VALUE_TITLES = _words("value values readvalue 値 数値 計量値 quantity")
"""Titles that say nothing against the input, and nothing for it."""
USUAL_TITLES = {
    KWH: _words(
        "使用電力量 電力量 電気使用量 電力使用量 消費電力量 消費量 需要電力量 需要量 需要 使用 利用量"
        " 買電 買電量 買電電力量 購入電力量 受電電力量 受電量 順潮流 順潮流電力量 電力量順潮流 consumption"
        " energy use used import imported importenergy energyconsumption energyusage"
    ),
    YEN / KWH: _words("単価 価格 料金単価 スポット価格 市場価格 rate price unitprice spotprice"),
}
"""For a unit, the titles that are as good as the name of an input in that unit."""
FILLERS = _words(
    "ご エリア 管内 適用 確定 実績 当月 今月 今回 低圧 補助後 補助金込 補助込 再エネ 等 有効 主幹"
    " 単位 あたり 当たり キロワット時 円 銭 の area after subsidy applied actual final active"
    " electricity grid interval half hour hourly per in of unit yen jpy sen k m w h a wh kwh mwh kw va"
    " kva percent pct"
)
"""Words that leave the meaning of a title as it is."""
WITH_TAX, WITHOUT_TAX = _words("消費税込み 消費税込 税込み 税込"), _words("税抜き 税抜 税別")
BOUGHT = _words("買電 受電 購入 順潮 import imported purchased bought")
"""Words of power that was bought. Beside one, 使用量 includes what the house made for itself."""
USED = (*BOUGHT, *_words("使用量 使用電力量 消費 usage consumption"))
DEMAND = _words("デマンド 最大需要 最大電力 瞬時 平均電力 demand")
OTHER_SERIES = _words(
    "売電 売り 送電電力 送電量 受給電力 自家消費 逆潮 逆方向 発電 余剰 買取 太陽光 充電 放電 積算"
    " 累積 通算 指示数 指示値 指針 無効電力 システムプライス 前月差 前月比 前年差 前年比 export"
    " exports exported generation generated solar pv feed_in sold sell surplus cumulative accumulated"
    " 前月との差 前月からの増減 register running_total reactive system_price"
)
"""What a whole table, or a row of it, may hold in place of the input."""
MULTIPLIERS = _words(
    "乗率 倍率 乗数 係数 変成比 ct比 multiplier factor scale scaling ct_ratio meter_constant"
)
DIFFERENCES = _words("差分 diff difference delta")
"""Words of a difference. That of two rates is not a rate, but that of a register is the usage."""
EXPORTS = _words("売電 逆潮 余剰電力 export")
FORECASTS = _words("予測 予想 forecast")
OTHER_PRICES = _words("インバランス 回避可能 時間前 fip 賦課金 託送 imbalance intraday surcharge levy")
"""Words in a heading that say whose price stands under a title as plain as 単価."""
NOT_AS_MEASURED = _words(
    "欠測 欠損 推定 推計 補完 補間 暫定 取消 取り消し 通信不良 通信エラー 通信異常 故障 税抜 税別"
    " missing estimate estimated provisional interpolated substituted imputed cancelled void"
)
"""Words that mark a value as missing, estimated or otherwise not to be trusted."""
FLAGS = _words(
    "欠測 欠損 欠落 推定 推計 補完 補間 異常 品質 状態 状況 ステータス フラグ 取消 削除 無効 収集"
    " エラー flag status quality missing estimated estimate valid invalid error deleted cancelled void"
)
"""Titles of a column that says whether each row's value is sound."""
ALL_IS_WELL = _words(
    "0 0.0 00 false no n なし 無 無し 正常 通常 良 実測 実測値 実績 確定 確定値 有効 済 完了 成功"
    " 契約中 供給中 ok a actual good valid normal measured final active success"
)
"""What such a column says of a sound row."""
CORRECTIONS = _words("補助 値引 割引 激変 補正 訂正 修正 subsidy discount corrected correction revised")
OF_A_CONTRACT = _words(
    "解約 廃止 終了 開始 検針 指針 プラン メニュー アンペア 電流 容量 電力 使用 支払 口座振替 セット"
    " plan tariff usage"
)
"""Words in a title which suggest that a column of events is a field under another name."""
OF_A_PERIOD = _words("前回 満了 停止 退去 end ended until previous")
"""Words which suggest the same in a table of one event: that a column holds another event's day."""
UNRELATED = _words(
    "番号 コード 名 者 場所 カナ フリガナ 年齢 性別 部屋 階 支店 営業所 部署 age 住所 電話 郵便 〒"
    " 都道府県 市区町村 検針員 city prefecture street country"
    " メール 担当 曜日 休 祝 力率 件数 気温 温度 湿度 no id code number index row name address phone"
    " tel zip postcode email holiday weekday power_factor count temperature temp humidity"
)
"""Words in the titles of columns that cannot bear on a bill, and are passed over in silence."""
OTHER_TIMES = _words(
    "前年 昨年 前月 先月 前日 前回 差額 増減 予測 予想 previous prev prior last change forecast"
)
OTHER_MATTERS = (
    *OTHER_SERIES,
    *OTHER_TIMES,
    *_words(
        "累計 乗率 倍率 力率 無効 基準単価 燃料価格 原油 の差 基準燃料 入札 約定 回避可能 気温 温度 湿度"
        " 電圧 番号 コード 備考 件数 フラグ 欠測 temperature temp humidity voltage no id code number index"
        " row note notes count multiplier flag status"
    ),
)
"""Words of columns beside the wanted one. Only `column`, or an input of that name, takes those."""
MEASURES = (
    (_words("単価 価格 プライス 料金 金額 電気代 price cost"), (YEN / KWH, YEN / KW, YEN)),
    (_words("使用量 電力量 買電量 usage consumption"), (KWH,)),
    (_words("需要電力 契約電力"), (KW,)),
)
"""Words that show what a column measures, where its title has no unit. The first that is found counts."""
DENIALS = _words(
    "含みません 含まない 含まず 含まれ 除く 除き 除いた 除外 以外 ません なし not no excluding excludes"
)
"""Words by which a note says what the values are not, as in 売電量は含みません."""
OF_ENERGY = _words("kwh wh energy electricity grid readings")
"""Words which show that "exported" or "generated" in a note is said of power."""
OF_A_FILE = _words("data file report csv by on at from date")
"""Words which show that it is said of the file instead."""
