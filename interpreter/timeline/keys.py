"""The keys that every timeline may have, whatever its terms, each with its other spellings."""

TIMELINE = {
    "title": ("題名", "表題", "タイトル"),
    "terms": ("約款",),
    "as_of": ("基準日",),
    "events": ("出来事", "イベント"),
    "inputs": ("入力", "入力値"),
    "readings": ("解釈",),
    "expect": ("期待値", "期待"),
}
"""The keys at the top of a timeline."""
TITLE = {"ja": ("日本語",), "en": ("英語",)}
"""The keys of a title in two languages."""
EVENT = {"date": ("日付", "年月日"), "event": ("出来事", "イベント")}
"""The keys that every event has, beside its declared fields."""
EXPECT = {
    "contract": ("契約",),
    "bills": ("請求",),
    "cites": ("条項", "引用"),
    "refused": ("拒否",),
    "warns": ("警告",),
}
"""The keys under an example's `expect`."""
FILE = {
    "file": ("ファイル", "files"),
    "sheet": ("シート",),
    "encoding": ("文字コード",),
    "column": ("列",),
    "date_column": ("日付の列",),
    "unit": ("単位",),
    "stamps": ("時刻",),
    "by": ("区分",),
    "zone": ("タイムゾーン", "時差"),
    "notes": ("注記",),
}
"""The keys of an input that is read from files. The choices for four of them follow."""
STAMPS = {"start": ("開始",), "end": ("終了",)}
NOTES = {"read": ("読む",), "ignore": ("無視",)}
BY = {"month": ("請求月", "月"), "date": ("日付", "日")}
ENCODINGS = {
    "utf-8": (),
    "utf-16": (),
    "cp932": ("Shift_JIS", "SJIS", "シフトJIS", "Windows-31J"),
    "euc-jp": (),
    "iso-2022-jp": ("JIS",),
    "cp1252": ("Windows-1252", "Latin-1"),
}
