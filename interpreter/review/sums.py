"""A worked example in one language, for a reader who has never seen a clause file."""

import re
from collections.abc import Iterator

from attrs import frozen

from ..explain.step import RowFormula, Step
from ..explain.working import Working
from ..language.functions import FUNCTIONS
from ..language.model import Edition
from ..language.printer.formulas import ROUNDED
from ..language.prose.literals import JAPANESE_UNITS
from ..language.prose.names import Names
from ..language.syntax import expressions as e
from ..values.text import NO_TEXT, Language, Text
from ..values.types import shown
from .worked import WorkedExample

_LENGTHS = ("day", "days", "month", "months", "year", "years", "minute", "minutes")
_PROGRAMMERS_NAME = {"ja": re.compile(r"(?a)[a-z]\w{2,}"), "en": re.compile(r"(?a)[a-z]+_\w+")}
"""The names of options that give way to their labels. `B` reads well, and in English so does `tokyo`."""


@frozen
class Sum:
    """A line of a worked example."""

    subject: str
    """The bill or the event that the line is about. Empty if it is that of the line before."""
    label: str
    value: str
    working: str
    """The formula with its numbers, after an equals sign. Empty if it would only repeat the value."""
    because: str
    """The conditions that held, in brackets."""

    @property
    def text(self) -> str:
        """The whole line, without its subject."""
        return " ".join(filter(None, (f"{self.label}: {self.value}", self.working, self.because)))


@frozen
class ExampleInWords:
    """A worked example, as the texts that the book shows."""

    title: str
    file: str
    sums: tuple[Sum, ...]
    remarks: tuple[str, ...]
    """The clause's refusal or warning, and the readings that the example takes otherwise than by default."""


def example_in_words(worked: WorkedExample, edition: Edition, language: Language) -> ExampleInWords:
    """What the book shows of an example under one clause."""
    sums = []
    last_subject = ""
    for line in worked.lines:
        subject = (line.subject or Text("契約全体", "The contract"))(language)
        sums.append(_sum(line.step, "" if subject == last_subject else subject, edition, language))
        last_subject = subject
    remarks = tuple(remark(language) for remark in _remarks(worked, edition, language))
    return ExampleInWords(worked.title, worked.path.name, tuple(sums), remarks)


def _sum(step: Step, subject: str, edition: Edition, language: Language) -> Sum:
    if step.value is None:
        value = Text("該当なし", "does not apply")(language)
    else:
        option = edition.vocabulary.choices.get(step.type.choice, {}).get(str(step.value))
        value = option(language) if option else shown(step.value, step.type, language)
    working, because = _in_words(step.formula) if step.formula else (NO_TEXT, NO_TEXT)
    return Sum(
        subject=subject[:1].upper() + subject[1:],
        label=step.label(language) or step.name,
        value=value,
        working="" if working(language) in ("", value, step.value) else f"= {working(language)}",
        because=Text(f"（{because.ja}）", f"({because.en})")(language) if because else "",
    )


def _remarks(worked: WorkedExample, edition: Edition, language: Language) -> Iterator[Text]:
    for problem in worked.messages:
        if problem.severity == "warning":
            yield Text.of("警告：{cause}", "Warning: {cause}", cause=problem.cause)
        else:
            yield Text.of("計算しない：{cause}", "Refused: {cause}", cause=problem.cause)
    for name, choice in worked.readings:
        reading = edition.readings.get(name)
        if reading and choice != reading.default:
            point = reading.label(language) or name
            taken = reading.options[choice](language) or choice
            yield Text(f"この例の解釈：{point}は「{taken}」", f"Here, {point} is read as “{taken}”.")


def _in_words(formula: RowFormula) -> tuple[Text, Text]:
    """A step's `working` and `because`, written again for the book."""
    working = _WorkingInWords(formula.evaluator, formula.frame)
    text = working.standing_alone(formula.value)
    if formula.condition:
        working.note(formula.condition)
    return text, working.because


class _WorkingInWords(Working):
    """A working in which functions, options and lengths of time are in words, and not as a clause has them.

    `last_day_of(month − 1 month)` becomes "the last calendar day of [2025-05 − 1 month]". Square brackets
    show where a function's words end, and where an argument with arithmetic does.
    """

    @property
    def because(self) -> Text:
        """All the notes as one text. A single condition that held stands alone, and needs no brackets."""
        if len(self.notes) == 1:
            (noted,) = self.notes
            if not isinstance(noted, e.Table) and self.holds(noted):
                return self.standing_alone(noted)
        return super().because

    def standing_alone(self, node: e.Expression) -> Text:
        """A formula that has nothing written beside it, so that a function's words need no brackets."""

        def text(language: Language) -> str:
            counted = self._part_that_counted(node, language)
            if isinstance(counted, e.Call) and not FUNCTIONS[counted.function].symbol:
                return self._call(counted, language)
            return self.text(counted, language)

        return Text(text("ja"), text("en"))

    def substitute(self, language: Language, expression: e.Expression, level: int) -> str | e.Expression:
        replacement = super().substitute(language, expression, level)
        if replacement is not expression:
            return replacement
        if isinstance(expression, e.Call):
            return f"[{self._call(expression, language)}]"
        if isinstance(expression, e.Constant):
            return self._constant(expression, language)
        return expression

    def value(self, node: e.Expression, language: Language) -> str:
        value = super().value(node, language)
        return self._option(value, language) if node.type.kind == "choice" else value

    def _part_that_counted(self, node: e.Expression, language: Language) -> e.Expression:
        """The node that is written in the place of this one, such as the branch of an `if` that was taken."""
        replacement = super().substitute(language, node, ROUNDED)
        if isinstance(replacement, str) or replacement is node:
            return node
        return self._part_that_counted(replacement, language)

    def _call(self, node: e.Call, language: Language) -> str:
        arguments = []
        for argument in node.arguments:
            text = self.text(argument, language)
            arguments.append(f"[{text}]" if self._shows_arithmetic(argument, language) else text)
        return FUNCTIONS[node.function].words(language).format(*arguments, n="値")

    def _shows_arithmetic(self, node: e.Expression, language: Language) -> bool:
        counted = self._part_that_counted(node, language)
        if isinstance(counted, e.Rounded):
            return self._shows_arithmetic(counted.operand, language)
        if isinstance(counted, e.Binary | e.Among):
            return counted.operator in (*e.ARITHMETIC, "sum")
        return isinstance(counted, e.Tiers)

    def _constant(self, node: e.Constant, language: Language) -> str:
        if node.type.kind == "calendar":
            return Names(self.evaluator.edition, language).value(node.text)
        if node.type.kind == "choice":
            return self._option(node.text, language)
        if language == "ja" and node.unit in _LENGTHS:
            return node.text.removesuffix(node.unit) + JAPANESE_UNITS[node.unit]
        return node.text

    def _option(self, name: str, language: Language) -> str:
        """An option's label, if its name would not read well and has the same label in every choice."""
        if not _PROGRAMMERS_NAME[language].fullmatch(name):
            return name
        choices = self.evaluator.edition.vocabulary.choices.values()
        labels = {options[name](language) for options in choices if options.get(name)}
        return labels.pop() if len(labels) == 1 else name
