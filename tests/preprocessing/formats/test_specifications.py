"""What each format's specification allows, and what an unclosed or misjudged construct costs."""

import html
from pathlib import Path

import pytest

from tests.preprocessing.support import VERBATIM, lines, read, read_file, text_of, texts
from tests.preprocessing.writers import as_zip

INPUTS = Path(__file__).parents[1] / "inputs"
HEADER = "From: ada@example.org\nSubject: Tides\n"


def counted(name, content, **options):
    return " ".join(lines(read_file(name, content, language="en", **VERBATIM, **options)))


def ledger(name, content):
    return {each.rule: each.words for each in read_file(name, content, language="en").ledger}


@pytest.mark.parametrize(
    ("name", "phrase", "count", "absent"),
    [
        ("percent-in-address.tex", "ferry timetable", 12, "example"),
        ("dollars.bib", "harbour towns", 3, "alpha"),
        ("dollars.bib", "α route", 3, "alpha"),
        ("wrapped.ris", "hiv and malaria related illness in the harbour clinic", 3, "jour"),
        ("itinerary.eml", "ferry timetable", 1, "example"),
        ("tabs.vtt", "ferry timetable", 6, "00"),
        ("wiki.xml", "the pier is in the harbour", 4, "infobox thumb district category"),
        ("whatsapp-bom.txt", "ferry timetable", 8, "person"),
        ("mailman.mbox", "ferry timetable", 6, "alternative deleted"),
    ],
)
def test_the_inputs(name, phrase, count, absent):
    corpus = read(INPUTS / name, language="en", **VERBATIM)
    assert " ".join(lines(corpus)).count(phrase) == count
    assert set(absent.split()).isdisjoint(corpus.alphabet)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (r"\href{http://a.example/5%20#b}{sea} air", "sea air"),
        (r"\verb|50% {| air", "air"),
        (r"\verb+\end{document}+ air", "air"),
        (r"\lstinline{a % $} air", "air"),
        ("\\begin{verbatim}\n% $ {\n\\begin{document}\\end{verbatim} air", "air"),
        ("\\begin{Verbatim}[a]\nx = 5 % 2 \\end{Verbatim} air", "air"),
        ("% \\begin{verbatim}\nair", "air"),
        (r"sea\\% note", "sea"),
        (r"$3 for sea and $5 for air", "3 for sea and 5 for air"),
        (r"$ a + b $ sea \(c\) air \[d\] $$ e $$", "sea air"),
        ("sea $ air", "sea air"),
        (r"sea \[ air", "sea air"),
        (r"sea \cite{air", "sea air"),
        (r"sea \cite[air", "sea air"),
        (r"sea \url{air", "sea air"),
        (r"sea } air \end{quote}", "sea air"),
        (r"sea \begin{equation} air", "sea air"),
        (r"sea \frac", "sea"),
        ("{" * 2000 + "sea" + "}" * 2000, "sea"),
    ],
    ids=lambda value: value[:30],
)
def test_latex_loses_nothing_after_a_construct(source, words):
    rest = "\n\nfog $x$ lifts \\begin{equation}y\\end{equation} [soon]"
    assert counted("a.tex", f"tide {source}{rest}") == f"tide {words} fog lifts soon"


def test_latex_accounts_for_what_is_no_prose():
    source = r"Tide\todo{ask Bo} \verb|a b c| $x + y$ \url{a.example}\thanks{Our crew} % one two"
    assert ledger("a.tex", source) == {
        "comments": 4,
        "code": 3,
        "formulas": 2,
        "front-matter": 2,
        "addresses": 1,
    }


@pytest.mark.parametrize("separator", ["From ", "From ada", "From - Mon Mar  4 10:00:00 2024"])
def test_an_mbox_is_cut_at_its_separators_only(separator):
    body = "From 10:30 we sail\nRoute: north\n\nFrom Hull\nWind: west"
    box = f"{separator}\nX-Mailer: a\n{HEADER}\n{body}\n\n" * 2
    assert texts(read_file("a.mbox", box, language="en")) == [body] * 2


def test_flowed_lines_are_joined_without_their_space():
    kind = "Content-Type: text/plain; format=flowed; DelSp=Yes\n\n"
    body = "The time \ntable is  \nnew. \n> Fog li \n> fts.\n From Hull. \n-- \nAda"
    assert text_of("a.eml", HEADER + kind + body) == "The timetable is new.\n\nFrom Hull."


