import pytest

from tests.preprocessing.support import lines, read_file, read_text, said, spans, texts, words

REFERENCES = "\n".join(f"[{n}] A. Quill. Tides. Sea Press, pp. 1-9, 200{n}." for n in range(1, 5))
PAPER = "Pilots sounded the northern channel{}. " * 6


@pytest.mark.parametrize(
    ("noisy", "clean"),
    [
        ("the pilot&amp;#39;s caf&eacute; &#146;round", "the pilot's café ’round"),
        ("the pilot #39;s AT amp;T  quot;chart quot;", 'the pilot\'s AT&T "chart"'),
        ('a &lt;A HREF="http://a.example/b c"&gt;chart&lt;/A&gt;', "a chart"),
        ("tides&lt;p&gt;charts", "tides\n\ncharts"),
        ("RT @ada_q: tides https://t.co/x1 (www.example.org/a) ada@example.org", "tides"),
        ("a [chart](https://example.org/a) by u/ada_q [deleted]", "a chart by"),
        ("the pilotâ€™s cafÃ© in Ã‰vora", "the pilot’s café in Évora"),
        ("the pilotÃ¢â‚¬â„¢s chart", "the pilot’s chart"),
        (r"b'the pilot\xe2\x80\x99s\nchart \xf0\x9f\x98\x80'", "the pilot’s chart"),
        (
            "Tides ![gif](giphy|a1) *I am a bot, and this action was performed automatically.*",
            "Tides",
        ),
        (
            "AIMS: {0}Materials and methods: {0}MAIN RESULTS: {0}".format(PAPER.format(*[""] * 6)),
            PAPER.format(*[""] * 6) * 3,
        ),
        ("The_DT pilot_NN sounded_VBD it_PRP ._.", "The pilot sounded it."),
        ("The/at pilot/nn sounded/vbd it/ppo ./.", "The pilot sounded it."),
        ("Tides turn. (C) 2021 Sea Ltd. All rights reserved.", "Tides turn."),
        ("© 2016 Sea Ltd. Tides turn.", "Tides turn."),
        (
            PAPER.format(*[" (see Quill & Venn, 2001a; de Bo 1999, p. 4)"] * 6),
            PAPER.format(*[""] * 6),
        ),
        (
            PAPER.format(*[" [1, 2]"] * 6)
            + f"\n\n7. References\n{REFERENCES}\n\nAppendix\n\nIn 1999.",
            PAPER.format(*[""] * 6) + "\n\nAppendix\n\nIn 1999.",
        ),
    ],
    ids=lambda text: text[:20],
)
def test_noise_is_masked_reported_and_can_be_kept(noisy, clean):
    options = {"language": "en", "keep_stop_words": True, "stem": False}
    given, file = read_text(noisy, **options), read_file("a.txt", noisy, **options)
    assert lines(given) == lines(file) == words(clean)
    assert texts(given) == [noisy]
    assert said(given, "boilerplate")
    assert words(noisy, keep_boilerplate=True) != words(clean)


def test_offsets_into_the_callers_string_hold():
    corpus = read_text("&quot;caf&eacute;&quot; &amp; @ada_q tides", language="en")
    assert spans(corpus) == ["caf&eacute;", "tides"]
    (document,) = corpus.documents
    assert [document.text[slice(*span)] for span in document.asides] == ["@ada_q"]


def test_a_heading_alone_makes_no_reference_list():
    text = "Tides.\n\nReferences\n\n" + "She asked for one in 1999 and did not get it. " * 6
    assert not read_text(text).documents[0].asides


@pytest.mark.parametrize(
    "first", ["", "Port Office. On the state of all the buoys we own, 1999.\n"]
)
def test_a_reference_list_ends_where_prose_goes_on(first):
    listed = f"References\n{first}{REFERENCES}"
    prose = "The wall was built again in 1851. " * 6
    (document,) = read_text(f"Tides.\n\n{listed}\n\n{prose}").documents
    assert [document.text[slice(*span)] for span in document.asides] == [listed]
