import random

import numpy as np
import pytest

import sqs
from preprocessing import ReadingOptions, read_corpus
from sqs.passages.copying import copies, passages, pattern_kinds
from sqs.pipeline.searching import search_to_end
from sqs.text.index import TextIndex
from sqs.text.result import SearchOptions
from tests.sqs.builders import NONSENSE, index_of, planted_text, searched, staged

NOTICE = (
    "It is with regret that the trustees announce the closing of the old lighthouse. For ninety "
    "winters its lamp guided trawlers past the northern reef, and no keeper ever let it fail. "
    "Visitors may climb the tower until the last day of October, when the brass lens will travel "
    "to the county museum. Anyone who holds letters, photographs or logbooks from the station is "
    "asked to lend them to the archive, so that children in the village can learn how their "
    "grandparents lived beside the sea. The trustees thank every volunteer who painted, polished "
    "and repaired it for all of us."
)
EDITED = NOTICE.replace("ninety", "eighty").replace("brass ", "").replace("to lend", "to go lend")
TRANSLATIONS = {
    "de": "Mit Bedauern geben wir bekannt, dass der alte Leuchtturm im Oktober geschlossen wird. "
    "Die Linse kommt in das Museum der Stadt, und wir danken allen dafür.",
    "ru": "Мы с сожалением сообщаем, что старый маяк закрывается в октябре. Его линзу передадут в "
    "городской музей, и мы благодарим всех за это.",
    "zh": "我们遗憾地宣布，旧灯塔将于十月关闭。它的透镜将被送往县博物馆，感谢所有的志愿者。",
}


def filler(seed, sentences=6):
    rng = random.Random(seed)
    return " ".join(f"The {' '.join(rng.sample(NONSENSE, 7))}." for _ in range(sentences))


def amid(*texts):
    return [f"{filler(2 * n)} {text} {filler(2 * n + 1)}" for n, text in enumerate(texts)]


def quotes(*texts, **options):
    """For each passage, the text of each place."""
    index = index_of(*texts, **options)
    found = passages(staged(index))
    return [[index.texts[n][start:end] for n, start, end in one.places] for one in found]


@pytest.mark.parametrize("options", [{}, {"keep_stop_words": True}, {"unit": "document"}])
@pytest.mark.parametrize("edited_place", range(3))
def test_a_passage_is_found_whole_across_sentences_and_edits(options, edited_place):
    planted = [NOTICE, NOTICE]
    planted.insert(edited_place, EDITED)
    assert quotes(*amid(*planted), **options) == [planted]
    assert quotes(" ".join(amid(*planted)), **options) == [planted]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("with regret", "with sorrow"),
        ("repaired it", "mended it"),
        ("Visitors may", "A ferry sails hourly from the southern pier. Visitors may"),
        ("brass lens will travel to the county", "great prism goes to a naval"),
    ],
)
def test_edits_may_be_long_or_at_the_edges(old, new):
    planted = [NOTICE, NOTICE.replace(old, new), NOTICE]
    assert quotes(*amid(*planted)) == [planted]


def test_the_text_is_the_commonest_wording_on_one_line():
    (found,) = passages(staged(index_of(*amid(EDITED, NOTICE.replace(", ", ",\n"), NOTICE))))
    assert found.text == NOTICE


@pytest.mark.parametrize("language", TRANSLATIONS)
def test_other_languages(language):
    text = TRANSLATIONS[language]
    texts = [f"{filler(n)}\n\n{text}\n\n{filler(n + 9)}" for n in range(2)]
    assert quotes(*texts, language=language) == [[text, text]]


def test_a_sentence_quoted_alone_is_a_passage_beside_the_whole():
    quoted = NOTICE.split(". ")[1] + "."
    assert quotes(*amid(quoted, NOTICE, NOTICE)) == [[NOTICE] * 2, [quoted] * 3]
    assert quotes(*amid(NOTICE, NOTICE, quoted, quoted)) == [[NOTICE] * 2, [quoted] * 4]


def test_a_sentence_of_mostly_stop_words_counts():
    saying = "The only thing that we have to fear is fear itself."
    assert quotes(*amid(saying, saying, "Thank you.", "Thank you.")) == [[saying] * 2]


def test_a_passage_may_hold_a_refrain():
    refrain = "Haul the anchor, bully boys."
    song = f"{refrain} {NOTICE} {refrain} {filler(99, 1)}"
    assert quotes(*amid(*[song] * 40))[0] == [song] * 40


@pytest.mark.parametrize("in_one_file", [False, True])
def test_form_letters_are_one_passage(in_one_file):
    rng = random.Random(0)
    letters = [
        f"Dear {rng.choice(NONSENSE)}, {NOTICE.replace('October', rng.choice(NONSENSE))}"
        for _ in range(2000)
    ]
    assert quotes(*(["\n\n".join(letters)] if in_one_file else letters)) == [letters]


