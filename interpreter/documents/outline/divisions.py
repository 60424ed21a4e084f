"""Lines that part a document: chapters, annexes, commentary and its close."""

import re

from attrs import frozen

from ..lines import squeezed_text
from ..numerals import NUMBER, value_of
from .labels import BRANCHES, is_heading

# 第2章, ■第1節 or Ⅲ. at the start of a title, but not the 第2章の… of a sentence.
_CHAPTER = re.compile(
    rf"[■◆●【<＜]?\s*第\s*{NUMBER}\s*(?:[編章節款部]|目(?=\s)){BRANCHES}(?![のにをはでと、第]|から|及び|および)"
    r"|[Ⅰ-Ⅻ][\s.．]|[IVX]{1,4}[\s.．]+[一-龥]"
)
# 附則, 別表第2 or 【別紙1】. The last line lists what may follow, which keeps out 別表に定める….
_ANNEX = re.compile(
    rf"[(（【〔\[<＜■◆]?\s*(?P<word>附則別表|別[記紙]様式|改正附則|[附付]\s*則|別\s*[表紙記添]|料\s*金\s*表|様\s*式)"
    rf"(?:\s*第?\s*(?P<number>(?:{NUMBER}|[①-⑳]){BRANCHES})\s*号?)?\s*[)）】〕\]>＞]?"
    r"(?:$|(?<=[\s)）】〕\]>＞])|(?=[\s(（「【])|[:：.．]|(?<=則)(?=この|本[規約契会])|(?<=[紙添])(?=[一-龥]{2,12}\d?$))"
)
# The title of a model contract's notes: 【解説】, <作成のポイント>, 【第5条関係】 or 解説:.
_COMMENTARY = re.compile(
    r"[<【〔\[(《〈■◆●▼]+(?:[^。]{0,12}解説|(?:(?:本条|条文|作成|規定)の)?(?:ポイント|コメント)|趣旨説明|補足説明|コラム)[>】〕\])》〉]"
    r"|[<【](?:第\d+条[^】]+|[^】]*オプション(?:条項|[-−–ー:])[^】]*|[^】]*変更オプション[^】]*)[】>]$|[■◆●※]?解説(?::|$)"
)
# 以上, (以下余白), or the formula before the signatures: 本契約の成立を証するため….
_CLOSE = re.compile(
    r"以上。?$|\(?以下余白\)?$|(?:本|この|上記|以上|甲).{0,30}(?:証する?(?:ため|として)|証として)"
    r"|(?:以上|上記)の.{0,30}本書.通を作成|以上.{0,40}定款を作成"
)
_DAY = rf"(?:[昭平令][和成])?(?:{NUMBER}|元)[年./-]{NUMBER}[月./-](?:{NUMBER}日?)?"
_ENACTED = r"(?:最終|一部)?(?:制定|改[正定訂]|施行|更新|発効|適用|実施|作成)日?"
_DATE_LINE = re.compile(rf"\W*(?:{_ENACTED}\W*{_DAY}|{_DAY}\W*{_ENACTED})\W*")
_NUMBER_FIRST = re.compile(rf"(?:別記)?第\s*({NUMBER})\s*(表|号様式)(?=[\s(（]|$)")
"""An annex's title with its number first, such as 第1表 or 別記第2号様式."""
_ANNEX_IN_A_SENTENCE = re.compile(
    r"(?:[(（「][^)）」]*[)）」])?\s*(?:[のにをはでと、]|および|及び|第\s*\d+\s*[条項])"
)
"""What follows an annex's name where it is only mentioned, as in 別表2（燃料費調整）に…."""
_PREFIXES = {"付則": "附則", "改正附則": "附則", "料金表": "別表", "別記様式": "様式", "別紙様式": "様式"}


@frozen
class Annex:
    """The title of a 附則, a 別表 or the like."""

    written: str
    word: str
    """The kind of annex, as the title says it: 別表 in 別表第2 料金."""
    number: str
    rest: str
    """What follows the number on the line."""

    @property
    def prefix(self) -> str:
        """The start of the ids in this annex."""
        return prefix_of(self.word)


def prefix_of(word: str) -> str:
    """The start of the ids in an annex of this kind. Synonyms share one: 付則 and 改正附則 have 附則."""
    return _PREFIXES.get(word, word)


def annex_of(text: str) -> Annex | None:
    """The annex whose title the line looks like, if any."""
    if (found := _NUMBER_FIRST.match(text)) and is_heading(text):
        word = found[2].removeprefix("号")
        return Annex(found[0], word, str(value_of(found[1])), text[found.end() :].strip())
    if not (found := _ANNEX.match(text)):
        return None
    word = squeezed_text(found["word"])
    rest = text[found.end() :].strip()
    if _ANNEX_IN_A_SENTENCE.match(rest):
        return None
    if rest and not is_heading(rest) and prefix_of(word) != "附則":
        return None
    if prefix_of(word) == "附則" and found["number"] and rest:
        # In "附則 1 この約款は…", the number is that of the first paragraph.
        return Annex(text[: found.end("word")], word, "", text[found.end("word") :].strip())
    number = "の".join(str(value_of(each)) for each in (found["number"] or "").split("の") if each)
    return Annex(found[0].strip(), word, number, rest)


def is_chapter(text: str) -> bool:
    """Whether the line is the title of a chapter or the like, such as 第2章 契約."""
    return bool(_CHAPTER.match(text)) and is_heading(text)


def opens_commentary(text: str) -> bool:
    """Whether the line starts a commentary, such as 【解説】. （ポイント） is an article's heading."""
    plain = squeezed_text(text)
    return bool(_COMMENTARY.match(plain)) and not re.match(r"\([^)]*(?:ポイント|コメント)\)", plain)


def is_unnumbered_article(text: str) -> bool:
    """Whether the line starts with 第●条, as a model contract's optional article does."""
    return bool(re.match(r"第[●○〇◯×X*]+条(?:[\s(（]|$)", text))


def is_date_line(text: str) -> bool:
    """Whether the line only dates the document, as 2020年4月1日 制定 does."""
    return len(text) < 40 and bool(_DATE_LINE.fullmatch(squeezed_text(text)))


def names_a_document(text: str) -> bool:
    """Whether the line could be the title of a set of articles, such as 電気料金特約."""
    return is_heading(text) and bool(re.search(r"(?:特約|規約|約款|細則|規程|規定|特則|条項)\W?$", text))


def is_close(text: str) -> bool:
    """Whether the line closes the text, as 以上 does."""
    return bool(_CLOSE.match(squeezed_text(text)))
