import pytest

from preprocessing import InputError
from tests.preprocessing.support import lines, read_file, said, text_of, texts
from tests.preprocessing.writers import as_zip, column, pdf_of


def test_html_is_parsed_as_in_a_browser():
    fonts = "".join(f"<p><font color=#{n}><b id={n}>tide" for n in range(3000))
    assert text_of("a.html", fonts).count("tide") == 3000
    assert text_of("a.html", "<div>" * 3000 + "fog&#146;s &check;") == "fog’s ✓"
    assert text_of("a.html", "<table><tr><td>fog</td></tr>tide</table>") == "tide\n\nfog"
    with pytest.raises(InputError, match="nested too deeply"):
        read_file("a.html", "<div>" * 30_000 + "tide")


def test_markdown_of_any_depth():
    nested = "".join(f"{'  ' * n}- fog\n" for n in range(60)) + "\n" + ">" * 200 + " buoy\n\ntide"
    text = text_of("a.md", nested)
    assert (text.count("fog"), text.count("buoy"), text[-4:]) == (60, 1, "tide")


def test_an_epub_2_contents_page():
    links = "".join(f'<p><a href="{n}.html">Fog {n}</a></p>' for n in range(4))
    package = (
        '<package><manifest><item id="a" href="a.html"/><item id="b" href="b.html"/></manifest>'
        '<spine><itemref idref="a"/><itemref idref="b"/></spine>'
        '<guide><reference type="toc" href="a.html#top"/></guide></package>'
    )
    for page in (links, "<p>Fog 1</p>"):
        book = {"META-INF/container.xml": '<c><rootfile full-path="p.opf"/></c>', "p.opf": package}
        assert text_of("a.epub", as_zip(book | {"a.html": page, "b.html": "<p>Tides"})) == "Tides"


def test_tei():
    play = """<TEI><teiHeader><title>Fog</title></teiHeader><text>
      <castList><head>Crew</head><castItem><role>Mate</role></castItem></castList>
      <div><head>Act 1</head><stage>Enter Mate.</stage><sp><speaker>MATE.</speaker><l>Pilots sou
      <lb break="no"/>nded<note>Buoys.</note></l><l><choice><sic>chanels</sic><corr>channels</corr>
      </choice>.</l></sp></div><div><head>Act 2</head><u who="#bo">Tides</u></div></text></TEI>"""
    corpus = read_file("a.xml", play, language="en")
    assert lines(corpus) == ["act 1", "pilot sound channel", "act 2", "tide", "buoy"]
    assert [part.name for part in corpus.documents[0].parts] == ["Act 1", "MATE", "Act 2", "bo"]


def test_jats():
    paper = """<!DOCTYPE article SYSTEM "jats.dtd"><article><front><article-meta><title-group>
      <article-title>Tides</article-title></title-group><aff>Sea College</aff><abstract><p>Fog
      lifts.</p></abstract></article-meta></front><body><sec><title>Caf&eacute;s</title><p>Pilots
      <xref ref-type="bibr">Quill 2001</xref> <italic>sounded</italic>.</p></sec></body>
      <back><ref-list><ref>Sea Press</ref></ref-list></back></article>"""
    assert text_of("a.nxml", paper) == "Tides\n\nFog lifts.\n\nCafés\n\nPilots sounded."


def test_other_xml_is_records_or_prose():
    text = "The pilot sounded the channel."
    for row in (f'<row id="7" body="{text}"/>', f"<post><id>7</id><body>{text}</body></post>"):
        corpus = read_file("a.xml", f"<all><posts>{row * 3}</posts></all>", language="en")
        assert [(each.text, each.metadata) for each in corpus.documents] == [
            (text, {"id": "7"})
        ] * 3
    prose = "<book><para>Pilots <term>sound</term>ed.</para><para>Tides turn.</para></book>"
    assert text_of("a.xml", prose) == "Pilots sounded.\n\nTides turn."


def test_xml_resolves_no_entity(tmp_path):
    (tmp_path / "other.txt").write_text("private")
    declared = f'<!ENTITY a SYSTEM "{(tmp_path / "other.txt").as_uri()}"><!ENTITY b "fog fog">'
    for body in ("<p>Tides &a; &b; turn.</p>", '<p n="1">The tides &a; &b; turn at noon.</p>'):
        for tag in ("p", "post"):
            source = f"<!DOCTYPE r [{declared}]><r>{body.replace('p', tag) * 2}</r>"
            corpus = read_file("a.xml", source, language="en")
            assert {"tide", "turn"} <= set(corpus.alphabet) <= {"tide", "turn", "noon"}


