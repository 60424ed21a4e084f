from yakkan.language.reads import reads_of
from yakkan.language.syntax import expressions as e
from yakkan.values.problems import NOWHERE


def ref(name, kind):
    return e.Ref(NOWHERE, name, kind, name, "bill", "bill")


def test_the_subject_of_on_is_read_but_not_row_by_row():
    price, due = ref("price", "input"), ref("due", "figure")
    on = e.On(NOWHERE, price, due)
    reads = reads_of(on)
    assert (reads.refs, reads.figures) == ([price, due], {"due"})
    assert (reads.detours, reads.row_by_row) == ([on], [on, due])


def test_only_the_right_side_of_is_may_be_an_option():
    plan, family = e.Name(NOWHERE, "plan"), e.Name(NOWHERE, "family")
    assert reads_of(e.Compare(NOWHERE, ("is",), (plan, family))).may_be_options == {family}
    assert reads_of(e.Compare(NOWHERE, ("<",), (plan, family))).may_be_options == set()


def test_a_sum_mentions_its_rows_and_the_qualifiers_in_it():
    total = e.Aggregate(NOWHERE, "sum", "payment", "paid", None, e.Name(NOWHERE, "amount", "paid"))
    assert reads_of(total).mentioned == {"payment", "paid", "amount"}
