"""The page says how many of a phrase's occurrences are negated, and leads to them."""

from collections import Counter

from tests.sqs.text.test_negation import analysed
from tests.sqs_app.dashboard.test_screen import show


def test_a_phrase_that_is_mostly_negated_in_longer_ones_is_found_but_not_listed():
    analysis = analysed({"no optical zoom": 60, "optical zoom": 20})
    assert list(analysis.phrases()["phrase"]) == ["no optical zoom"]
    page = show(analysis._result, query="optical zoom", found="optical zoom")
    assert [row["phrase"] for row in page["list"]["rows"]] == ["no optical zoom", "optical zoom"]
    assert page["selection"]["counts"]["negated"]["count"] == 60
    assert Counter(analysis.tokens()[0])["optical_zoom"] == 20


def test_the_tabs_count_the_negated_only_while_that_phrase_is_selected():
    result = analysed(
        {"good value": 40, "not good value": 2, "red ship": 9, "no red ship": 1}
    )._result
    for query, lines in ("good value", 2), ("red ship", 10):
        page = show(result, found=query, negated_of="good value", tab="concordance")
        assert len(page["panel"]["lines"]) == lines