def test_latex():
    source = r"""\documentclass{article}\usepackage{url}\title{Tides}\begin{document}\maketitle
    Na\"ive \emph{pilots}\footnote{Fog lifts.} sounded $x^2$ 5\% \href{http://a.example}{of
    channels}~\citep[p.~4]{quill}. % buoys
    \begin{equation} y = z \end{equation}\begin{thebibliography}{9}\bibitem{quill} Sea Press
    \end{thebibliography}\end{document}"""
    corpus = read_file("a.tex", source, language="en")
    assert lines(corpus) == ["tide", "naïv pilot sound 5 channel", "fog lift"]


def test_conllu_words_are_as_written():
    rows = [("1-2", "del"), ("1", "de"), ("2", "el"), ("2.1", "x"), ("3", "mar")]
    sentence = "".join(f"{number}\t{form}" + "\t_" * 8 + "\n" for number, form in rows)
    source = f"# newdoc id = a\n{sentence}\n# newdoc id = b\n{sentence}"
    assert texts(read_file("a.conllu", source)) == ["del mar"] * 2
    cut = read_file("a.conllu", source[:-9])
    assert texts(cut) == ["del mar", "del"]
    assert "truncated at “3 mar" in said(cut, "unreadable")
    with pytest.raises(InputError, match="damaged or truncated"):
        read_file("a.conllu", "1\tmar")


def test_rtf_text_boxes_and_character_sets():
    box = r"{\shp{\*\shpinst{\shptxt Fog lifts.\par}}{\shprslt{\*\do{\dptxbxtext Fog lifts.}}}}"
    assert text_of("a.rtf", rf"{{\rtf1 Tides {box}turn.}}") == "Tides turn.\n\nFog lifts."
    fonts = r"{\fonttbl{\f0 Plain;}{\f1\fcharset204 Cyr;}}"
    source = rf"{{\rtf1\ansicpg1252\deff0{fonts}caf\'e9 \f1\'ec\'e8\'f0\plain  caf\'e9}}"
    assert text_of("a.rtf", source) == "café мир café"
    assert text_of("a.rtf", source, encoding="cp1253") == "cafι μθπ cafι"
    assert text_of("a.rtf", r"{\rtf1\mac caf\'8e}") == "café"


def test_a_figures_garbled_labels_are_left_out():
    body = column(["Pilots paid $4.50 (12%) to AT&T, and $5 or 6% more."])
    labels = [
        (60, 500 - 20 * n, text, "Courier") for n, text in enumerate(["3$4%56", '!"#$%', "&'(#)"])
    ]
    corpus = read_file("a.pdf", pdf_of([body + labels]), language="en")
    assert texts(corpus) == [body[0][2]]
    assert "figure's labels" in said(corpus, "boilerplate")


def test_a_numbered_list_has_no_line_numbers():
    items = [
        (x, 700 - 12 * n, text)
        for n in range(10)
        for x, text in ((40, f"{n + 1}"), (70, "Tar it."))
    ]
    assert "10" in text_of("a.pdf", pdf_of([items]))


def test_xml_of_no_known_kind_is_read_past_what_is_no_prose():
    source = (
        '<!-- draft one --><book xmlns="a"><p>Caf&eacute; &version; tides & <![CDATA[fog & gales]]>'
        f"<!-- check this --></p><picture>{'QUJD' * 80}</picture></book>"
    )
    corpus = read_file("a.unknown", source.removeprefix("<!-- draft one -->"))
    assert texts(corpus) == ["Café tides & fog & gales"]
    assert {each.rule: each.words for each in corpus.ledger} == {"comments": 2, "attachments": 1}
    kept = read_file("a.xml", source, keep=("comments",))
    assert " ".join(texts(kept)[0].split()) == "draft one Café tides & fog & gales check this"


def test_a_line_break_in_a_records_field_parts_its_words():
    rows = "".join(f"<row id='{n}'><say>The tide turns at<br/>noon {n}</say></row>" for n in "12")
    assert texts(read_file("a.xml", f"<log>{rows}</log>"))[0] == "The tide turns at noon 1"


def test_what_surrounds_the_records_of_xml_is_in_the_ledger():
    rows = "".join(f"<row id='{n}'><say>The tide turns at noon {n}</say></row>" for n in "12")
    source = f"<log><about>Harbour notes</about>{rows}</log>"
    entries = read_file("a.xml", source).ledger
    assert [(each.rule, each.words) for each in entries] == [("front-matter", 2)]
    assert texts(read_file("a.xml", source, keep=("front-matter",)))[2] == "Harbour notes"