@pytest.mark.parametrize(
    "body",
    [
        "Hi Bo,\nThanks!\nMonday\nFerry Timetable",
        "Tides turn.\nThanks!\nBring maps\nand boots",
        "Tides turn.\nThanks!\nAda\nFerries leave early.",
        "Tides turn.\n\nFrom: Hull\nTo: Bergen\nDate: 4 March\n\nFerries leave early.",
        "Tides turn.\n--- Original plan ---\nFerries leave early.",
        "Tides turn.\nAt 10:30 the pilot wrote:\nFerries leave early.",
        "Tides turn.\n--\nFerries leave early.",
        f"Tides turn.\n{'_' * 30}\nFerries leave early.",
        "Tides turn.\nSent from my desk, the parcel took three weeks to arrive.",
    ],
)
def test_mail_keeps_what_a_rule_is_unsure_of(body):
    assert text_of("a.eml", f"{HEADER}\n{body}") == body


def test_a_postscript_outlives_the_signature():
    body = "Tides turn.\n\nThanks,\nAda\n\nP.S. Bring the maps."
    assert text_of("a.eml", f"{HEADER}\n{body}") == "Tides turn.\n\nP.S. Bring the maps."


@pytest.mark.parametrize(
    "rest",
    [
        f"\nTides turn.\n---------- Forwarded message ---------\n{HEADER}\nFog lifts.",
        "Content-Type: multipart/mixed; boundary=b\n\n--b\n\nTides turn.\n--b\n"
        f"Content-Type: message/rfc822\n\n{HEADER}\nFog lifts.\n--b--",
    ],
)
def test_forwarded_mail_is_counted_only_on_request(rest):
    assert counted("a.eml", HEADER + rest) == "tides turn"
    assert counted("a.eml", HEADER + rest, keep=("forwarded",)).endswith("fog lifts")


def test_each_voice_on_a_line_has_its_turn():
    source = (
        "WEBVTT\n\n00:01.000 --> 00:02.000\tline:0\n<v Ada>Tides.</v> <v.loud\tBo>If a <b or fog."
    )
    (document,) = read_file("a.vtt", source + "\n\nNOTEBOOKS are wet.\n\n", language="en").documents
    assert [
        (part.name, document.text[part.start_char : part.end_char]) for part in document.parts
    ] == [
        ("Ada", "[0:00:01] Ada: Tides."),
        ("Bo", "[0:00:01] Bo: If a <b or fog. NOTEBOOKS are wet."),
    ]


def test_a_cue_with_a_broken_time_keeps_its_words():
    source = "1\n00:00:01,000 -> 2\nTides\n\n2\n00:00:03,000 --> 00:00:04,000\nturn.\n"
    assert counted("a.srt", source).endswith("tides turn")


def test_a_wrapped_line_ends_no_reference():
    source = "TY  - JOUR\nAB  - Seen in the\nER - a busy ward - and the\nUK - wide.\nER  -\n"
    assert text_of("a.ris", source) == "Seen in the ER - a busy ward - and the UK - wide."


def test_a_hidden_slide_is_counted_only_on_request():
    content = (
        '<content><style name="off"><drawing-page-properties visibility="hidden"/></style><body>'
        '<page><p>Tides</p></page><page style-name="off"><p>Fog lifts</p></page></body></content>'
    )
    slides = as_zip({"content.xml": content})
    assert (counted("a.odp", slides), ledger("a.odp", slides)) == ("tides", {"hidden": 2})
    assert counted("a.odp", slides, keep=("hidden",)) == "tides fog lifts"


def test_an_unclosed_comment_hides_no_markdown():
    assert counted("a.md", "Tides\n\n<!-- turn\n\nFog lifts") == "tides turn fog lifts"
    assert ledger("a.md", "Tides <!-- ask Bo --> turn") == {"comments": 2}


def test_wiki_markup():
    source = """{{Box|a={{b}}|c=[[d]]}}
'''Tides''' [[turn]]ed<ref name=a>Sea {{e}}</ref><ref name=a />
== Fog ==
* It [http://a.example lifts] <span style="top: 0">at</span>&nbsp;[[Noon (time)|noon]].
{| class="wikitable"
|-
! scope="col" | Pier !! Quay
|}
[[Datei:a.jpg|mini|A [[pier]]]] {{ Ships [[ sail <ref> on"""
    spaces = '<namespace key="6">Datei</namespace>'
    page = f"<page><revision><text>{html.escape(source)}</text></revision></page>"
    export = f"<mediawiki>{spaces}{page}</mediawiki>"
    assert counted("a.xml", export) == "tides turned fog it lifts at noon pier quay ships sail on"
    assert ledger("a.xml", export) == {"templates": 9, "references": 2}
