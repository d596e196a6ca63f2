import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from preprocessing import Document, InputError, ReadingOptions, read_corpus
from sqs.find import hits as hits_module
from sqs.find.collocates import company
from sqs.find.hits import find
from sqs.find.syntax import as_query
from sqs.find.word_list import single_words
from sqs.phrases.counting import (
    containing,
    occurrences,
    otherwise_worded,
    pattern_counts,
    pattern_uses,
)
from sqs.pipeline import reading
from sqs.text.index import TextIndex
from sqs.text.spans import document_spans
from sqs.text.words.running import running_words
from tests.sqs.builders import HOSTILE, dumped, index_of, loaded, planted_text, searched, staged

FAMILIES = [("ship", "ships", "shipping"), ("shine",), ("army", "armies"), ("the",), ("of",)]
FORMS = [form for family in FAMILIES for form in family]


def quotes(index, hits):
    text = "\n".join(index.texts)
    return [text[start:stop] for start, stop in zip(hits.starts, hits.stops, strict=True)]


def found(index, query):
    return quotes(index, find(index, query))


def _inflected(form):
    return form, "|".join(next(family for family in FAMILIES if form in family))


typed_words = st.sampled_from(
    [_inflected(form) for form in FORMS]
    + [(f"{left}{form.upper()}{right}", form) for form in FORMS for left, right in ('""', "“”")]
    + [(f"{prefix}*", rf"{prefix}\w*") for prefix in ("s", "shi", "ship", "arm")]
)
typed_terms = st.lists(st.lists(typed_words, min_size=1, max_size=2), min_size=1, max_size=3)
written_words = st.tuples(
    st.sampled_from([*FORMS, *map(str.title, FORMS)]),
    st.sampled_from([" ", " ", " ", "-", ", ", "\n", ". ", "!\n\n"]),
)
texts = st.lists(written_words, max_size=40).map(lambda words: "".join(map("".join, words)))


def _scan(text, runs):
    """A regular expression's matches, each cut down from the left to the shortest."""
    between_words, gap = r"[\s,-]+", r"[^.!|]+?"
    rows = (between_words.join(rf"\b(?:{pattern})\b" for _, pattern in run) for run in runs)
    whole = re.compile(gap.join(rows), re.IGNORECASE)
    return {
        (max(at for at in range(*match.span()) if whole.fullmatch(text, at, match.end())), stop)
        for match in whole.finditer(text)
        for stop in [match.end()]
    }


@settings(max_examples=200, deadline=None)
@given(
    st.lists(texts, min_size=1, max_size=3),
    st.lists(typed_terms, min_size=1, max_size=3),
    st.sampled_from(["...", " … ", " ... "]),
    st.booleans(),
    st.sampled_from(["sentence", "document"]),
)
def test_every_form_of_query_agrees_with_a_naive_scan(documents, terms, gap, stem, unit):
    documents = [f"Whale {text}whale" for text in documents]
    typed = [gap.join(" ".join(word for word, _ in run) for run in runs) for runs in terms]
    hits = find(index_of(*documents, stem=stem, unit=unit), ", ".join(typed))
    scans = {
        term: _scan("|".join(documents), runs) for term, runs in zip(typed, terms, strict=True)
    }
    assert hits.terms == list(scans)
    places = []
    for start, stop in sorted(set().union(*scans.values()), key=lambda span: (span[0], -span[1])):
        places += [(start, stop)] * (not places or start >= places[-1][1])
    assert list(zip(hits.starts, hits.stops, strict=True)) == places
    for starts, spans in zip(hits.starts_by_term, scans.values(), strict=True):
        assert starts.tolist() == sorted(start for start, _ in spans)


