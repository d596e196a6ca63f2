"""Synonyms and spellings count as one word, and some words negate only in some places."""

import pytest

import sqs
from preprocessing import synonym_sets
from sqs.find import find
from sqs.text.index import TextIndex
from sqs.text.negation import negating
from sqs_app.cli import main
from tests.preprocessing.formats.test_surveys import SURVEYS
from tests.preprocessing.support import lines, read, read_text, spans

SETS = {"staff": ["employee", "front desk"], "car park": "parking lot, garage"}
TEXTS = [
    *(f"The {who} were rude." for who in ("staff", "employees", "front desks")),
    *(f"The {where} was full." for where in ("car park", "parking-lot", "garage")),
]


def hits(corpus, query):
    return len(find(TextIndex(corpus), query))


@pytest.fixture(scope="module")
def analysis():
    return sqs.analyse(TEXTS * 10, synonyms=SETS)


def test_synonyms_are_one_in_phrases_queries_and_themes(analysis):
    assert lines(analysis.corpus)[:6] == ["staff rude"] * 3 + ["car_park full"] * 3
    for query in "staff", "employee", "front desk", "garages", "parking lot was full":
        assert len(analysis.find(query)) == 30, query
    assert len(analysis.find('"front desks"')) == 10
    named = analysis.with_themes(examples={"People": "employee", "Cars": "car park"})
    assert named.themes()["count"].tolist()[:2] == [30, 30]
    assert set(analysis.with_themes(several=True).themes()["count"]) - {0} == {30}


def test_synonyms_are_saved_and_applied(analysis, tmp_path):
    analysis.save(tmp_path / "a.sqs")
    opened = sqs.load(tmp_path / "a.sqs")
    assert len(opened.find("garage")) == 30
    assert opened.apply(["A rude employee"]).corpus.alphabet == ("rude", "staff")


@pytest.mark.parametrize(
    ("language", "members", "text", "found"),
    [
        ("en", "staff, front desk", "The front, desk and a front. Desk or front desk", 1),
        ("en", "helpdesk, IT", "It broke, so I rang IT about it and the helpdesk came", 2),
        ("de", "WLAN, Wi-Fi", "Kein WLAN, kein WiFi und kein Wi-Fi im Zimmer", 3),
        ("zh", "员工，服务员", "服务员很好，员工很忙，服务很慢。", 2),
    ],
)
def test_a_member_is_matched_whole_in_any_script(language, members, text, found):
    sets = synonym_sets([members])
    corpus = read_text(text, language=language, synonyms=sets)
    assert hits(corpus, sets[0][0]) == found


def test_the_command_reads_a_file_of_sets(tmp_path, capsys):
    (tmp_path / "a.txt").write_text("The employees left.")
    (tmp_path / "sets.csv").write_text('# People\n"staff";"employee";;\n', "utf-16")
    main(["events", str(tmp_path / "a.txt"), "--synonyms", str(tmp_path / "sets.csv")])
    assert capsys.readouterr().out.split()[0] == "staff"


@pytest.mark.parametrize(
    ("given", "said"),
    [(["staff team"], "has no synonym"), (["a, b", "c, B"], "synonym of both “a” and “c”")],
)
def test_a_list_that_cannot_be_meant_is_refused(given, said):
    with pytest.raises(sqs.InputError, match=said):
        synonym_sets(given)


@pytest.mark.parametrize("query", ["wifi", "Wi-Fi", "wi fi"])
def test_spellings_count_together_unasked(query):
    assert hits(read(SURVEYS / "spellings.csv"), query) == 12
    german = "Das wi fi ist lahm, das Wi-Fi ist teuer und das wifi stockt."
    corpus = read_text(german, language="de")
    assert hits(corpus, query) == 3
    assert spans(corpus)[0] == "wi fi"
    assert hits(read_text(german, language="de", word_rules=2), "wifi") == 1


def test_abbreviated_grammar_is_no_event():
    assert not {"z", "b"} & set(read(SURVEYS / "abbreviations.csv").alphabet)
    assert read_text("Le bus, p. ex. le soir", language="fr").alphabet == ("bus", "soir")
    assert lines(read_text("Der Bus, z.B. im Sommer", language="de")) == ["bus sommer"]


@pytest.mark.parametrize(
    ("language", "text", "query", "is_negated"),
    [
        ("en", "The food was not so good.", "good", True),
        ("en", "It was not cheap so we left.", "left", False),
        ("fr", "Personne ne répond au téléphone.", "répond", True),
        ("fr", "Il n'y a personne à l'accueil.", "accueil", True),
        ("fr", "Une personne répond au téléphone.", "répond", False),
        ("fr", "Cette personne ne fait que sourire.", "sourire", False),
        ("zh", "千万别买这个。", "买", True),
        ("zh", "房间特别干净。", "干净", False),
        ("zh", "别人推荐的。", "推荐", False),
    ],
)
def test_a_negation_may_depend_on_its_neighbours(language, text, query, is_negated):
    index = TextIndex(read_text(text, language=language))
    starts = find(index, query).starts_by_term[0]
    assert (negating(index, starts, starts + len(query)) >= 0).tolist() == [is_negated]
