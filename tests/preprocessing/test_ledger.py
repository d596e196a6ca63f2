"""Every word of a file's prose is an event, or stands in the ledger under a rule."""

import html
import re
from itertools import count
from pathlib import Path
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from preprocessing import FORMATS, RULES, InputError, ReadingOptions, Upload
from preprocessing.context import Context
from preprocessing.formats import detect_format
from preprocessing.ledger import Ledger, count_words
from tests.preprocessing.support import VERBATIM, lines, read_file, read_text, said
from tests.preprocessing.writers import WRITERS, as_zip, each_as, tagged

# Each "W" becomes a word of its own. These may stand in the prose of any format.
AWKWARD = [
    *("W W.", "W $3 W $5 W", "$W", "W $W$ W", "50% W", "W & W", "W # W", "W_ W", "'W", '"W'),
    *("(W", "W) W", "[W", "W] W", "[W] W", "W < W > W", "W, W; W | W", "* W", "> W", "W --> W"),
    *("W: W", "From: W\nTo: W", "From W\nW: W", "Thanks!\nW W", "Regards,\nW", "-- \nW", "--\nW"),
    *("W wrote:\n> W", "HIV- W", "NOTE W", "References\nW", "Contents\nW", "© 2020 W", "12\nW"),
    *("http://a.example/%20 W", "@W W", "W [laughs] W", "[deleted] W", "W &amp; W", "<b> W"),
    *("<!-- W", "<script> W", "{{W", "[[W", "```\nW", "---\nW", "10:30 W", "W\tW"),
]
# These are written in a format's own markup.
MARKUP = {
    "tex": [
        *(r"\url{a%b} W", r"\href{a%b}{W}", r"\verb|% W| W", r"\emph{W", "W} W", r"\[ W", "% W"),
        *(r"\begin{verbatim}W % W\end{verbatim}", r"\begin{align} W", r"\footnote{W} W"),
        *(r"\unknown[W]{W}", r"\cite[W]{a} W", r"\todo{W}", r"\author{W}", r"\item[W] W"),
        *(r"\section{W}", r"\begin{theorem}[W] W\end{theorem}", r"\end{document} W", r"\\[W"),
    ],
    "html": [
        *("<nav>W</nav>", "<p hidden>W</p>", "<footer>W</footer>", "<main>W W</main>", "<td>W"),
        *("<noscript>W</noscript>", "<div class=share>W", "<textarea>W", "<h1>W", "<svg>W</svg>"),
        *("<!-- W -->", "<!-- W"),
    ],
    "odt": [
        "<annotation><p>W</p></annotation>",
        "<note><p>W</p></note>",
        "<span display='none'>W</span>",
    ],
    "docx": ["<del><r><delText>W</delText></r></del>", "<r><rPr><vanish/></rPr><t>W</t></r>"],
    "rtf": [r"{\v W}", r"{\deleted W}", r"{\footnote W}", r"{\footer W}", r"\v W \v0 W", r"{\b W}"],
    "vtt": ["<v W>W <v W>W", "W\n\nNOTE W", "<i>W", "W\n\nW\nW", "W: W"],
    "wiki": [
        *("{{W|a=W}}", "[[a|W]] W", "[[File:a.jpg|W]]", "<ref>W</ref>", "<ref>W", "== W ==", "''W"),
        *("{|\n|W\n|}", "{|\n|W", "<!-- W -->", "[http://a.example W]", "<nowiki>W</nowiki>"),
    ],
}


def escaped(writer):
    return lambda paragraphs: writer(list(map(html.escape, paragraphs)))


def as_conllu(paragraphs):
    rows = ([f"{n}\t{word}" + "\t_" * 8 for n, word in enumerate(p.split(), 1)] for p in paragraphs)
    return "\n\n".join(map("\n".join, rows))


def as_wiki(paragraphs):
    pages = (f"<revision><text>{html.escape(text)}</text></revision>" for text in paragraphs)
    return f"<mediawiki>{tagged('page', pages)}</mediawiki>"


