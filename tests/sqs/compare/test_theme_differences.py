"""Differences between groups in their themes: the planted one, and none by chance."""

from math import comb, log

import numpy as np
import pytest

from sqs.compare.theme_differences import Difference, _log_chance, differences
from tests.sqs.exports.reviews import coded, reviews


def test_the_planted_difference_is_found_with_its_bases_and_ratings_are_no_groups():
    frame = reviews()
    compared = differences(coded(frame)._result)
    first, raising = compared.found[0], frame[frame.review.str.contains("staff")]
    assert (first.group, first.theme.label, first.is_of_complaints) == ("East", "Staff", True)
    for counts, is_east in (first.inside, True), (first.outside, False):
        own = raising[(raising.branch == "East") == is_east]
        assert counts == (own.review.str.contains("rude").sum(), len(own))
    assert {each.theme.label for each in compared.found} == {"Staff"}
    assert compared.columns == ["branch"]


def test_many_random_columns_give_nothing():
    rng = np.random.default_rng(0)
    columns = {f"group {n}": rng.choice([*"abcd"], 240) for n in range(30)}
    compared = differences(coded(reviews()[["review"]].assign(**columns))._result)
    assert compared.comparisons > 500 and compared.found == []


def test_two_groups_are_one_comparison_and_a_majority_is_not_told_as_a_mirror():
    frame = reviews()
    two = frame.assign(branch=frame.branch.replace("North", "West"))
    assert [each[1:3] for each in differences(coded(two)._result).found] == [("East", "West")]
    two.loc[1, "branch"] = "North"
    assert [each.group for each in differences(coded(two)._result).found] == ["East"]


def test_the_turns_of_a_few_speakers_are_not_compared_as_if_each_were_a_person():
    frame = reviews()
    assert differences(coded(frame.assign(speaker=frame.branch))._result).comparisons == 0


@pytest.mark.parametrize(("count", "tail"), [(9, range(9, 13)), (1, range(2))])
def test_the_chance_is_fishers(count, tail):
    difference = Difference("", "", "", None, False, (count, 12), (14 - count, 30))
    exact = sum(comb(12, n) * comb(30, 14 - n) for n in tail) / comb(42, 14)
    factorials = np.append(0, np.log(np.arange(1, 43)).cumsum())
    assert _log_chance(difference, factorials) == pytest.approx(log(exact))
