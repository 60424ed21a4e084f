"""Lines that part a document: chapters, annexes, commentary and its close."""

import re

from attrs import frozen

from ..lines import squeezed
from ..numerals import NUMBER, value_of
from .labels import BRANCHES, is_heading

_CHAPTER = re.compile(
    rf"[■◆●【<＜]?\s*第\s*{NUMBER}\s*(?:[編章節款部]|目(?=\s)){BRANCHES}(?![のにをはでと、第]|から|及び|および)"
    r"|[Ⅰ-Ⅻ][\s.．]|[IVX]{1,4}[\s.．]+[一-龥]"
)
_ANNEX = re.compile(
    rf"[(（【〔\[<＜■◆]?\s*(?P<word>附則別表|別[記紙]様式|改正附則|[附付]\s*則|別\s*[表紙記添]|料\s*金\s*表|様\s*式)"
    rf"(?:\s*第?\s*(?P<number>(?:{NUMBER}|[①-⑳]){BRANCHES})\s*号?)?\s*[)）】〕\]>＞]?"
    r"(?:$|(?<=[\s)）】〕\]>＞])|(?=[\s(（「【])|[:：.．]|(?<=則)(?=この|本[規約契会])|(?<=[紙添])(?=[一-龥]{2,12}\d?$))"
)
_COMMENTARY = re.compile(
    r"[<【〔\[(《〈■◆●▼]+(?:[^。]{0,12}解説|(?:(?:本条|条文|作成|規定)の)?(?:ポイント|コメント)|趣旨説明|補足説明|コラム)[>】〕\])》〉]"
    r"|[<【](?:第\d+条[^】]+|[^】]*オプション(?:条項|[-−–ー:])[^】]*|[^】]*変更オプション[^】]*)[】>]$|[■◆●※]?解説(?::|$)"
)
_CLOSE = re.compile(
    r"以上。?$|\(?以下余白\)?$|(?:本|この|上記|以上|甲).{0,30}(?:証する?(?:ため|として)|証として)"
    r"|(?:以上|上記)の.{0,30}本書.通を作成|以上.{0,40}定款を作成"
)
_DAY = rf"(?:[昭平令][和成])?(?:{NUMBER}|元)[年./-]{NUMBER}[月./-](?:{NUMBER}日?)?"
_ENACTED = r"(?:最終|一部)?(?:制定|改[正定訂]|施行|更新|発効|適用|実施|作成)日?"
_DATE_LINE = re.compile(rf"\W*(?:{_ENACTED}\W*{_DAY}|{_DAY}\W*{_ENACTED})\W*")
_NUMBER_FIRST = re.compile(rf"(?:別記)?第\s*({NUMBER})\s*(表|号様式)(?=[\s(（]|$)")


@frozen
class Annex:
    """The title of a 附則, a 別表 or the like."""

    written: str
    word: str
    number: str
    rest: str

    @property
    def prefix(self) -> str:
        return prefix_of(self.word)


def prefix_of(word: str) -> str:
    return {"付則": "附則", "改正附則": "附則", "料金表": "別表", "別記様式": "様式", "別紙様式": "様式"}.get(
        word, word
    )


def annex_of(text: str) -> Annex | None:
    if (found := _NUMBER_FIRST.match(text)) and is_heading(text):
        word = found[2].removeprefix("号")
        return Annex(found[0], word, str(value_of(found[1])), text[found.end() :].strip())
    if not (found := _ANNEX.match(text)):
        return None
    word, rest = squeezed(found["word"]), text[found.end() :].strip()
    if re.match(r"(?:[(（「][^)）」]*[)）」])?\s*(?:[のにをはでと、]|および|及び|第\s*\d+\s*[条項])", rest):
        return None
    if rest and not is_heading(rest) and prefix_of(word) != "附則":
        return None
    if prefix_of(word) == "附則" and found["number"] and rest:
        return Annex(text[: found.end("word")], word, "", text[found.end("word") :].strip())
    number = "の".join(str(value_of(each)) for each in (found["number"] or "").split("の") if each)
    return Annex(found[0].strip(), word, number, rest)


def is_chapter(text: str) -> bool:
    return bool(_CHAPTER.match(text)) and is_heading(text)


def opens_commentary(text: str) -> bool:
    own = squeezed(text)
    return bool(_COMMENTARY.match(own)) and not re.match(r"\([^)]*(?:ポイント|コメント)\)", own)


def is_unnumbered_article(text: str) -> bool:
    """第●条, as a model contract offers one."""
    return bool(re.match(r"第[●○〇◯×X*]+条(?:[\s(（]|$)", text))


def is_date_line(text: str) -> bool:
    """Such as 2020年4月1日 制定."""
    return len(text) < 40 and bool(_DATE_LINE.fullmatch(squeezed(text)))


def names_a_document(text: str) -> bool:
    return is_heading(text) and bool(re.search(r"(?:特約|規約|約款|細則|規程|規定|特則|条項)\W?$", text))


def is_close(text: str) -> bool:
    return bool(_CLOSE.match(squeezed(text)))
