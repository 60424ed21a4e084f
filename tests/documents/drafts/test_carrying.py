import re

import pytest

import yakkan
from support import ROOT, write
from yakkan.documents.drafts.importing import import_document
from yakkan.documents.wordings import lineage

OLD = """# About the file.
terms denki "約款" "Terms" from 2025-04-01

numbering "第#条", "#項"

use contract

article 1 "基本料金" "Basic charge"  # Beside the article.
  > 基本料金は、1か月につき 900円 とします。
  >en It is 900 yen.

  # Above the rule.
  basic for each bill = 900 円  # Beside the rule.

article 2 "不使用" "No use"
  > 第1条にかかわらず、使用がない月の基本料金は半額とします。
  >en Despite article 1, it is halved.

  refers to 1

  notwithstanding 1, when meter_read.usage is 0 kWh
    basic = 450 円

article 3 "手数料"
  > 請求書を郵送するときは、100円 を申し受けます。

  use fee

article 4 "請求額"

article 4.1
  > 請求額は、基本料金と手数料の合計とします。

  total for each bill = basic + fee

article 4.2 has nothing to compute
  > お支払いは、口座振替によります。
"""
BASIC = "（基本料金）\n基本料金は、1か月につき900円とします。"
UNUSED = "（不使用）\n第{}条にかかわらず、使用がない月の基本料金は半額とします。"
FEE = "（手数料）\n請求書を郵送するときは、100円を申し受けます。"
TOTAL = "（請求額）\n1 請求額は、基本料金と手数料の合計とします。\n2 お支払いは、口座振替によります。"
SCOPE = "（適用）\nこの約款は、低圧の供給に適用します。"


@pytest.fixture
def carry(tmp_path):
    def carrying(*articles, old=OLD, fee="", out="denki/new.yakkan", **options):
        write(tmp_path / "denki/old.yakkan", old)
        write(tmp_path / "denki/fee.yakkan", f"module fee\n\nfee for each bill = 100 円\n{fee}")
        write(
            tmp_path / "new.txt", "\n".join(f"第{number}条{each}" for number, each in enumerate(articles, 1))
        )
        draft = import_document(
            tmp_path / "new.txt",
            onto=tmp_path / "denki",
            effective="2026-04-01",
            out=tmp_path / out,
            **options,
        )
        assert not yakkan.format_file(tmp_path / out, write=False)
        revision = yakkan.diff(tmp_path / "denki/old.yakkan", tmp_path / out, search=False)
        assert revision.outside is None or not any(each.of_rule for each in revision.outside.statements)
        return draft

    return carrying


def moves(draft):
    return {each.old_id: each.id for each in draft.articles if each.old_id}


def to_do(draft):
    return [each.id for each in draft.to_do]


def codes(draft):
    return [each.code for each in draft.warnings]


def test_an_insertion_renumbers_and_leaves_only_itself_to_do(carry):
    draft = carry(SCOPE, BASIC, UNUSED.format(2), FEE, TOTAL)
    assert moves(draft) == {"1": "2", "2": "3", "3": "4", "4": "5", "4.1": "5.1", "4.2": "5.2"}
    assert (to_do(draft), codes(draft)) == (["1"], [])
    for kept in (
        "notwithstanding 2,",
        "refers to 2\n",
        "article 5.2 has nothing to compute",
        '"Basic charge"',
    ):
        assert kept in draft.text
    assert re.findall(r"# (\w+ the \w+)", draft.text) == re.findall(r"# (\w+ the \w+)", OLD)
    assert "\n  >en It is 900 yen." in draft.text
    assert "# >en Despite article 1" in draft.text


def test_a_changed_price_is_to_do_and_its_rule_stays(carry):
    draft = carry(BASIC.replace("900", "950"), UNUSED.format(1), FEE, TOTAL)
    assert to_do(draft) == ["1"]
    assert "basic for each bill = 900 円" in draft.text
    assert "# >en It is 900 yen." in draft.text


def test_a_number_in_another_document_is_wording(carry):
    old = OLD.replace("請求書を", "民法第5条により請求書を")
    assert to_do(
        carry(BASIC, UNUSED.format(1), FEE.replace("請求書を", "民法第6条により請求書を"), TOTAL, old=old)
    ) == ["3"]


def test_a_reference_left_behind_is_warned_of(carry):
    draft = carry(SCOPE, BASIC, UNUSED.format(1), FEE, TOTAL)
    assert codes(draft) == ["stale_reference"]
    assert "notwithstanding 2," in draft.text


def test_the_rules_of_a_gone_article_are_kept(carry):
    draft = carry(SCOPE, "（不使用）\n使用がない月の基本料金は半額とします。", FEE, TOTAL)
    assert (moves(draft)["1"], codes(draft)) == ("旧1", ["article_gone"])
    assert "notwithstanding 旧1," in draft.text


def test_a_paragraph_that_moved_takes_its_rule(carry):
    fee = FEE.replace("\n", "\n1 ") + "\n2 請求額は、基本料金と手数料の合計とします。"
    draft = carry(
        BASIC, UNUSED.format(1), fee, "（請求額）\n1 お支払いは、口座振替によります。\n2 期日は月末とします。"
    )
    assert (moves(draft)["4.1"], moves(draft)["4.2"]) == ("3.2", "4.1")
    assert not {"3.2", "4.1"} & set(to_do(draft))


def test_terms_that_are_finer_than_the_document(carry):
    draft = carry(SCOPE, BASIC, UNUSED.format(2), FEE, re.sub(r"\n\d ", "\n", TOTAL))
    assert (moves(draft)["4.1"], to_do(draft), codes(draft)) == ("5.1", ["1"], [])


