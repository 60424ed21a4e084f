"""The number that a line starts with, and what follows it."""

import re
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from attrs import frozen

from ..lines import squeezed_text
from ..numerals import AIUEO, CIRCLED, IROHA, KANJI, NUMBER, in_roman, value_of

Number = tuple[int, ...]
"""A provision's number, with its branches: 第7条の2 is (7, 2)."""
ARTICLE = "第#条"
"""The form of an article's number, however the document decorates it."""
PLAIN = ("#", "#.")
"""The forms of a bare number: "2" and "2."."""
BRANCHES = rf"(?:\s?の\s?{NUMBER}(?![0-9０-９つ部般定切方時者]))*"
"""A pattern for the の2 of 第7条の2, which does not take the の一 of の一部."""
DASH = "[-－‐−ー.．]"
"""A pattern for what parts the two numbers of 第2-1条."""
_DIGITS = "[0-9０-９]{1,3}"
_LETTER = "[ァ-ンｦ-ﾝa-zA-Zａ-ｚＡ-Ｚⅰ-ⅻ]|[ivxｉｖｘ]{2,5}"
_ANY = rf"{_DIGITS}|[{KANJI}十]{{1,3}}|{_LETTER}"
# What makes a quantity of a number that has no space after it.
_COUNTERS = (
    "年月日時分秒円銭万千人名回倍割個件歳週営親等種級段階号項条者社部通枚台次点度以未ヶカケ箇ポパキメa-zA-Z"
)
_DINGBATS = str.maketrans("❶❷❸❹❺❻❼❽❾❿➀➁➂➃➄➅➆➇➈➉", CIRCLED[:10] * 2)
_FORMS = [
    (style, re.compile(pattern))
    for style, pattern in (
        # 第5条から第7条まで 削除
        (ARTICLE, rf"第(?P<n>{NUMBER})条(?:から|及び|[~～〜])第{NUMBER}条(?:まで)?(?=\s+\W?削除)"),
        # 第2-1条
        (ARTICLE, rf"第\s*(?P<n>{_DIGITS}){DASH}(?P<branch>{_DIGITS})\s*条"),
        # 第7条2（目的）
        (ARTICLE, rf"第(?P<n>{NUMBER})条[-－‐−]?(?P<branch>[2-9２-９])(?=\s*[(（][^\d]|(?<=[-－‐−].)\s)"),
        # 第7条の2
        (ARTICLE, rf"[■□◆◇●○◎・]?\s*第\s*(?P<n>{NUMBER})\s*条{BRANCHES}[.．:：]?"),
        # 【第1条】
        (ARTICLE, rf"[【\[〔<＜]第\s*(?P<n>{NUMBER})\s*条{BRANCHES}[】\]〕>＞]"),
        # （第1条）目的
        (ARTICLE, rf"[(（]第\s*(?P<n>{NUMBER})\s*条{BRANCHES}[)）](?=.*[^。]$)"),
        # 【第1条 目的】
        (ARTICLE, rf"[【\[]第\s*(?P<n>{NUMBER})\s*条{BRANCHES}(?=[\s(（:：][^】\]]*[】\]]$)"),
        # 1. 第1条 目的
        (ARTICLE, rf"\d+\.\s+第(?P<n>{NUMBER})条{BRANCHES}(?=[\s(（][^。]*$)"),
        # 1条
        (ARTICLE, rf"[■◆●・]?\s*(?P<n>{_DIGITS})\s?条{BRANCHES}(?=[\s(（【.．]|$)[.．]?"),
        # Article 1
        (ARTICLE, rf"(?:Article|ARTICLE|§)\s*(?P<n>{_DIGITS})\b[.:]?"),
        # 第2項
        ("#項", rf"第\s*(?P<n>{NUMBER})\s*項(?=[\s(（:：]|$)"),
        # 2項　料金
        ("#項", rf"(?P<n>{_DIGITS})項(?=[　\t:：]| (?![ぁ-ん]))"),
        # 第1号
        ("#号", rf"第\s*(?P<n>{NUMBER})\s*号(?=[\s:：]|$)"),
        # 第1 目的
        ("第#", rf"第\s*(?P<n>{NUMBER})(?:[.．]|(?=[\s(（]))(?!\s*[条章節編款項号])"),
        # 5.1
        ("#.#", rf"(?:{_DIGITS}[.．\-－]){{1,3}}(?P<n>{_DIGITS})[.．]?(?=\s|$)"),
        # (1)
        ("(#)", rf"[(（]\s*(?P<n>{_ANY})\s*[)）](?:の{_DIGITS}(?=\s))?"),
        # ⑴
        ("(#)", r"(?P<n>[⑴-⒇㈠-㈩])"),
        # ①
        ("①", rf"(?P<n>[{CIRCLED}❶-❿➀-➉㋐-㋾ⓐ-ⓩ])"),
        # [1]
        ("[#]", rf"[\[［【〔<＜]\s*(?P<n>{_DIGITS})\s*[\]］】〕>＞]"),
        # 1)
        ("#)", rf"(?P<n>{_DIGITS}|{_LETTER})[)）]"),
        # 1.
        ("#.", rf"(?P<n>{_ANY})[.．](?![0-9０-９A-Za-z])|(?P<m>[⒈-⒛])|(?P<k>{_DIGITS})[.．](?=[A-Z])"),
        # 1.3か月以内に
        ("#.", rf"(?P<n>{_DIGITS})[.．](?=\d+(?:[かヶカケ箇]月|[歳回名]|営業日)|\d{{4}}年|\d\d日)"),
        # 5.1当社は、
        ("#.#", rf"{_DIGITS}[.．\-－](?P<n>[1-9１-９]\d?)(?:[.．](?=\D)|(?=[^{_COUNTERS}\W\d].*[は、。]))"),
        # 一、
        ("#.", rf"(?P<n>[{KANJI}十]{{1,3}}|{_DIGITS})、(?![0-9０-９])"),
        # 2 料金
        ("#", rf"(?P<n>{_ANY}){BRANCHES}(?:(?=\s)|$)"),
        # 2当社は
        (
            "#",
            rf"(?P<n>{_DIGITS})(?=[(（「]|当社|本[規約契サ]|前[項条各]|この|お客|[甲乙]は|利用者|会員|会社)",
        ),
        # 2契約者は
        ("#", rf"(?P<n>{_DIGITS})(?![{_COUNTERS}])(?=[一-龥ァ-ヶー]{{2,10}}[はが])"),
    )
]
"""Each way to write a number, with its form. The first that matches is taken, so the order matters."""
_BRACKETS = r"[(（](?:[^()（）]|[(（][^()（）]*[)）])*[)）]|【[^】]*】|〔[^〕]*〕"
_BRACKETS += r"|[\[［][^\]］]*[\]］]|[<＜〈《][^>＞〉》]*[>＞〉》]"
BRACKETED = re.compile(_BRACKETS)
"""A pattern for text in any kind of brackets. Round ones may hold one more pair."""
# What cannot start a sentence: punctuation, the rest of a citation, a conjunction or a particle.
_GOES_ON = re.compile(
    r"[、，,)）」・~～〜]|第\s*[\d一二三四五六七八九十]+\s*[項号]\S|\d+\s*[項号]|各[項号]|本文|ただし書|但書|[前後]段|所定"
    r"|(?:及び|および|又は|または|並びに|ならびに|若しくは|もしくは|ないし|乃至|から|まで|より)"
    r"|[のにをはがでともへや](?![ぁ-ん])|に(?:よ|お|つ|か|も|は|て)|の(?:い|う|ほ|と)|で[はのも]|と[しあはのす]|を"
)
# A unit or an operator, after which a number is a quantity.
_UNIT = re.compile(
    r"(?:[かヶカケ箇]?月|[円銭分年日時人名回倍割個件歳]|時間|週間|営業日)(?:[^一-龥]|$|[毎以間前後目未分末])"
    r"|k?[WV][hA]?\b|k[WV]|ｋ|[%％]|キロ|ボルト|アンペア|パーセント|契約につき|[×÷=＝+＋]"
)
_NO_HEADING = re.compile(
    rf"\W*(?:\d+|略|削除|以下余白|(?:[明大昭平令][治正和成]?(?:{NUMBER}|元)|\d{{4}}[年./]).*"
    r"(?:改[正定訂]|制定|追加|新設|全改|繰[上下]げ?|削除))\W*"
)
"""Text in brackets that is no heading: a number, 略, 削除, or a note such as （平20規則3・一部改正）."""
_ALPHABETS = {
    "イ": list(IROHA),
    "ア": list(AIUEO),
    "a": list(ascii_lowercase),
    "A": list(ascii_uppercase),
    "i": [in_roman(number) for number in range(1, 31)],
}
_LONGEST_HEADING, _LONGEST_BRACKETED_HEADING = 60, 80


