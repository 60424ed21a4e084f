"""A diagnosis in plain words, and as JSON."""

from collections.abc import Iterator
from typing import Any

from ...values.text import Language, Text, harmless
from .diagnosing import DiagnosedCause, Diagnosis
from .inquiry import DiagnosisStage

DIAGNOSIS_STAGES: dict[DiagnosisStage, Text] = {
    "comparing": Text("照合中", "Comparing"),
    "screening": Text("原因を探索中", "Trying causes"),
    "verifying": Text("全件で確認中", "Checking on all bills"),
}
_NOTHING_DIFFERS = Text(
    "相違がないので、診断するものはありません。", "Nothing differs, so there is nothing to diagnose."
)
_NO_CAUSE = Text(
    "一致している請求を崩さずに相違を説明できる、1つの誤り、解釈、数値は見つかりませんでした。",
    "No one slip, reading or number was found to explain the differences and spoil no bill that agrees.",
)
_HEADING = Text(
    "考えられる原因（有力な順。どれも、一致している請求を崩しません）:",
    "Possible causes, the best first. None spoils a bill that agrees:",
)


def diagnosis_data(diagnosis: Diagnosis, language: Language = "en") -> dict[str, Any]:
    """What `--diagnose` adds to the output of `yakkan batch --json`."""
    causes = [_cause_data(cause, language) for cause in diagnosis.causes]
    return {"causes": causes, "unexplained": diagnosis.unexplained}


def _cause_data(cause: DiagnosedCause, language: Language) -> dict[str, Any]:
    data = {
        "article": cause.article,
        "figure": cause.figure,
        "slip": cause.slip(language),
        "explains": cause.explains,
        "kind": cause.kind,
    }
    return {**data, "terms": ", ".join(cause.terms)} if cause.terms else data


def diagnosis_lines(diagnosis: Diagnosis, language: Language) -> Iterator[str]:
    """The causes, each with how much it explains, and then what is left."""
    if not diagnosis.differences:
        yield _NOTHING_DIFFERS(language)
    elif not diagnosis.causes:
        yield _NO_CAUSE(language)
    else:
        yield _HEADING(language)
        for number, cause in enumerate(diagnosis.causes, 1):
            yield harmless(f"  {number}. {_cause_words(cause, diagnosis.differences)(language)}")
        yield harmless(_left_words(diagnosis)(language))


def _cause_words(cause: DiagnosedCause, differences: int) -> Text:
    terms = f"[{', '.join(cause.terms)}] " if cause.terms else ""
    return Text(
        f"{terms}{cause.where.ja}: {cause.slip.ja}。"
        f"相違 {differences:,} 件のうち {cause.explains:,} 件を説明できます。",
        f"{terms}{cause.where.en}: {cause.slip.en}. This explains {cause.explains:,} of {differences:,}.",
    )


def _left_words(diagnosis: Diagnosis) -> Text:
    if not diagnosis.unexplained:
        return Text("説明できない相違は残りません。", "No difference is left unexplained.")
    named = [f"{id} {month}" for id, month in diagnosis.first_unexplained]
    some = Text(f"（{'、'.join(named)} など）", f", such as {', '.join(named)}") if named else Text("", "")
    return Text(
        f"説明できない相違が {diagnosis.unexplained:,} 件残ります{some.ja}。",
        f"Left unexplained: {diagnosis.unexplained:,}{some.en}.",
    )
