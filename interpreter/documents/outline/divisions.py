"""Lines that part a document: chapters, annexes, commentary and its close."""

import re

from attrs import frozen

from ..lines import squeezed
from ..numerals import NUMBER, value_of
from .labels import BRANCHES, is_heading

_CHAPTER = re.compile(
    rf"[■◆●【<＜]?\s*第\s*{NUMBER}\s*[編章節款部]{BRANCHES}(?![のにをはでと、第]|から|及び|および)"
    r"|[Ⅰ-Ⅻ][\s.．]|[IVX]{1,4}[\s.．]+[一-龥]"
)
_ANNEX = re.compile(
    rf"[(（【〔\[<＜■◆]?\s*(?P<word>附則別表|[附付]\s*則|別\s*[表紙記添]|料\s*金\s*表|様\s*式)"
    rf"(?:\s*第?\s*(?P<number>(?:{NUMBER}|[①-⑳]){BRANCHES})\s*号?)?\s*[)）】〕\]>＞]?"
    r"(?:$|(?<=[\s)）】〕\]>＞])|(?=[\s(（「【])|[:：.．]|(?<=[紙添])(?=[一-龥]{2,12}\d?$))"
)
_COMMENTARY = re.compile(
    r"[<【〔\[(《〈■◆●▼]+(?:[^。]{0,12}解説|(?:(?:本条|条文|作成|規定)の)?(?:ポイント|コメント)|趣旨説明|補足説明|コラム)[>】〕\])》〉]"
    r"|[<【](?:第\d+条[^】]+|[^】]*オプション(?:条項|[-−–ー:])[^】]*|[^】]*変更オプション[^】]*)[】>]$|[■◆●※]?解説(?::|$)"
)
_CLOSE = re.compile(
    r"以上。?$|\(?以下余白\)?$|(?:本|この|上記|以上).{0,20}(?:証する?(?:ため|として)|証として)"
)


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
    return {"付則": "附則", "料金表": "別表"}.get(word, word)


def annex_of(text: str) -> Annex | None:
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


def is_close(text: str) -> bool:
    return bool(_CLOSE.match(squeezed(text)))
