"""What a batch comes to."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from attrs import field, frozen

AGREES = "agrees"


@frozen
class Summary:
    """The counts and the total of a batch, or of a part of one."""

    contracts: int = 0
    """All of them, the refused too."""
    bills: int = 0
    refused: int = 0
    without_bills: int = 0
    total: Fraction = Fraction(0)
    """The sum of the bills' totals."""
    findings: Mapping[str, int] = field(factory=dict)
    """Against billed amounts, how many there are of each finding."""
    warning_codes: Mapping[str, int] = field(factory=dict)
    """How many warnings there are of each code."""
    unread: int = 0
    """In a month's run: of those without bills, the contracts that were in supply on its first day."""
    not_in_supply: int = 0
    """The rest of them."""
    cut: int = 0
    """The amounts that lost digits to `places`."""

    @property
    def billed(self) -> int:
        """The contracts that have a bill."""
        return self.contracts - self.refused - self.without_bills

    @property
    def warnings(self) -> int:
        return sum(self.warning_codes.values())

    @property
    def differences(self) -> int:
        return sum(count for finding, count in self.findings.items() if finding != AGREES)

    def __add__(self, other: "Summary") -> "Summary":
        findings = Counter(self.findings)
        findings.update(other.findings)
        return Summary(
            self.contracts + other.contracts,
            self.bills + other.bills,
            self.refused + other.refused,
            self.without_bills + other.without_bills,
            self.total + other.total,
            dict(findings),
            dict(sorted((Counter(self.warning_codes) + Counter(other.warning_codes)).items())),
            self.unread + other.unread,
            self.not_in_supply + other.not_in_supply,
            self.cut + other.cut,
        )