@pytest.mark.parametrize("labels", [("", ""), ("1 ", "2 ")])
def test_terms_that_are_coarser_than_the_document(carry, labels):
    whole = (
        "  > {}請求額は、基本料金と手数料の合計とします。\n  > {}お支払いは、口座振替によります。\n".format(
            *labels
        )
    )
    old = OLD[: OLD.index("\narticle 4.1")] + whole + "  total for each bill = basic + fee\n"
    assert to_do(carry(BASIC, UNUSED.format(1), FEE, TOTAL, old=old)) == []
    changed = carry(BASIC, UNUSED.format(1), FEE, TOTAL.replace("合計", "合計の半額"), old=old, force=True)
    assert "4" in to_do(changed)


def test_summaries_follow_their_paragraphs(carry):
    old = OLD.replace("請求額は、基本料金と手数料の合計とします。", "基本料金に手数料を足す。")
    total = TOTAL.replace("\n2", "\n3").replace("\n1", "\n1 検針は毎月行います。\n2")
    assert moves(carry(BASIC, UNUSED.format(1), FEE, total, old=old))["4.1"] == "4.2"


def test_modules_go_with_an_edition_saved_elsewhere(carry):
    draft = carry(BASIC, UNUSED.format(1), FEE, TOTAL, out="other/new.yakkan")
    assert [each.name for each in draft.written] == ["new.yakkan", "fee.yakkan"]


def test_another_module_of_that_name_is_never_replaced(carry, tmp_path):
    write(tmp_path / "other/fee.yakkan", "module fee\n\nfee for each bill = 1 円\n")
    with pytest.raises(yakkan.YakkanError, match="other contents"):
        carry(BASIC, UNUSED.format(1), FEE, TOTAL, out="other/new.yakkan", force=True)
    assert not (tmp_path / "other/new.yakkan").exists()


def test_a_module_that_names_a_moved_article_is_copied(carry):
    exception = "\nnotwithstanding 1, when meter_read.usage > 900 kWh\n  basic = 0 円\n"
    draft = carry(SCOPE, BASIC, UNUSED.format(2), FEE, TOTAL, fee=exception)
    assert "use fee_20260401\n" in draft.text
    assert "notwithstanding 2," in draft.written[1].read_text("utf-8")


def test_it_can_be_made_again_but_not_over_the_old_edition(carry):
    first = carry(SCOPE, BASIC, UNUSED.format(2), FEE, TOTAL)
    assert carry(SCOPE, BASIC, UNUSED.format(2), FEE, TOTAL, force=True).text == first.text
    with pytest.raises(yakkan.YakkanError, match="read as an input"):
        carry(BASIC, FEE, TOTAL, out="denki/old.yakkan", force=True)


def test_a_draft_carried_to_its_own_document_is_as_it_was(tmp_path):
    prices = "（料金）\n次のとおりです。\n30A\t858円\n40A\t1,144円"
    write(tmp_path / "a.txt", f"約款\n前書きです。\n第1条{prices}\n第2条{UNUSED.format(1)}\n第3条{TOTAL}")
    first = import_document(tmp_path / "a.txt", effective="2026-04-01", out=tmp_path / "a.yakkan")
    assert "offered_" in first.text
    assert (
        import_document(tmp_path / "a.txt", onto=tmp_path / "a.yakkan", effective="2026-04-01").text
        == first.text
    )


def renumbered_document(edition):
    """Its main articles as Markdown, after two new ones. Gives also the id that each should get."""
    lines, ids, counts = (
        ["## 第1条（目的）", "目的を定めます。", "## 第2条（用語）", "用語を定めます。"],
        {},
        {"": 2},
    )
    for clause in edition.clauses.values():
        for id in (each for each in lineage(clause.id) if clause.id[0].isdigit() and each not in ids):
            parent = id.rpartition(".")[0]
            number = counts[parent] = counts.get(parent, 0) + 1
            ids[id] = f"{ids[parent]}.{number}" if parent else str(number)
            label = [f"## 第{number}条（{clause.heading.ja}）\n", f"{number} ", f"({number}) "][id.count(".")]
            wording = clause.wording.ja.replace("\n", "") if id == clause.id else ""
            lines.append(label + (wording or ("次のとおりとします。" if parent else "")))
    return "\n\n".join(lines), ids


def figures(path, terms):
    def without_citations(data):
        if isinstance(data, dict):
            return (
                data["value"]
                if "value" in data
                else {
                    key: without_citations(each)
                    for key, each in data.items()
                    if key not in ("edition", "clauses")
                }
            )
        return list(map(without_citations, data)) if isinstance(data, list) else data

    try:
        data = yakkan.result_data(yakkan.run(path, terms=terms))
    except yakkan.YakkanError as error:
        return [each.cause for each in error.problems]
    return without_citations({key: data[key] for key in ("bills", "contract")})


@pytest.mark.parametrize("name", ["sano-gas", "kaikyo", "sanix"])
@pytest.mark.slow
def test_shipped_terms_compute_the_same_when_renumbered(tmp_path, name):
    edition = yakkan.load_terms(name).editions[0]
    text, ids = renumbered_document(edition)
    write(tmp_path / "new.md", text)
    day = edition.id if edition.effective else "2000-01-01"
    draft = import_document(tmp_path / "new.md", onto=name, effective=day, out=tmp_path / "new.yakkan")
    assert {id: now for id, now in moves(draft).items() if id in ids} == {
        id: ids[id] for id in edition.clauses if id in ids
    }
    examples = sorted((ROOT / "examples" / name).glob("*.yaml"))[::6]
    carried, shipped = yakkan.load_terms(tmp_path / "new.yakkan"), yakkan.load_terms(name)
    assert examples
    for path in examples:
        assert figures(path, carried) == figures(path, shipped), path