def as_vtt(paragraphs):
    cues = (f"00:{n:02}.000\t-->\t00:{n:02}.900\n{text}" for n, text in enumerate(paragraphs))
    return "\n\n".join(["WEBVTT", *cues])


def as_runs(paragraphs):
    runs = (text if "<" in text else f"<r><t>{text}</t></r>" for text in paragraphs)
    return as_zip({"word/document.xml": f"<d>{tagged('p', runs)}</d>"})


def as_rtf(paragraphs):
    return WRITERS["rtf"](
        [re.sub(r"[{}\\]", r"\\\g<0>", p).replace("\n", "\\line ") for p in paragraphs]
    )


PROSE_WRITERS = (
    WRITERS
    | {end: escaped(WRITERS[end]) for end in ("ods", "odt", "pptx", "xml")}
    | {"conllu": as_conllu, "wiki.xml": as_wiki, "vtt": as_vtt, "rtf": as_rtf}
    | {"bib": lambda paragraphs: WRITERS["bib"]([p.replace("{", "") for p in paragraphs])}
    | {"srt": lambda paragraphs: as_vtt(paragraphs).removeprefix("WEBVTT")}
    | {"eml": lambda paragraphs: "Subject: Log\n\n" + "\n\n".join(paragraphs)}
)
MARKUP_WRITERS = {
    "tex": WRITERS["tex"],
    "html": each_as("<p>TEXT</p>"),
    "odt": WRITERS["odt"],
    "docx": as_runs,
    "rtf": WRITERS["rtf"],
    "vtt": as_vtt,
    "wiki": as_wiki,
}
PLANTED = re.compile(r"zq[b-k]+x")


def planted(paragraphs):
    words = ("zq" + "".join(chr(ord("b") + int(digit)) for digit in str(n)) + "x" for n in count())
    return [re.sub(r"\bW\b|W(?=_)", lambda _: next(words), text) for text in paragraphs]


def check_account(name, paragraphs, write):
    paragraphs = planted(["W W W W sailed north.", *paragraphs, "W W W W came home."])
    content, words = write(paragraphs), set(PLANTED.findall(" ".join(paragraphs)))

    def counted(**options):
        corpus = read_file(name, content, language="en", **VERBATIM, **options)
        return corpus, set(PLANTED.findall(" ".join(corpus.alphabet)))

    with patch.object(Ledger, "add", autospec=True, side_effect=Ledger.add) as entered:
        corpus, events = counted()
    set_aside = set(PLANTED.findall(" ".join(call.args[2] for call in entered.call_args_list)))
    assert words - events - set_aside == set()
    assert sum(entry.words for entry in corpus.ledger) >= len(words - events)
    if words - events:
        assert counted(keep=tuple(RULES))[1] == words


@pytest.mark.parametrize("ending", PROSE_WRITERS)
@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.lists(st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=4), min_size=3, max_size=6))
def test_no_word_of_the_prose_is_lost(ending, paragraphs):
    check_account(f"a.{ending}", list(map("\n".join, paragraphs)), PROSE_WRITERS[ending])


@pytest.mark.parametrize("kind", MARKUP)
@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.data())
def test_no_word_among_markup_is_lost(kind, data):
    paragraphs = data.draw(st.lists(st.sampled_from(MARKUP[kind]), min_size=2, max_size=8))
    check_account("a.xml" if kind == "wiki" else f"a.{kind}", paragraphs, MARKUP_WRITERS[kind])


def test_every_format_of_prose_is_tried():
    files = (
        Upload(f"a.{end}", write(["Tides.", "Fog."]))
        for end, write in WRITERS.items()
        if "gz" not in end
    )
    tried = {detect_format(file, Context(ReadingOptions())) for file in files} | {"conllu"}
    assert FORMATS.keys() - tried == {"lines", "tokens", "spmf"}