@pytest.mark.parametrize(
    ("language", "text", "query", "expected"),
    [
        ("en", "We, the People, do", "we the people", ["We, the People"]),
        ("en", "Mr. Speaker, the U.S. Army", "mr speaker, u.s army", ["Mr. Speaker", "U.S. Army"]),
        ("en", "I'm sure of imports", "im*", ["imports"]),
        ("en", "Ships don’t sink", "don't", ["don’t"]),
        ("en", "So--we're here, and we're--no", "we're", ["we're", "we're"]),
        ("en", "A 1-2-3 plan", "2", ["2"]),
        ("en", "Pay 1,000 or 1 or 000", "1,000", ["1,000"]),
        ("en", "COVID-19 and covid 19", "covid 19", ["COVID-19", "covid 19"]),
        ("en", "COVID-19 spreads", "19 spread", ["19 spreads"]),
        ("en", "A har-\nbour, a harbour", "harbour", ["har-\nbour", "harbour"]),
        ("en", "Thank you. God bless", "thank you. God", ["Thank you. God"]),
        ("en", "Thank you. God bless", "thank you God", []),
        ("en", "Tariffs and duties", '"tarif*"', ["Tariffs"]),
        ("de", "Die Häuser am Nord-Süd-Kanal", "haus, süd", ["Häuser", "Süd"]),
        ("fr", "L’homme et les hommes", "l'homme", ["L’homme"]),
        ("ru", "Война и войны", "войну", ["Война", "войны"]),
        ("tr", "IRMAK ve ırmak", "ırmak", ["IRMAK", "ırmak"]),
        ("zh", "我们的经济发展很快。经济很好", "经济发展，很好", ["经济发展", "很好"]),
        ("zh", "经济发展很快。", "经济*", ["经济"]),
        ("th", "ภาษาไทยง่าย", "ไทย", ["ไทย"]),
        ("he", 'חיילי צה"ל ודובר צה"ל', 'צה"ל', ['צה"ל', 'צה"ל']),
        ("ar", "الكتاب جديد، كتاب قديم", "كتاب", ["الكتاب", "كتاب"]),
    ],
)  # fmt: skip
def test_words_are_found_as_people_type_them(language, text, query, expected):
    assert found(index_of(text, language=language), query) == expected


def test_a_web_address_is_one_word_where_reading_keeps_it():
    text, query = "Visit www.a-b.org/c-d", "www.a-b.org/c-d, org"
    assert found(index_of(text, keep_boilerplate=True), query) == ["www.a-b.org/c-d"]
    assert found(index_of(text), "org") == []


def test_each_document_is_searched_in_its_own_language():
    english = "The houses that they have built stand by the river, and it is with pride. " * 6
    german = "Die Häuser, die sie gebaut haben, stehen an dem Fluss und sind nicht alt. " * 6
    index = index_of(english, german, language=None)
    assert index.corpus.other_languages
    assert found(index, "house, Haus") == ["houses"] * 6 + ["Häuser"] * 6


def test_tokens_are_taken_as_they_stand():
    index = index_of('a,b x* A a "q" ...\nx1 a b', format="tokens", language=None)
    assert found(index, "a,b x*") == ["a,b x*"]
    assert found(index, "A") == ["A"]
    assert found(index, 'X1 … b, "q" ...') == ['"q" ...', "x1 a b"]


@pytest.mark.parametrize(
    "query", ["", " ", ",", '"', '""', "*", "...", "… , *", "\0", "\ud800", "ship, ?!"]
)
def test_a_query_without_a_word_is_refused(query):
    with pytest.raises(InputError, match="Search for a word"):
        find(index_of("Ships sail?!"), query)


@settings(max_examples=200, deadline=None)
@given(st.text("ab *\".,…-'\n中\xad1<\\#+😍") | st.text())
def test_any_query_is_answered_or_refused_clearly(query):
    index = index_of(f"a b-a, b'a 中 1.1 {HOSTILE}")
    try:
        hits = find(index, query)
    except InputError as error:
        assert re.search("star|Search for a word|A comma finds|leaves out", str(error))
    else:
        assert (hits.starts < hits.stops).all()


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("a " * 20_000, "characters"),
        ("a..." * 300, "parts"),
        ("*ing", "star"),
        ("wom?n", "star"),
        ("army OR navy", "A comma finds either"),
        ("army|navy", "A comma finds either"),
        ("army NEAR/3 navy", "A comma finds either"),
        ("army -navy", "A comma finds either"),
        ("wom[ae]n", "no regular expression"),
        (r"\barmy\b", "no regular expression"),
        ("ho, www.example.org", "leaves out web addresses"),
        ("@harbour_desk", "leaves out handles"),
        ("ho " * 999, "too much"),
    ],
    ids=lambda value: value[:10],
)
def test_what_would_take_long_or_mislead_is_refused(query, cause, monkeypatch):
    monkeypatch.setattr(hits_module, "_STEPS", 100_000)
    with pytest.raises(InputError, match=cause):
        find(index_of("ho " * 5000), query)