class ListStyle(NamedTuple):
    """What the numbers of one list have in common."""

    form: str
    alphabet: str
    depth: int
    """How many numbers stand before its own: one in 5.1."""


@frozen
class NumberLabel:
    """One way to read the number at the start of a line, such as the （２） of "（２）料金は…"."""

    written: str
    """The number as it stands in the line."""
    rest: str
    """The text after the number."""
    form: str
    """The number's form, as a `numbering` pattern spells it, such as "(#)"."""
    alphabet: str
    """The first member of the series that it counts in: 1, 一, イ, ア, a, A or i."""
    number: Number
    part: str
    """What it adds to an id: 7の2, 3 or イ."""
    above: Number = ()
    """The numbers before its own: the 5 of 5.1."""

    @property
    def style(self) -> ListStyle:
        """The style of its list. Writers mix "2" and "2." freely, so those are one."""
        return ListStyle("#" if self.form in PLAIN else self.form, self.alphabet, len(self.above))


def labels_of(text: str) -> list[NumberLabel]:
    """The ways to read the number that starts a line, if one does.

    There are several for a letter such as イ, which is first in one order and second in another.
    """
    for form, pattern in _FORMS:
        if found := pattern.match(text):
            return _labels_from(found, form)
    return []


def starts_article(text: str) -> bool:
    """Whether the line starts with an article's number, such as 第5条."""
    return any(label.form == ARTICLE for label in labels_of(text))