LETTER = "Subject: Log\n\nTides turn at www.a.example now.\n> Fog lifts at noon\n-- \nAda Quill"


def test_an_entry_has_its_words_examples_and_files():
    entries = read_file("a.eml", LETTER, language="en").ledger
    assert [(each.rule, each.words, each.examples, each.files) for each in entries] == [
        ("quoted", 4, ("> Fog lifts at noon",), ("a.eml",)),
        ("signatures", 2, ("-- Ada Quill",), ("a.eml",)),
        ("addresses", 1, ("www.a.example",), ("a.eml",)),
    ]


def test_a_switch_changes_only_its_own_rule():
    corpus = read_file("a.eml", LETTER, language="en", keep=("signatures",))
    assert lines(corpus) == ["tide turn", "ada quill"]
    assert [entry.rule for entry in corpus.ledger] == ["quoted", "addresses"]
    with pytest.raises(InputError, match=r"“signature” is not a rule.*signatures"):
        read_file("a.eml", LETTER, keep=("signature",))


def test_no_other_rule_takes_back_a_signature_that_is_kept():
    box = "".join(f"From ada\nSubject: Log\n\nTide {n}.\n-- \nSea Office\n\n" for n in range(9))
    corpus = read_file("a.mbox", box, language="en", keep=("signatures",), stem=False)
    assert (lines(corpus).count("sea office"), corpus.ledger) == (9, ())


def test_keeping_boilerplate_does_not_show_hidden_text():
    page = "<nav>Home</nav><p>Tides turn.<p hidden>Fog"
    corpus = read_file("a.html", page, language="en", keep_boilerplate=True)
    assert lines(corpus) == ["home", "tide turn"]
    assert [entry.rule for entry in corpus.ledger] == ["hidden"]


def test_a_word_that_two_rules_take_is_entered_once():
    corpus = read_text("Tides turn.\n© 2020 Sea Press, www.a.example", language="en")
    assert [(entry.rule, entry.words) for entry in corpus.ledger] == [("copyright", 4)]


def test_words_are_counted_in_any_script():
    assert [count_words(text) for text in ("-- a well-worn log >", "港口 渡轮时刻", "")] == [
        3,
        3,
        0,
    ]


def test_a_warning_comes_when_far_less_is_read_than_a_file_holds():
    prose = "".join(
        f"<p>The harbour board agreed timetable {'x' * n} for the pier." for n in range(1, 20)
    )
    warning = said(read_file("a.html", f"<p>Tides turn.<script> {prose}"), "unreadable")
    assert re.match("a.html: far less was read.*“The harbour board", warning)
    for page in (
        prose,
        f"<p>Tides turn.<div hidden>{prose}",
        f"<style>{'p {top: 0}' * 500}</style>Tides",
    ):
        assert not said(read_file("a.html", page), "unreadable")


@pytest.mark.parametrize("kind", ["utf-16", "chinese", "docx"])
def test_the_warning_sees_into_other_encodings_scripts_and_containers(kind):
    line = "The board agreed a timetable {} for it. "
    line = "港务局同意了码头渡轮的新时刻表{}。" if kind == "chinese" else line
    prose = "<p/>".join(line.format(("潮" if kind == "chinese" else "x") * n) for n in range(1, 30))
    if kind == "docx":
        body = "<d><p><r><t>Tides turn.</t></r></p></d>"
        corpus = read_file("a.docx", as_zip({"word/document.xml": body, "word/chart.xml": prose}))
    else:
        page = f"<p>Tides turn.<script>{prose}"
        corpus = read_file("a.html", page.encode("utf-16" if kind == "utf-16" else "utf-8"))
    assert "far less was read" in said(corpus, "unreadable")


def test_the_manual_names_each_rule():
    manual = (Path(__file__).parents[2] / "docs" / "ledger.md").read_text("utf-8")
    assert [rule for rule in RULES if f"`{rule}`" not in manual] == []
