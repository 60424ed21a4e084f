"""What a check found, as plain data, ready for JSON."""

from ..language.lint.check import CheckResult
from ..values.text import Language
from .json_data import FORMAT, Data, clause_data, warnings_data


def check_data(result: CheckResult, language: Language = "en") -> Data:
    """The problems and the articles still to do, as `yakkan check --json` prints them."""
    problems = [
        {"severity": problem.severity, **data, "column": problem.place.column or None}
        for problem, data in zip(result.problems, warnings_data(result.problems, language), strict=True)
    ]
    to_do = [
        {
            "id": clause.id,
            **clause_data(clause, language),
            "file": clause.place.file,
            "line": clause.place.line,
        }
        for clause in result.to_do
    ]
    return {"format": FORMAT, "problems": problems, "to_do": len(to_do), "articles_to_do": to_do}