def test_periodic_text_is_cut_into_its_periods():
    assert quotes(f"{filler(0)} {' '.join([NOTICE] * 300)} {filler(1)}") == [[NOTICE] * 300]
    assert quotes("whale " * 20_000) == []
    assert quotes("heave away lads " * 5000) == []


@pytest.mark.parametrize("symbols", [2, 4, 50])
def test_tokens_repeat_only_beyond_chance(symbols):
    rng = np.random.default_rng(symbols)
    tokens = rng.integers(symbols, size=30_000)
    assert quotes(" ".join(map(str, tokens)), language=None, format="tokens") == []
    tokens[20_000:20_200] = tokens[5000:5200]
    ((first, second),) = quotes(" ".join(map(str, tokens)), language=None, format="tokens")
    run = " ".join(map(str, tokens[5000:5200]))
    assert run in first and run in second and len(first) < 1.5 * len(run)


def test_copies_leave_the_first_place_and_do_not_overlap():
    quoted = NOTICE.split(". ")[1] + "."
    index = index_of("", *amid(NOTICE, EDITED, quoted))
    found, whole = copies(staged(index)), " ".join(index.texts)
    assert [whole[a:b] for a, b in zip(found.starts, found.stops, strict=True)] == [EDITED, quoted]
    assert not len(copies(staged(index_of(filler(0)))))


def test_no_event_no_passage():
    result = sqs.analyse("The whale swam.", language="en").apply(["the", ""])._result
    assert list(passages(result)) == pattern_kinds(result) == copies(result).names == []


@pytest.mark.parametrize("verses", [2, 3, 6])
def test_a_chorus_between_short_verses(verses):
    chorus = "Haul the anchor, bully boys, and sing the harbour lights goodbye!"
    song = " ".join(f"{filler(n, 1)} {chorus}" for n in range(verses))
    assert quotes(song) == [[chorus] * verses]


def test_a_phrase_stays_one_when_a_passage_uses_it_too():
    text = planted_text({"county museum": 12})
    index = index_of(text, *amid(*[NOTICE] * 30))
    result = staged(index, "counti museum", "northern reef", "lamp guid trawler past")
    assert pattern_kinds(result) == ["phrase", "passage", "passage"]


def test_a_long_name_used_all_over_is_a_phrase():
    name = "United Nations Educational, Scientific and Cultural Organization"
    result = searched(planted_text({name: 25}))
    assert (result.phrase(result.patterns[0]), pattern_kinds(result)[0]) == (name, "phrase")
    assert not passages(result)


@pytest.mark.parametrize(
    ("name", "repeated", "phrases"),
    [
        ("moby-dick.txt", ["hoky-poky"], {"Moby Dick", "Sperm Whale"}),
        ("addresses", ["love mercy", "surest bulwarks", "general welfare"], {"United States"}),
    ],
)
def test_choruses_and_quotations_leave_the_phrase_list(reference_data, name, repeated, phrases):
    index = TextIndex(read_corpus([reference_data / name], ReadingOptions()))
    result = search_to_end(index, SearchOptions())
    kinds = zip(result.patterns, pattern_kinds(result), strict=True)
    top = [pattern for pattern, kind in kinds if kind == "phrase"][:30]
    assert phrases <= set(map(result.phrase, top))
    assert min(pattern.usage for pattern in top) > 2
    for words in repeated:
        assert any(words in found.text for found in passages(result)[:10])
        assert not any(words in result.phrase(pattern) for pattern in top)


def test_passages_come_in_order_although_only_the_first_are_worded(reference_data):
    found = passages(staged(TextIndex(read_corpus([reference_data / "addresses"]))))
    first = found[:3]
    sizes = [len(each.text) * (len(each.places) - 1) for each in found]
    assert len(sizes) == len(found) > 10
    assert sizes == sorted(sizes, reverse=True)
    assert first == list(found)[:3]


def test_a_passage_holds_nothing_that_was_left_out(tmp_path):
    first, second = NOTICE.split(" Visitors")[0], NOTICE[NOTICE.index("Visitors") :]
    edited = second.replace("tower", "tower [laughs]")
    turns = (
        f"Guest A: {first}\n\nHost: Is the {NONSENSE[n]} here?\n\nGuest B: {edited}\n\n"
        for n in range(4)
    )
    (tmp_path / "talk.txt").write_text("".join(turns))
    analysis = sqs.analyse_files(tmp_path / "talk.txt", without_speakers=["Host"])
    found, text = passages(analysis._result), analysis.corpus.documents[0].text
    assert [(each.text, len(each.places)) for each in found] == [(second, 4), (first, 4)]
    assert {text[start:end] for each in found for _, start, end in each.places} == {first, edited}