@pytest.mark.parametrize(
    "phrase",
    [
        "men, women and children",
        'said "no" twice',
        "star* ship",
        "wait... go",
        "1,000 men, 2 ships",
    ],
)
def test_a_phrase_with_signs_in_it_is_found_whole(phrase):
    index = index_of(f"Then {phrase} came. Women said starry ships wait to go.")
    assert found(index, as_query(index, phrase)) == [phrase]


def test_a_heading_joins_its_text_only_where_patterns_may_do_so():
    text = "Annual report\n\nSales rose.\n\nReport.\n\nSales fell."
    assert found(index_of(text), "report sales") == []
    assert found(index_of(text, unit="document"), "report sales") == ["report\n\nSales"]


def test_running_words_include_stop_words_and_survive_saving(tmp_path):
    result = searched("The ship of the line.", "It is a ship.", stop_words=("ship",))
    (tmp_path / "a.sqs").write_bytes(dumped(result))
    index = loaded(tmp_path / "a.sqs").index
    assert running_words(index).count_in(document_spans(index)).tolist() == [5, 4]
    assert found(index, "ships") == ["ship", "ship"]
    assert [word.text for word in single_words(index)] == ["line"]


@pytest.mark.parametrize(("text", "count"), [("", 0), ("?!", 0), ("of the", 1)])
def test_a_corpus_without_events_gives_empty_answers(text, count):
    index = TextIndex(reading.without_events(index_of("ship").corpus, [Document("a", text)]))
    hits = find(index, "the, a ... b")
    assert len(hits) == count
    assert single_words(index) == company(index, hits) == containing(staged(index), hits) == []


def test_a_pattern_occurs_also_where_a_longer_one_has_its_words():
    result = searched(planted_text({"fiscal year": 40, "fiscal year ending June": 50, "ox": 9}))
    short, long = (result.ranks[e] for e in (("fiscal", "year"), ("fiscal", "year", "end", "june")))
    assert result.patterns[short].usage == 40
    assert (
        quotes(result.index, next(occurrences(result.index, ["fiscal year"])))
        == ["fiscal year"] * 90
    )
    assert pattern_counts(result, [result.patterns[short]]) == [(90, 1)]
    assert containing(result, find(result.index, "years")) == sorted([short, long])
    assert containing(result, find(result.index, "ending")) == [long]


def test_every_pattern_of_a_novel_is_found_by_its_phrase(reference_data):
    text = read_corpus([reference_data / "moby-dick.txt"], ReadingOptions()).documents[0].text
    result = searched(text)
    index = result.index
    assert (len(find(index, "Ishmael")), len(find(index, "Ishmael's"))) == (20, 1)
    phrases = result.phrase_of_each(result.patterns)
    for pattern, hits in zip(result.patterns, occurrences(index, phrases), strict=True):
        typed = find(index, as_query(index, result.phrase(pattern))).starts.tolist()
        uses = pattern_uses(result, pattern)
        assert len(otherwise_worded(uses, hits)) < len(uses), result.phrase(pattern)
        assert typed == hits.starts.tolist()


def test_single_words_are_counted_as_their_queries_find_them():
    index = index_of("Ships will sail. A ship is willing, and will see Rome.", "Rome has a ship.")
    words = single_words(index)
    assert [(w.text, w.count, w.documents) for w in words[:2]] == [("ship", 3, 2), ("Rome", 2, 2)]
    assert {word.text for word in words[2:]} == {"sail", "willing"}
    assert [len(find(index, word.query)) for word in words] == [word.count for word in words]


def test_a_stop_word_stays_one_inside_a_compound():
    index = index_of("Die Stadt und der Hin-und-Rückweg.", language="de")
    assert "und" not in [word.text for word in single_words(index)]
    assert found(index, "und") == ["und", "und"]


def test_company_is_what_stands_near_and_not_what_is_common():
    index = index_of(planted_text({"harbour of the Master": 30}, extra_sentences=300))
    best, *others = company(index, find(index, "harbour"))
    assert (best.text, best.count, best.total) == ("Master", 30, 30)
    assert len(others) <= 2


def test_a_star_finds_a_word_that_reading_cuts_in_two():
    index = index_of("I don't know. Do not go. It is done. We can’t, and cannot. Don’t go.")
    assert found(index, "don*") == ["don't", "done", "Don’t"]
    assert found(index, "can*") == ["can’t", "can"]
    assert found(index, "cann*") == ["cannot"]
    assert found(index, "don* go") == ["Don’t go"]
    assert found(index, "I ... don* ... know") == ["I don't know"]
