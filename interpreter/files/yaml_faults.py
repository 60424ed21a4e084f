"""The YAML parser's complaints as refusals, in both languages. libyaml and PyYAML word them differently."""

import re

import yaml

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text

_JAPANESE = {
    r"',' or '\}'": "「,」か、閉じる「}」がありません",
    r"',' or '\]'": "「,」か、閉じる「]」がありません",
    r"expected ':'": "名前の後に「:」がありません",
    r"escape|hexa?decimal": "二重引用符の中の「\\」に、使えない文字が続いています",
    r"end of stream": "引用符が閉じられないまま、ファイルが終わっています",
    r"document (indicator|separator)": "引用符の中に、文書の区切りがあります",
    r"tab character|'\\t'": "字下げにタブが使われています",
    r"cannot start any token": "値の先頭に置けない文字があります。タブは空白に直し、記号は引用符で囲みます",
    r"mapping values are not": "ここに「:」は置けません",
    r"mapping keys are not": "ここに「?」は置けません",
    r"sequence entries are not": "ここに「-」は置けません",
    r"expected key|<block end>": "字下げがそろっていないか、値の後に余分なものがあります",
    r"'-' indicator": "一覧の項目の「-」がないか、字下げがそろっていません",
    r"node content": "あるはずの値がありません",
    r"<document start>|<stream.start>": "文書の終わりの後に、余分なものがあります",
    r"unexpected ':'": "括弧の中の「:」の位置が正しくありません",
    r"directive|version|YAML document|digit|non-alphabetical": "「%」で始まる行が正しくありません",
    r"\btag\b|URI|UTF-8|'[!>]'": "「!」で始まる値が正しくありません",
    r"expected whitespace": "「!」や「%」で始まる語の後に、空白がありません",
    r"alphabetic or numeric": "「&」や「*」の後の名前が正しくありません",
    r"indentation indicator|comment or (a )?line break": "「|」や「>」の後に、余分なものがあります",
}
_OTHER = "書き方に誤りがあります"


def not_yaml(error: yaml.MarkedYAMLError, file: str) -> YakkanError:
    detail = error.problem or ""
    mark = error.context_mark if "end of stream" in detail or "':'" in detail else None
    mark = mark or error.problem_mark
    if "escape" in detail or "hexdecimal" in detail:
        cure = Text(
            "パスは、二重引用符ではなく '…' で囲むか、区切りを / にしてください。",
            "Put a path in single quotes and not double ones, or write it with /.",
        )
    else:
        cure = Text(
            "字下げ、コロンの後の空白、カンマ、括弧・引用符の対応を確かめてください。",
            "Check the indentation, the space after each colon, and the commas, brackets and quotes.",
        )
    japanese = next((words for pattern, words in _JAPANESE.items() if re.search(pattern, detail)), _OTHER)
    return refusal(
        Place(file, mark.line + 1 if mark else 0),
        Text(f"YAML や JSON として読めません（{japanese}）。", f"This is not valid YAML or JSON ({detail})."),
        cure,
    )
