import csv
import random
from collections import Counter
from itertools import accumulate
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sqs
from preprocessing import Document, Part
from sqs.themes import regrouped
from sqs.themes import themes as all_themes
from sqs.themes.grouping import by_words
from tests.sqs.builders import NONSENSE, index_of, staged

SUBJECTS = {
    "sea": "harbour anchor sailor tide mast voyage cargo reef",
    "kitchen": "oven flour butter recipe pastry garlic saucepan dough",
    "court": "judge verdict lawyer jury appeal witness statute trial",
    "sky": "planet orbit comet galaxy telescope eclipse nebula meteor",
}


def about(subject, rng, sentences=3):
    def sentence():
        words = rng.sample(SUBJECTS[subject].split(), 2) + rng.sample(NONSENSE[:60], 2)
        return "The {} and the {} were at a {} for the {}.".format(*rng.sample(words, 4))

    return " ".join(sentence() for _ in range(sentences))


def collection(sizes=(40, 30, 20, 10), sentences=3):
    rng = random.Random(0)
    subjects = [name for name, size in zip(SUBJECTS, sizes, strict=False) for _ in range(size)]
    rng.shuffle(subjects)
    return subjects, [about(subject, rng, sentences) for subject in subjects]


def result_of(*texts, **options):
    return staged(index_of(*texts, **options))


def themes(result, count=None):
    return all_themes(
        result if count is None else result.with_theming(regrouped(result, count))
    ).listed


def theme_groups(result, count=None):
    return [theme.members for theme in themes(result, count)]


def documents_in(result, spans):
    return (result.index.document_places.searchsorted(spans.starts, "right") - 1).tolist()


def subjects_in(result, spans):
    whole = " ".join(result.index.texts)
    text = " ".join(whole[a:b] for a, b in zip(spans.starts, spans.stops, strict=True))
    words = set(text.replace(".", "").split())
    return [name for name, own in SUBJECTS.items() if words & set(own.split())]


@pytest.mark.parametrize("options", [{}, {"keep_stop_words": True}, {"format": "tokens"}])
def test_the_subjects_are_found_with_no_count_largest_first(options):
    result = result_of(*(text.replace(".", " .") for text in collection()[1]), **options)
    assert [subjects_in(result, group) for group in theme_groups(result)] == [[s] for s in SUBJECTS]


@pytest.mark.parametrize("count", [2, 3, 4])
@pytest.mark.parametrize("sentences", [3, 20])
def test_the_chosen_count_is_the_true_one(count, sentences):
    assert len(theme_groups(result_of(*collection([15] * count, sentences)[1]))) == count


def test_a_theme_is_described_by_its_own_words():
    subjects, texts = collection()
    result = result_of(*texts)
    found = themes(result)
    assert [theme.share_of_texts for theme in found] == pytest.approx([0.4, 0.3, 0.2, 0.1])
    for theme, (subject, words) in zip(found, SUBJECTS.items(), strict=True):
        assert len(set(theme.label.split(", ")) & set(words.split())) == 3
        assert subjects[theme.sentence.document] == subject


def test_a_stray_document_fits_worst_and_a_stranger_is_other():
    stray = "The harbour judge saw a comet in the oven. " + " ".join(NONSENSE[:8])
    result = result_of(stray, "Quartz glyphs vex nymphs.", "The.", *collection((40, 30, 30, 30))[1])
    found = all_themes(result)
    assert documents_in(result, found.other.members) == [1, 2]
    assert 0 in {documents_in(result, each.members)[each.best_first[-1]] for each in found.listed}
    assert 0 in {n for theme in found.listed for n in documents_in(result, theme.misfits)}
    assert sum(theme.share_of_texts for theme in found.with_other) == pytest.approx(1)


@pytest.mark.parametrize("count", [1, 2, 7, 60, 101, 500])
def test_a_count_is_met_and_every_document_is_counted_once(count):
    result = result_of("the of and", "Quartz glyphs.", *collection()[1])
    found = all_themes(result.with_theming(regrouped(result, count)))
    assert len({theme.label for theme in found.listed}) == len(found.listed) == min(count, 101)
    members = [n for theme in found.with_other for n in documents_in(result, theme.members)]
    assert sorted(members) == list(range(102))
    assert documents_in(result, found.other.members)[0] == 0


@pytest.mark.parametrize("count", [None, 4])
def test_groups_are_as_uneven_as_the_subjects(count):
    result = result_of(*collection((150, 25, 15, 10), sentences=2)[1])
    assert [len(group) for group in theme_groups(result, count)] == pytest.approx(
        [150, 25, 15, 10], abs=2
    )


