"""Small terms, and revisions of them."""

import textwrap

from yakkan.diff.changes import pair_clauses
from yakkan.diff.versions import load_versions

from . import write, write_terms

ARTICLES = textwrap.dedent("""
    report basic, energy, total, due_day

    article 1 "基本料金" "Basic charge"
      > 基本料金は、1か月につき 900円 とする。
      basic "基本料金" "Basic charge" for each bill = 900 円

    article 2 "電力量料金" "Energy charge"
      > 120kWh までは 30円、その先は 36円 とする。
      energy "電力量料金" "Energy charge" for each bill =
        tiers of meter_read.usage
          | up to 120 kWh | 30 円/kWh |
          | the rest      | 36 円/kWh |

    article 3 "請求額" "Total"
      > 請求額は、料金の 110% とする。
      refers to 1 and 2
      total for each bill = (basic + energy) × 110%, rounded down to 1 円

    article 4 "支払期日" "Due day"
      > 支払期日は、期間の末日の 30日 後とする。
      due_day "支払期日" "Due day" for each bill = last_day + 30 days

    article 5 "準拠法" "Governing law" has nothing to compute
      > この約款は日本法による。
    """)
DEARER_BASIC, DEARER_ENERGY = ("900", "950"), ("36", "38")
HIGHER_TAX, LONGER_TO_PAY = ("110%", "120%"), ("+ 30 days", "+ 40 days")


def edited(text, *edits):
    for old, new in edits:
        assert old in text, old
        text = text.replace(old, new)
    return text


def editions(folder, *edits, articles=ARTICLES):
    """The paths of the old file and the new."""
    return (
        write_terms(folder, articles, "old.yakkan"),
        write_terms(folder, edited(articles, *edits), "new.yakkan"),
    )


def changes(old, new):
    pairs = pair_clauses(*load_versions(str(old), str(new)))
    return [(each.old and each.old.id, each.new and each.new.id, *each.kinds) for each in pairs if each.kinds]


def month_of_use(usage):
    return [
        ("2025-04-08", "reading_day", ""),
        ("2025-04-08", "supply_started", ""),
        ("2025-05-08", "meter_read", usage),
    ]


def events_table(path, usages):
    """One bill for each contract."""
    rows = ((name, *event) for name, usage in usages.items() for event in month_of_use(usage))
    return write(
        path, "contract,date,event,usage\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)
    )


def timeline(path, usage, more=""):
    events = []
    for day, name, used in month_of_use(usage):
        fields = "" if used == "" else f", usage: {used}"
        events.append(f"  - {{date: {day}, event: {name}{fields}}}\n")
    return write(path, "terms: unread\nevents:\n" + "".join(events) + more)
