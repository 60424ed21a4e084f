"""Every kind of line end is a line feed, wherever the file is cut into blocks."""

import re

from hypothesis import given
from hypothesis import strategies as st

from yakkan.tables.opening.text_files import _with_line_feeds


@given(st.lists(st.sampled_from([b"a", b"\r", b"\n", b"\r\n"])).map(b"".join))
def test_line_ends_become_line_feeds_but_for_a_last_carriage_return(data):
    assert _with_line_feeds(data) == re.sub(rb"\r\n|\r(?!\Z)", b"\n", data)
