"""The number that a line starts with, and what follows it."""

import re
from string import ascii_lowercase

from attrs import frozen

from ..lines import squeezed
from ..numerals import AIUEO, CIRCLED, IROHA, KANJI, NUMBER, in_roman, value_of

Number = tuple[int, ...]
"""第7条の2 is (7, 2)."""
ARTICLE = "第#条"
PLAIN = ("#", "#.")
BRANCHES = rf"(?:\s?の\s?{NUMBER}(?![0-9０-９つ部般定切方時者]))*"
DASH = "[-－‐−ー.．]"
"""Parts the two numbers of 第2-1条."""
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
        (ARTICLE, rf"第(?P<n>{NUMBER})条(?:から|及び|[~～〜])第{NUMBER}条(?:まで)?(?=\s+\W?削除)"),
        (ARTICLE, rf"第\s*(?P<n>{_DIGITS}){DASH}(?P<branch>{_DIGITS})\s*条"),
        (ARTICLE, rf"第(?P<n>{NUMBER})条[-－‐−]?(?P<branch>[2-9２-９])(?=\s*[(（][^\d]|(?<=[-－‐−].)\s)"),
        (ARTICLE, rf"[■□◆◇●○◎・]?\s*第\s*(?P<n>{NUMBER})\s*条{BRANCHES}[.．:：]?"),
        (ARTICLE, rf"[【\[〔<＜]第\s*(?P<n>{NUMBER})\s*条{BRANCHES}[】\]〕>＞]"),
        (ARTICLE, rf"[(（]第\s*(?P<n>{NUMBER})\s*条{BRANCHES}[)）](?=.*[^。]$)"),
        (ARTICLE, rf"[【\[]第\s*(?P<n>{NUMBER})\s*条{BRANCHES}(?=[\s(（:：][^】\]]*[】\]]$)"),
        (ARTICLE, rf"\d+\.\s+第(?P<n>{NUMBER})条{BRANCHES}(?=[\s(（][^。]*$)"),
        (ARTICLE, rf"[■◆●・]?\s*(?P<n>{_DIGITS})\s?条{BRANCHES}(?=[\s(（【.．]|$)[.．]?"),
        (ARTICLE, rf"(?:Article|ARTICLE|§)\s*(?P<n>{_DIGITS})\b[.:]?"),
        ("#項", rf"第\s*(?P<n>{NUMBER})\s*項(?=[\s(（:：]|$)"),
        ("#項", rf"(?P<n>{_DIGITS})項(?=[　\t:：]| (?![ぁ-ん]))"),
        ("#号", rf"第\s*(?P<n>{NUMBER})\s*号(?=[\s:：]|$)"),
        ("第#", rf"第\s*(?P<n>{NUMBER})(?:[.．]|(?=[\s(（]))(?!\s*[条章節編款項号])"),
        ("#.#", rf"(?:{_DIGITS}[.．\-－]){{1,3}}(?P<n>{_DIGITS})[.．]?(?=\s|$)"),
        ("(#)", rf"[(（]\s*(?P<n>{_ANY})\s*[)）](?:の{_DIGITS}(?=\s))?"),
        ("(#)", r"(?P<n>[⑴-⒇㈠-㈩])"),
        ("①", rf"(?P<n>[{CIRCLED}❶-❿➀-➉㋐-㋾ⓐ-ⓩ])"),
        ("[#]", rf"[\[［【〔<＜]\s*(?P<n>{_DIGITS})\s*[\]］】〕>＞]"),
        ("#)", rf"(?P<n>{_DIGITS}|{_LETTER})[)）]"),
        ("#.", rf"(?P<n>{_ANY})[.．](?![0-9０-９A-Za-z])|(?P<m>[⒈-⒛])|(?P<k>{_DIGITS})[.．](?=[A-Z])"),
        ("#.", rf"(?P<n>{_DIGITS})[.．](?=\d+(?:[かヶカケ箇]月|[歳回名]|営業日)|\d{{4}}年|\d\d日)"),
        ("#.#", rf"{_DIGITS}[.．\-－](?P<n>[1-9１-９]\d?)(?:[.．](?=\D)|(?=[^{_COUNTERS}\W\d].*[は、。]))"),
        ("#.", rf"(?P<n>[{KANJI}十]{{1,3}}|{_DIGITS})、(?![0-9０-９])"),
        ("#", rf"(?P<n>{_ANY}){BRANCHES}(?:(?=\s)|$)"),
        (
            "#",
            rf"(?P<n>{_DIGITS})(?=[(（「]|当社|本[規約契サ]|前[項条各]|この|お客|[甲乙]は|利用者|会員|会社)",
        ),
        ("#", rf"(?P<n>{_DIGITS})(?![{_COUNTERS}])(?=[一-龥ァ-ヶー]{{2,10}}[はが])"),
    )
]
_BRACKETS = r"[(（](?:[^()（）]|[(（][^()（）]*[)）])*[)）]|【[^】]*】|〔[^〕]*〕"
_BRACKETS += r"|[\[［][^\]］]*[\]］]|[<＜〈《][^>＞〉》]*[>＞〉》]"
BRACKETED = re.compile(_BRACKETS)
_GOES_ON = re.compile(
    r"[、，,)）」・~～〜]|第\s*[\d一二三四五六七八九十]+\s*[項号]\S|\d+\s*[項号]|各[項号]|本文|ただし書|但書|[前後]段|所定"
    r"|(?:及び|および|又は|または|並びに|ならびに|若しくは|もしくは|ないし|乃至|から|まで|より)"
    r"|[のにをはがでともへや](?![ぁ-ん])|に(?:よ|お|つ|か|も|は|て)|の(?:い|う|ほ|と)|で[はのも]|と[しあはのす]|を"
)
_UNIT = re.compile(
    r"(?:[かヶカケ箇]?月|[円銭分年日時人名回倍割個件歳]|時間|週間|営業日)(?:[^一-龥]|$|[毎以間前後目未分末])"
    r"|k?[WV][hA]?\b|k[WV]|ｋ|[%％]|キロ|ボルト|アンペア|パーセント|契約につき|[×÷=＝+＋]"
)
_NO_HEADING = re.compile(
    rf"\W*(?:\d+|略|削除|以下余白|(?:[明大昭平令][治正和成]?(?:{NUMBER}|元)|\d{{4}}[年./]).*"
    r"(?:改[正定訂]|制定|追加|新設|全改|繰[上下]げ?|削除))\W*"
)
"""Also a note of amendment, such as （平20規則3・一部改正）."""
_ALPHABETS = {
    "イ": list(IROHA),
    "ア": list(AIUEO),
    "a": list(ascii_lowercase),
    "A": list(ascii_lowercase.upper()),
    "i": [in_roman(number) for number in range(1, 31)],
}


