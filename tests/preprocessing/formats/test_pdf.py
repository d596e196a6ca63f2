"""Page layout: columns, running heads, broken words and footnotes."""

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from preprocessing import Upload
from preprocessing.formats.pdf.columns import Box, lay_out
from preprocessing.formats.pdf.words import in_logical_order
from tests.preprocessing.support import read, read_file, said, text_of, texts
from tests.preprocessing.writers import column, pdf_of, saved

LEFT = [
    "Every morning the harbour pilot",
    "rowed out beyond the breakwater",
    "and sounded the channel while",
]
RIGHT = [
    "her apprentice wrote the depths",
    "into a small notebook that was",
    "kept dry under an oilskin coat.",
]


@pytest.mark.parametrize(
    "drawn",
    [
        column(LEFT) + column(RIGHT, x=320),
        column(RIGHT, x=320) + column(LEFT),
        [line for row in zip(column(LEFT), column(RIGHT, x=320), strict=True) for line in row],
    ],
    ids=["left first", "right first", "row by row"],
)
def test_columns_are_read_in_order(drawn):
    assert text_of("a.pdf", pdf_of([drawn])) == " ".join(LEFT + RIGHT)


def test_words_are_rejoined_across_lines_and_pages():
    bodies = [
        ["The pilot knew the inter-", "national rules of navi-"],
        ["gation by heart,", "she said."],
    ]
    pages = [[*column(body), (300, 30, f"Page {n} of 2")] for n, body in enumerate(bodies, 1)]
    expected = "The pilot knew the international rules of navigation by heart, she said."
    assert text_of("a.pdf", pdf_of(pages)) == expected


def test_headers_that_alternate_or_follow_the_chapter():
    heads = ["Annals", "Tides", "Annals", "Tides", "Annals", "Tides"] + ["Annals", "Reefs"] * 3
    pages = [
        [(60, 770, f"{n} {head}"), *column([f"{letter} words and", f"more {letter}"])]
        for n, (head, letter) in enumerate(zip(heads, "abcdefghijkl", strict=True))
    ]
    assert text_of("a.pdf", pdf_of(pages)).split() == [
        word for letter in "abcdefghijkl" for word in (letter, "words", "and", "more", letter)
    ]


@pytest.mark.parametrize("body", [LEFT + RIGHT, LEFT, ["The pilot sounded the channel."]])
def test_a_body_that_repeats_is_not_a_header(body):
    assert text_of("a.pdf", pdf_of([column(body, y=770)] * 4)).split() == " ".join(body * 4).split()


def test_scanned_pages_are_pointed_out_and_blank_ones_are_not():
    def save(stream):
        canvas = Canvas(stream)
        canvas.drawString(60, 700, LEFT[0])
        canvas.showPage()
        canvas.showPage()
        canvas.drawInlineImage(Image.new("L", (8, 8)), 0, 0)
        canvas.save()

    assert "1 of 3 pages" in said(read_file("a.pdf", saved(save)), "unreadable")


def test_running_heads_in_text_with_form_feeds():
    pages = [f"Annals\n\n{line}\n\n- {n} -\n" for n, line in enumerate(LEFT)]
    assert text_of("a.txt", "\f".join(pages)) == "\n".join(LEFT)


def test_right_to_left_words_that_were_drawn_backwards_are_turned():
    word = "السلام"
    assert in_logical_order(word, [6, 5, 4, 3, 2, 1]) == word
    assert in_logical_order(f".{word[::-1]}", [0, 1, 2, 3, 4, 5, 6]) == f"{word}."
    assert in_logical_order(f"{word[::-1]}.", [1, 2, 3, 4, 5, 6, 0]) == f"{word}."
    assert in_logical_order("السالم", [6, 5, 4, 3, 3, 1]) == word


def test_a_right_to_left_row_is_read_by_place():
    drawn = [("הלכנו", 90, 120), ("אתמול", 54, 84), ("New", 0, 20), ("York", 25, 50), (".", 87, 90)]
    words = [(Box(*word, top=0, bottom=10), 0) for word in drawn]
    (line,) = lay_out(words, Box("", 0, 600, 0, 800)).lines
    assert line.box.text == "הלכנו. אתמול New York"


def typeset(pages):
    """Each page is a list of (y, runs), and each run is (text, size, rise, space before)."""

    def save(stream):
        canvas = Canvas(stream, pagesize=(600, 800))
        for page in pages:
            for y, runs in page:
                x = 60
                for text, size, rise, space in runs:
                    canvas.setFont("Helvetica", size)
                    canvas.drawString(x + space, y + rise, text)
                    x += space + canvas.stringWidth(text)
            canvas.showPage()
        canvas.save()

    return saved(save)


def body_rows(rows):
    return [(700 - 12 * index, [(text, 10, 0, 0)]) for index, text in enumerate(rows)]


def test_a_sentence_runs_on_past_the_footnotes():
    first, second = body_rows(LEFT), body_rows(RIGHT)
    first[0][1].append(("1", 6, 4, 0))
    first.append((300, [("1", 5, 3, 0), ("Licensed in 1851 by the", 8, 0, 0)]))
    second.append((300, [("board of the port.", 8, 0, 0)]))
    body = " ".join(LEFT + RIGHT).replace("pilot", "pilot¹")
    note = "¹Licensed in 1851 by the board of the port."
    assert text_of("a.pdf", typeset([first, second])) == f"{body}\n\n{note}"


def test_small_print_within_the_body_stays_in_place():
    rows = body_rows([*LEFT, "", *RIGHT])
    rows[3][1][:] = [("1 fathom is six feet", 8, 0, 0)]
    assert text_of("a.pdf", typeset([rows])).endswith(RIGHT[-1])


def test_a_hyphen_drawn_apart_from_its_word():
    rows = body_rows(["The pilot knew all the inter", "national rules by heart."])
    rows[0][1].append(("-", 10, 0, 2.5))
    assert "international" in text_of("a.pdf", typeset([rows]))


def test_a_header_that_one_page_files_share():
    bodies = [f"{word.title()} was sounded." for word in ("north", "south", "east")]
    files = [
        Upload(f"{n}.pdf", pdf_of([[(60, 770, f"Port memo {n}"), *column([body], y=600)]]))
        for n, body in enumerate(bodies)
    ]
    corpus = read(*files)
    assert texts(corpus) == bodies
    assert [(each.rule, len(each.files)) for each in corpus.ledger] == [("page-margins", 3)]
    assert all("memo" in text for text in texts(read(*files, keep_boilerplate=True)))
    assert all("memo" in text for text in texts(read(*files[:1] * 3)))
