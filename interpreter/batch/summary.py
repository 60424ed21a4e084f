"""What a batch comes to: its counts and its total."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from attrs import field, frozen

from .schema import AGREES


@frozen
class Summary:
    """The counts and the total of a batch, or of a part of one."""

    contracts: int = 0
    """The number of contracts, including those that are refused."""
    bills: int = 0
    refused: int = 0
    without_bills: int = 0
    """The number of contracts that are not refused, but have no bill."""
    total: Fraction = Fraction(0)
    """The sum of the bills' totals."""
    findings: Mapping[str, int] = field(factory=dict)
    """The number of each finding, if the bills were set against billed amounts."""
    warning_codes: Mapping[str, int] = field(factory=dict)
    """The number of warnings of each code."""
    unread: int = 0
    """The contracts that have no bill in a month's run, though in supply on the month's first day."""
    not_in_supply: int = 0
    """The other contracts that have no bill in a month's run."""
    cut: int = 0
    """The number of amounts that lost digits to `places`."""

    @property
    def billed(self) -> int:
        """The number of contracts that have a bill."""
        return self.contracts - self.refused - self.without_bills

    @property
    def warnings(self) -> int:
        """The number of warnings of all codes."""
        return sum(self.warning_codes.values())

    @property
    def differences(self) -> int:
        """The number of findings other than agreement."""
        return sum(count for finding, count in self.findings.items() if finding != AGREES)

    def __add__(self, other: "Summary") -> "Summary":
        findings = Counter(self.findings)
        findings.update(other.findings)  # Unlike `+`, this keeps the counts that are 0.
        warning_codes = Counter(self.warning_codes) + Counter(other.warning_codes)
        return Summary(
            contracts=self.contracts + other.contracts,
            bills=self.bills + other.bills,
            refused=self.refused + other.refused,
            without_bills=self.without_bills + other.without_bills,
            total=self.total + other.total,
            findings=dict(findings),
            warning_codes=dict(sorted(warning_codes.items())),
            unread=self.unread + other.unread,
            not_in_supply=self.not_in_supply + other.not_in_supply,
            cut=self.cut + other.cut,
        )