@frozen
class Label:
    """One way to read the start of a line."""

    written: str
    rest: str
    form: str
    """As a `numbering` pattern spells it, such as "(#)"."""
    alphabet: str
    number: Number
    part: str
    """What it adds to an id: 7の2, 3 or イ."""
    above: Number = ()
    """The 5 of 5.1."""

    @property
    def style(self) -> tuple[str, str, int]:
        """The members of one list share it. Writers mix "2" and "2." freely."""
        return "#" if self.form in PLAIN else self.form, self.alphabet, len(self.above)


def labels_of(text: str) -> list[Label]:
    """Several for a letter such as イ, which is first in one order and second in another."""
    for form, pattern in _FORMS:
        if found := pattern.match(text):
            written, rest = found[0], text[found.end() :]
            if _is_mention(form, rest) or found.groupdict().get("n") == "〇":
                return []
            if form == ARTICLE and written[0] in "【[" and written[-1] not in "】]":
                rest = rest[:-1]
            own = next(filter(None, found.groupdict().values())).translate(_DINGBATS)
            branch = found.groupdict().get("branch")
            branches = [branch] if branch else re.findall(rf"の\s?({NUMBER})", written)
            return _readings(written.strip(), rest.strip(), form, squeezed(own).strip("()."), branches)
    return []


def _readings(written: str, rest: str, form: str, own: str, branches: list[str]) -> list[Label]:
    if not re.fullmatch(NUMBER, own):
        return [
            Label(written, rest, form, name, (letters.index(own) + 1,), own)
            for name, letters in _ALPHABETS.items()
            if own in letters
        ]
    number = (value_of(own), *map(value_of, branches))
    above = tuple(map(int, re.findall(r"\d+", written)[:-1])) if form == "#.#" else ()
    alphabet = "1" if own.isdigit() or form == ARTICLE else "一"
    return [Label(written, rest, form, alphabet, number, "の".join(map(str, number)), above)]


def _is_mention(form: str, rest: str) -> bool:
    """Whether the number is part of a sentence: 第5条の規定, 第30条（解約）に, (1)から, 30 分毎."""
    bare = rest.lstrip()
    if rest[:1] in ("\t", "　") and form != ARTICLE and re.match(r"[^ぁ-ん].*は.*。", bare):
        return False
    if form in ("#", "#.#") and (_UNIT.match(bare) or re.match(r"[条項号]\b|[条項号][ぁ-ん第\d]", bare)):
        return True
    if form != ARTICLE and re.match(rf"第\s*{NUMBER}\s*[項号]", bare):
        return False
    if heading := BRACKETED.match(bare):
        bare = re.sub(f"^[{CIRCLED}ァ-ンa-z](?=[ぁ-ん、，及又])", "", bare[heading.end() :])
        return bool(_GOES_ON.match(bare) or re.match(r"[(（]\d+[)）][ぁ-ん]", bare))
    if bare != rest:
        return bool(
            re.match(r"の規定|に(?:定め|基づ|よ[りる]|規定)|及び|および|又は|または|第\s*\d+\s*項\S", bare)
        )
    return bool(_GOES_ON.match(bare))


def goes_on(text: str) -> bool:
    """Whether it can only be the rest of a sentence."""
    return bool(_GOES_ON.match(text)) and not text.startswith("・")


def follows(number: Number, last: Number) -> bool:
    """7の2 and 8 follow 7; 7の3, 8 and 8の1 follow 7の2; 201 follows 107, where chapters take hundreds."""
    if number[0] == last[0] // 100 * 100 + 101 and not 0 < last[0] <= 100:
        return True
    steps = [(*last[:index], last[index] + 1) for index in range(len(last))]
    return number in (*steps, (*last, 2), (last[0] + 1, 1))


def is_heading(text: str) -> bool:
    """Whether it could be one: short, and no sentence."""
    outside = BRACKETED.sub("", text)
    is_sentence = re.search(r"。|[、，,:：.．]$|(?:ます|ません|する|ない)$|は[、，]|[=＝]", outside)
    is_sentence = is_sentence or re.search(r"(?<=[一-龥])(?<![又或])は.+[うくすむる]$", outside)
    return 0 < len(text) <= 60 and not is_sentence


def bracketed_heading(text: str) -> str:
    """The 目的 of （目的）, if that is the whole text."""
    is_one = BRACKETED.fullmatch(text) and not text[:-1].endswith("。") and len(text) <= 80
    return text[1:-1].strip() if is_one and not _NO_HEADING.fullmatch(squeezed(text)) else ""