def described(texts, count):
    found = sqs.analyse(texts, language="en").themes(count)
    return {row.label: sorted(texts[n] for n in row.documents) for row in found.itertuples()}


ROWS = (Path(__file__).parent / "row-order.csv").read_text(encoding="utf-8").splitlines()[1:]


@settings(max_examples=10, deadline=None)
@given(st.randoms(use_true_random=True), st.sampled_from([None, 5]), st.booleans())
def test_the_order_of_the_rows_changes_nothing(rng, count, has_copies):
    rows = ROWS + ROWS[:40] * has_copies
    expected = described(rows, count)
    assert len(expected) > 1
    assert described(rng.sample(rows, len(rows)), count) == expected


def complaints(*kinds):
    rng = random.Random(0)
    return [
        f"{rng.choice(kind)}, {' '.join(rng.sample(NONSENSE[20 * n : 20 * n + 12], 2))}"
        for n, kind in enumerate(kinds)
        for _ in range(30)
    ]


def test_a_label_is_what_most_texts_say_with_its_negation():
    texts = complaints(
        ["not user friendly", "not very user friendly"],
        ["short battery life", "poor battery life", "battery life"],
        ["too loud"],
    )
    leads = {theme.label.split(", ")[0] for theme in themes(result_of(*texts))}
    assert {"battery life", "too loud"} < leads
    assert next(iter(leads - {"battery life", "too loud"})).startswith("not")


def test_groups_with_the_same_chief_term_are_one_theme():
    texts = complaints(["battery"], ["battery"], ["keypad"], ["antenna"])
    found = {theme.label.split(", ")[0]: len(theme.members) for theme in themes(result_of(*texts))}
    assert found == {"battery": 60, "keypad": 30, "antenna": 30}


def as_one_theme(*texts):
    """Beside a second theme, with nothing left to the grouping."""
    analysis = sqs.analyse([*texts, *["keypad"] * len(texts)], language="en", no_answers=())
    vectors = np.eye(2).repeat(len(texts), axis=0)
    found = all_themes(analysis.with_themes(2, meaning=vectors)._result).listed
    return next(theme for theme in found if theme.label != "keypad")


@pytest.mark.parametrize(
    ("texts", "label"),
    [
        (
            ["a little bulky"] * 3 + ["a little heavy"] * 2 + ["a little, I'd say"] * 2,
            "bulky, heavy",
        ),
        (["menu"] * 3 + ["menus"] * 2, "menu"),
        (["N/A"] * 3 + ["none"] * 2, "N/A, none"),
        (["Rust"] * 3 + ["rust"] * 2, "rust"),
        (["Nokia"] * 9 + ["nokia"], "Nokia"),
    ],
)
def test_a_label_names_each_thing_once_as_it_is_written(texts, label):
    assert as_one_theme(*texts).label == label


@pytest.mark.parametrize("step", [1, -1])
def test_a_theme_of_bare_words_is_quoted_whatever_the_order_of_the_rows(step):
    assert as_one_theme(*["None yet", "None", "None at all"][::step]).sentence.text == "None"


def test_a_text_on_two_subjects_does_not_lead_one():
    both, texts = "zoom lens battery", ["zoom lens cap", "zoom blurry", "lens blurry", "zoom cap"]
    analysis = sqs.analyse([both, *texts, *["battery"] * 6], language="en")
    themed = analysis.with_themes(examples={"Zoom": range(5), "Battery": range(5, 11)})
    theme = all_themes(themed._result).listed[1]
    assert 0 not in theme.best_first[:3]


def test_a_label_that_is_true_of_few_says_so():
    rng = random.Random(0)
    result = result_of(*(" ".join(rng.sample(NONSENSE, 3)) for _ in range(200)))
    assert themes(result, 1)[0].label.startswith("Mixed: ")


@pytest.mark.parametrize(
    "texts", [["whale"], ["red fox", "blue whale"], ["The same short note."] * 50, NONSENSE[:50]]
)
def test_text_with_nothing_to_tell_apart_has_themes_only_on_request(texts):
    result = result_of(*texts)
    assert themes(result) == themes(result, 0) == []
    assert len({theme.label for theme in themes(result, 2)}) == min(len(texts), 2)


@pytest.mark.parametrize("seed", range(20))
def test_shuffled_words_have_no_themes(seed):
    words = " ".join(collection(sentences=8)[1]).split()
    random.Random(seed).shuffle(words)
    size = [12, 80, 400, len(words)][seed % 4]
    texts = [" ".join(words[at : at + size]) for at in range(0, len(words), size)]
    assert theme_groups(result_of(*texts)) == []


def test_no_event_no_theme():
    result = sqs.analyse("The whale swam.", language="en").apply(["the", ""])._result
    assert themes(result) == themes(result, 3) == []


