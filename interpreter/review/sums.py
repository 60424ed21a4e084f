"""A worked example in one language."""

import re
from collections.abc import Iterator

from attrs import frozen

from ..language.functions import FUNCTIONS
from ..language.model import Edition
from ..language.prose.literals import JAPANESE_UNITS
from ..language.prose.names import Names
from ..values.text import Language, Text
from ..values.types import shown
from .worked import WorkedExample, WorkedLine

_CALL = re.compile(rf"\b({'|'.join(FUNCTIONS)})\(((?:[^()]|(?<!\w)\([^()]*\))*)\)")
"""One that holds no other, though it may hold brackets."""
_OPTION = {"ja": re.compile(r"(?a)\b[a-z]\w{2,}"), "en": re.compile(r"(?a)\b[a-z]+_\w+")}
"""An option's name, where it cannot be an ordinary word or a unit."""
_LENGTH = re.compile(r"(?<=\d )(?:day|month|year|minute)s?(?![a-z])")


@frozen
class Sum:
    """A line of a worked example."""

    subject: str
    """Empty if it is that of the line before."""
    label: str
    value: str
    working: str
    because: str

    @property
    def text(self) -> str:
        return " ".join(filter(None, (f"{self.label}: {self.value}", self.working, self.because)))


@frozen
class Example:
    """A worked example, in words."""

    title: str
    file: str
    sums: tuple[Sum, ...]
    remarks: tuple[str, ...]


def example_in_words(worked: WorkedExample, edition: Edition, language: Language) -> Example:
    subjects = [line.subject(language) or Text("契約全体", "The contract")(language) for line in worked.lines]
    sums = tuple(
        _sum(line, "" if at and subject == subjects[at - 1] else subject, edition, language)
        for at, (line, subject) in enumerate(zip(worked.lines, subjects, strict=True))
    )
    return Example(worked.title, worked.path.name, sums, tuple(_remarks(worked, edition, language)))


def _sum(line: WorkedLine, subject: str, edition: Edition, language: Language) -> Sum:
    step = line.step
    if step.value is None:
        value = Text("該当なし", "does not apply")(language)
    else:
        option = edition.vocabulary.choices.get(step.type.choice, {}).get(str(step.value))
        value = option(language) if option else shown(step.value, step.type, language)
    working, because = (_in_words(each(language), edition, language) for each in (step.working, step.because))
    return Sum(
        subject[:1].upper() + subject[1:],
        step.label(language) or step.name,
        value,
        "" if working in ("", value, step.value) else f"= {working}",
        because and Text(f"（{because}）", f"({because})")(language),
    )


def _in_words(working: str, edition: Edition, language: Language) -> str:
    """A working spells functions and options as a clause file does, which this reader has never seen."""

    def said(call: re.Match[str]) -> str:
        form, arguments = FUNCTIONS[call[1]].words(language), call[2].split(", ")
        if len(arguments) != len(re.findall(r"{\d}", form)):
            return call[0]
        if arguments[0] in edition.calendars:
            arguments[0] = Names(edition, language).value(arguments[0])
        words = form.format(
            *(f"[{each}]" if re.search(r" [+−×÷] [^\]]*$", each) else each for each in arguments), n="値"
        )
        return words if call[0] == call.string else f"[{words}]"

    options = [pair for own in edition.vocabulary.choices.values() for pair in own.items()]

    def labelled(name: re.Match[str]) -> str:
        labels = {label(language) for option, label in options if option == name[0] and label}
        return labels.pop() if len(labels) == 1 else name[0]

    while (shorter := _CALL.sub(said, working)) != working:
        working = shorter
    working = _OPTION[language].sub(labelled, working)
    return _LENGTH.sub(lambda length: JAPANESE_UNITS[length[0]], working) if language == "ja" else working


def _remarks(worked: WorkedExample, edition: Edition, language: Language) -> Iterator[str]:
    for problem in worked.messages:
        kind = (
            Text("警告：", "Warning: ")
            if problem.severity == "warning"
            else Text("計算しない：", "Refused: ")
        )
        yield kind(language) + problem.cause(language)
    for name, choice in worked.readings:
        if (reading := edition.readings.get(name)) and choice != reading.default:
            point, taken = reading.label(language) or name, reading.options[choice](language) or choice
            yield Text(f"この例の解釈：{point}は「{taken}」", f"Here, {point} is read as “{taken}”.")(
                language
            )
