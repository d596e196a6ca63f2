"""Each rule of docs/comparing.md, on a text where that rule alone decides."""

import random

import sqs
from tests.sqs.builders import NONSENSE


def texts_with(count, uses, words=60):
    """Texts of one length. `uses(n)` says how often text n has each word; the rest is filler."""
    rng, texts = random.Random(0), []
    for number in range(count):
        own = [word for word, times in uses(number).items() for _ in range(times)]
        own += rng.choices(NONSENSE[:40], k=words - len(own))
        rng.shuffle(own)
        texts.append(" ".join(f"The {word}." for word in own))
    return texts


def compared(texts, values):
    """The markers of each group."""
    analysis = sqs.analyse(texts, metadata={"by": list(values)}, language="en")
    return {group: set(rows["phrase"]) for group, rows in analysis.compare("by").groupby("group")}


def test_a_certain_difference_is_a_marker_only_from_one_and_a_half_times_the_rate():
    def uses(number):
        return {"harbour": 14, "meadow": 16} if number < 150 else {"harbour": 10, "meadow": 10}

    assert compared(texts_with(300, uses), "a" * 150 + "b" * 150) == {"a": {"meadow"}}


def test_a_difference_that_is_large_only_by_one_document_is_no_marker():
    """Both words have the same rates. Without one text, "harbour" has 1.1 times the rest's."""

    def uses(number):
        if number >= 30:
            return {"harbour": 10, "meadow": 10}
        return {"harbour": 11 + 270 * (number == 0), "meadow": 20}

    assert compared(texts_with(60, uses, words=400), "a" * 30 + "b" * 30)["a"] == {"meadow"}


def test_clear_findings_let_in_one_that_would_not_pass_alone():
    clear = set(NONSENSE[100:120])

    def found(others):
        def uses(number):
            own = dict.fromkeys(sorted(others), 1) if number < 60 and number % 2 else {}
            return own | {"harbour": 3 * (number < 13)}

        return compared(texts_with(120, uses, words=200), "a" * 60 + "b" * 60).get("a", set())

    assert found(set()) == set()
    assert found(clear) - clear == {"harbour"}


def test_a_slight_change_opens_a_period_unless_a_far_greater_one_dwarfs_it():
    def periods(changed):
        def uses(number):
            era = NONSENSE[100:][:changed] if number < 40 else NONSENSE[200:][:changed]
            return dict.fromkeys(era, 2) | dict.fromkeys(
                ["harbour", "meadow", "lantern"], 2 * (number >= 80)
            )

        return sorted(compared(texts_with(120, uses, words=300), map(str, range(1900, 2020))))

    assert periods(5) == ["1900 – 1939", "1940 – 1979", "1980 – 2019"]
    assert periods(50) == ["1900 – 1939", "1940 – 2019"]