def test_subjects_in_a_script_without_spaces():
    subjects = ["港口 水手 货物 航行 潮汐 桅杆", "法官 律师 判决 证据 上诉 陪审"]
    rng = random.Random(0)
    texts = [
        "，".join(rng.sample(words.split(), 4)) + "。" for words in subjects for _ in range(20)
    ]
    result = result_of(*texts, language="zh")
    for theme, words in zip(
        sorted(themes(result), key=lambda t: t.members.starts[0]), subjects, strict=True
    ):
        assert len(theme.members) == 20
        assert set(theme.label.split(", ")) <= set(words.split())


def test_the_same_text_gives_the_same_themes():
    first, second = (theme_groups(result_of(*collection()[1]), 9) for _ in range(2))
    assert [group.names for group in first] == [group.names for group in second]


def test_a_sample_is_grouped_and_the_rest_follow(monkeypatch):
    monkeypatch.setattr(by_words, "SAMPLE_TEXTS", 100)
    result = result_of(*collection((160, 120, 80, 60))[1])
    assert [len(group) for group in theme_groups(result)] == [160, 120, 80, 60]
    assert "a sample of 100" in all_themes(result).notes[0]


def test_a_book_is_grouped_by_its_chapters():
    subjects, chapters = collection((14, 12, 10), sentences=20)
    stops = list(accumulate(len(chapter) + 2 for chapter in chapters))
    parts = tuple(
        Part("chapter", subject, stop - len(chapter) - 2, stop - 2)
        for subject, chapter, stop in zip(subjects, chapters, stops, strict=True)
    )
    found = theme_groups(result_of(Document("book", "\n\n".join(chapters), parts=parts)))
    assert [group.names for group in found] == [["sea"] * 14, ["kitchen"] * 12, ["court"] * 10]


def test_running_text_is_grouped_by_pieces():
    rng = random.Random(0)
    paragraphs = [about(subject, rng) for subject in ("sea", "sky", "sea") for _ in range(50)]
    result = result_of("\n\n".join(paragraphs))
    sea, sky = theme_groups(result)
    assert (subjects_in(result, sea), subjects_in(result, sky)) == (["sea"], ["sky"])
    assert (len(sea), len(sky)) == (20, 10)


def test_a_list_in_one_file_is_grouped_by_its_lines():
    result = result_of("\n".join(collection()[1]))
    assert [len(group) for group in theme_groups(result)] == [40, 30, 20, 10]


def test_a_few_short_documents_stay_whole():
    result = result_of(*collection((4, 3), sentences=30)[1])
    assert [len(group) for group in theme_groups(result, 2)] == [4, 3]


def test_news_falls_into_its_sections(reference_data):
    with (reference_data / "themes" / "bbc.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    result = result_of(*(row["text"] for row in rows))
    sections = [
        Counter(rows[n]["label"] for n in documents_in(result, group)).most_common(1)[0]
        for group in theme_groups(result, 5)
    ]
    assert len(dict(sections)) == 5
    assert np.sum([size for _, size in sections]) > 0.93 * len(rows)
    assert 5 <= len(theme_groups(result)) <= 9


def test_a_novel_has_uneven_themes(reference_data):
    counts = sqs.analyse_files(reference_data / "moby-dick.txt").themes()["count"]
    assert len(counts) >= 4 and counts.max() > 2 * counts.min()


def test_a_large_mixed_theme_is_divided_until_it_can_be_named(reference_data):
    titles = pd.read_csv(reference_data / "themes" / "stackoverflow.csv").text[::7]
    leads = {theme.label.split(", ")[0].lower() for theme in themes(result_of(*titles))}
    assert {"haskell", "scala", "excel", "linq", "oracle", "wordpress", "matlab"} <= leads


BUSES = ["The bus was late", "Bus late again", "late bus every day", "The bus is always late"]
TICKETS = ["Tickets cost a lot", "ticket price is high", "dear tickets", "The ticket is dear"]
SEATS = ["dirty seats", "Seats are dirty", "the seats smell", "torn seats"]


@pytest.mark.parametrize(
    ("answers", "count", "sizes"),
    [
        (BUSES + TICKETS + SEATS, None, [4, 4, 4]),
        (BUSES * 3 + TICKETS + SEATS + ["N/A", "n/a", "none", "None."], 3, [12, 4, 4]),
        (["price"] * 25 + ["service"] * 15 + ["parking"] * 9 + ["staff"] * 8, 3, [25, 15, 9]),
    ],
)
def test_answers_that_share_no_word_are_not_one_theme(answers, count, sizes):
    found = sqs.analyse(answers).with_themes(count).themes()
    assert sorted(found["count"], reverse=True) == sizes
