"""Gaps and overlaps in tables."""

from ...values.text import Text
from ..findings import Findings
from ..syntax import expressions as e
from .case_descriptions import described
from .gaps import collisions, uncovered
from .guards import row_guards
from .logic import any_of
from .reach import FormulaSite, Reachability


def review_table(table: e.Table, site: FormulaSite, reach: Reachability, findings: Findings) -> None:
    levels = row_guards(table, reach.conditions).values()
    for free, rows in levels:
        for first, second, case in collisions(rows, free, reach, site):
            if sum(variable.against is not None for variable in case) > 1:
                continue  # The edges are not known, so nor is their order.
            both, line = described([case]), first.place.line
            findings.error(
                second.place,
                Text(
                    f"この行は {line} 行目と重なります: {both.ja}",
                    f"This row overlaps the one on line {line}: {both.en}",
                ),
                Text(
                    "1つの行だけに当たるようにしてください。from と up to は端の値を含みます。",
                    "Leave each case to one row. Both `from` and `up to` include the edge.",
                ),
                site.clause,
                (first.place,),
            )
    covered = any_of(*(match for _, rows in levels for match in rows.values()))
    if not findings.lacks_module and (gaps := described(uncovered(covered, reach, site))):
        findings.error(
            table.place,
            Text(f"表に、次の場合の行がありません: {gaps.ja}", f"The table has no row for: {gaps.en}"),
            Text(
                "行を加えるか、範囲の端をそろえてください。約款が扱わない場合なら、refuse でそう書きます。",
                "Add a row, or make the bands meet. If the terms exclude the case, `refuse` it.",
            ),
            site.clause,
        )