def _labels_from(found: re.Match[str], form: str) -> list[NumberLabel]:
    """The labels for a match of one of the forms, or none if the number is only mentioned."""
    groups = found.groupdict()
    rest = found.string[found.end() :]
    if _is_mention(form, rest) or groups.get("n") == "〇":
        return []
    if form == ARTICLE and found[0][0] in "【[" and found[0][-1] not in "】]":
        rest = rest[:-1]  # The bracket of 【第1条 目的】 closes after the heading.
    written, rest = found[0].strip(), rest.strip()
    numeral = squeezed_text(next(filter(None, groups.values())).translate(_DINGBATS)).strip("().")
    if not re.fullmatch(NUMBER, numeral):
        return [
            NumberLabel(written, rest, form, alphabet, (letters.index(numeral) + 1,), numeral)
            for alphabet, letters in _ALPHABETS.items()
            if numeral in letters
        ]
    branches = [groups["branch"]] if groups.get("branch") else re.findall(rf"の\s?({NUMBER})", written)
    number = (value_of(numeral), *map(value_of, branches))
    above = tuple(map(int, re.findall(r"\d+", written)[:-1])) if form == "#.#" else ()
    alphabet = "1" if numeral.isdigit() or form == ARTICLE else "一"
    return [NumberLabel(written, rest, form, alphabet, number, "の".join(map(str, number)), above)]


def _is_mention(form: str, rest: str) -> bool:
    """Whether the number is part of a sentence: 第5条の規定, 第30条（解約）に, (1)から, 30 分毎."""
    text = rest.lstrip()
    if rest[:1] in ("\t", "　") and form != ARTICLE and re.match(r"[^ぁ-ん].*は.*。", text):
        return False  # A whole sentence follows a wide space.
    if form in ("#", "#.#") and (_UNIT.match(text) or re.match(r"[条項号]\b|[条項号][ぁ-ん第\d]", text)):
        return True  # It is a quantity, or a citation with a space in it.
    if form != ARTICLE and re.match(rf"第\s*{NUMBER}\s*[項号]", text):
        return False  # A paragraph may open by citing another.
    if heading := BRACKETED.match(text):
        # What follows the heading decides, past an item's letter, as in 第30条（解約）イに.
        text = re.sub(f"^[{CIRCLED}ァ-ンa-z](?=[ぁ-ん、，及又])", "", text[heading.end() :])
        return bool(_GOES_ON.match(text) or re.match(r"[(（]\d+[)）][ぁ-ん]", text))
    if text != rest:  # After a space, only the surest words make it a mention.
        return bool(
            re.match(r"の規定|に(?:定め|基づ|よ[りる]|規定)|及び|および|又は|または|第\s*\d+\s*項\S", text)
        )
    return bool(_GOES_ON.match(text))


def goes_on(text: str) -> bool:
    """Whether the text can only be the rest of a sentence."""
    return bool(_GOES_ON.match(text)) and not text.startswith("・")


def follows(number: Number, last: Number) -> bool:
    """Whether a number comes straight after the last.

    7の2 and 8 follow 7; 7の3, 8 and 8の1 follow 7の2; and 201 follows 107, if chapters take hundreds.
    """
    if number[0] == last[0] // 100 * 100 + 101 and not 0 < last[0] <= 100:
        return True
    steps = [(*last[:index], last[index] + 1) for index in range(len(last))]
    return number in (*steps, (*last, 2), (last[0] + 1, 1))


def is_heading(text: str) -> bool:
    """Whether the text could be a heading: it is short, and no sentence."""
    outside = BRACKETED.sub("", text)
    is_sentence = re.search(r"。|[、，,:：.．]$|(?:ます|ません|する|ない)$|は[、，]|[=＝]", outside)
    is_sentence = is_sentence or re.search(r"(?<=[一-龥])(?<![又或])は.+[うくすむる]$", outside)
    return 0 < len(text) <= _LONGEST_HEADING and not is_sentence


def bracketed_heading(text: str) -> str:
    """The 目的 of （目的）, if that is the whole text."""
    is_bracketed = (
        BRACKETED.fullmatch(text) and not text[:-1].endswith("。") and len(text) <= _LONGEST_BRACKETED_HEADING
    )
    return text[1:-1].strip() if is_bracketed and not _NO_HEADING.fullmatch(squeezed_text(text)) else ""
