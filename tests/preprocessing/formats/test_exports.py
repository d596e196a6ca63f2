"""Captions, references, mail, chats and news, in the dialects that programs write."""

import json
from email.message import EmailMessage

import pytest

from tests.preprocessing.support import lines, read_file, said, text_of, texts


def english(name, content, **options):
    return read_file(name, content, language="en", **options)


def test_teams_captions():
    cues = [("Ada Quill", "Pilots sounded\nnorthern"), ("Ada Quill", "channels."), ("Bo", "Tides.")]
    source = "WEBVTT\n\nNOTE fog\n\n" + "\n\n".join(
        f"5c1-9f/{n}-0\n00:00:0{n}.000 --> 00:00:0{n}.900\n<v {name}>{text}</v>"
        for n, (name, text) in enumerate(cues)
    )
    corpus = english("a.vtt", source)
    assert lines(corpus) == ["pilot sound northern channel", "tide"]
    assert [part.name for part in corpus.documents[0].parts] == ["Ada Quill", "Bo"]
    assert "remarks" not in said(corpus, "boilerplate")


def test_subtitles_lose_sounds_and_looks_but_no_words():
    cues = ["{\\an8}<i>Pilots</i> [door slams]", "\nsaid: tides", "Stop.", "Stop.", "1851"]
    source = "\n\n".join(
        f"{n}\n00:00:0{n},000 --> 00:00:0{n + 1},000\n{text}" for n, text in enumerate(cues, 1)
    )
    assert lines(english("a.srt", source)) == ["pilot say tide stop", "stop", "1851"]


def test_pubmed_as_text_and_as_xml():
    text = "PMID- 1\nDP  - 2021 Mar\nTI  - Tides\n      turn.\nAB  - Fog lifts.\n\nPMID- 2"
    article = (
        "<PubmedArticle><MedlineCitation><PMID>1</PMID><Article><ArticleTitle>Tides <i>turn</i>."
        "</ArticleTitle><Abstract><AbstractText>Fog lifts.</AbstractText></Abstract>"
        "<PubDate><Year>2021</Year></PubDate></Article></MedlineCitation></PubmedArticle>"
    )
    for name, content in (("a.txt", text), ("a.xml", f"<Set>{article}</Set>")):
        first = english(name, content).documents[0]
        assert (first.text, first.metadata["year"]) == ("Tides turn.\n\nFog lifts.", "2021")


def test_bibtex_accents_repeated_keys_and_damage():
    entry = r'@Article{a, Title = {{Na\"{i}ve} caf{\'e}s}, abstract = "Up 5% \& $3 more"}'
    corpus = english("a.bib", f"{entry}\n{entry}\n@book{{b, title = {{Cut")
    assert texts(corpus) == ["Naïve cafés\n\nUp 5% & $3 more"] * 2
    assert "1 damaged record" in said(corpus, "unreadable")


def letter(body, subtype="plain", **encoding):
    message = EmailMessage()
    message["From"], message["Subject"] = "Adä <ada@example.org>", "Café"
    message.set_content(body, subtype, **encoding)
    return message


@pytest.mark.parametrize(
    "rest",
    [
        "On Mon, 4 Mar 2024 at 10:00, Bo Venn <bo@example.org>\nwrote:\n\n> Fog lifts.",
        "Am 04.03.2024 um 10:00 schrieb Bo Venn:\nFog lifts.",
        "-----Original Message-----\nFrom: Bo\n\nFog lifts.",
        "From: Bo Venn\nSent: Monday\n\nFog lifts.",
        "Kind regards,\n\nAda Quill\nHarbour Office",
        "Sent from my phone",
        "Regards,\nAda\n------- next part -------\nAn HTML attachment was scrubbed...\nURL: <a>",
    ],
)
def test_mail_loses_replies_and_signatures(rest):
    assert text_of("a.eml", bytes(letter(f"Tides turn.\n\n{rest}"))) == "Tides turn."


def test_mail_keeps_what_only_looks_like_them():
    body = "As Bo wrote:\nfog lifts.\n\nThanks!\n\nThe tides will turn at noon."
    assert text_of("a.eml", bytes(letter(body))) == body
    between = "Bo wrote:\n> Fog?\nIt lifts.\n> Tide?\nIt turns."
    assert text_of("a.eml", bytes(letter(between))) == "It lifts.\n\nIt turns."


def test_mail_is_decoded_and_attachments_are_named():
    page = '<p>Привет мир</p><div class="gmail_quote">Fog</div>'
    message = letter(page, "html", charset="koi8-r", cte="base64")
    message.add_attachment("Fog lifts.", filename="notes.txt")
    corpus = english("a.eml", bytes(message))
    assert texts(corpus) == ["Привет мир"]
    assert corpus.documents[0].metadata == {"From": "Adä <ada@example.org>", "Subject": "Café"}
    assert "attachments" in said(corpus, "boilerplate")


@pytest.mark.parametrize(
    "stamp",
    [
        "[13/12/23, 1:28:26\u202fPM]",
        "12/13/23, 1:28 PM -",
        "13.12.23, 13:28 -",
        "2023-12-13, 1:28 p.m. -",
        "13.12.23, 7:28 abends -",
        "13/12/2023, 1:28 in the afternoon -",
        "13/12/23 1:28:26 p. m. -",
        "13.12.2023 klo 13.28.26 -",
        "2023-12-13, 13 h 28 -",
        "13/12/23، 1:28 م -",
        "[2023-12-13 오후 1:28:26]",
        "[13:28, 13/12/2023]",
    ],
)
def test_whatsapp(stamp):
    rest = ["Ada added Bo", "Ada: Tides\nturn: soon", "Bo: \u200eimage omitted", "+44 1: Fog"]
    corpus = english("_chat.txt", "\n".join(f"{stamp} {each}" for each in rest))
    assert texts(corpus) == ["Tides\nturn: soon", "Fog"]
    assert [each.metadata["sender"] for each in corpus.documents] == ["Ada", "+44 1"]


@pytest.mark.parametrize(
    "message",
    [
        "Tides <Se editó este mensaje.>",
        "Tides \u200e<Diese Nachricht wurde bearbeitet.>",
        "Tides \u200eimage omitted",
        "Tides \u200e<attached: 01-PHOTO.jpg>",
        "chart.pdf • \u200e3 pages \u200edocument omitted\nTides",
        "POLL:\nOPTION: Tides (2 votes)",
        "@4412345678901 @\u2068Bo Venn\u2069 Tides",
    ],
)
def test_what_whatsapp_adds_to_a_message_is_no_event(message):
    assert lines(english("a.txt", f"13/12/23, 13:28 - Ada: {message}\n" * 2)) == ["tide"] * 2


@pytest.mark.parametrize("start", ["[2024-03-01 10:00:00] ERROR", "2024-03-01 10:00:00 - gauge"])
def test_a_log_is_no_chat(start):
    log = f"{start}: tide gauge failed\n" * 5
    assert len(english("a.log", log).documents) == 1


def test_messenger():
    said_last_first = ["Bo sent an attachment.", "Café 😀".encode().decode("latin-1"), "Tides"]
    messages = [
        {"sender_name": "Ada", "timestamp_ms": 1_700_000_000_000 - 1000 * n, "content": text}
        for n, text in enumerate(said_last_first)
    ]
    corpus = english("message_1.json", json.dumps({"participants": [], "messages": messages}))
    assert texts(corpus) == ["Tides", "Café 😀"]
    assert corpus.documents[1].metadata == {"sender": "Ada", "date": "2023-11-14 22:13:19"}


def test_telegram_pages():
    message = (
        '<div class="message default"><div class="body">{}<div class="text">{}</div></div></div>'
    )
    history = message.format('<div class="from_name">Ada </div>', "Tides") + message.format(
        "", "Fog"
    )
    corpus = english("messages.html", f'<div><div class="history">{history}</div></div>')
    assert [(d.text, d.metadata["sender"]) for d in corpus.documents] == [
        ("Tides", "Ada"),
        ("Fog", "Ada"),
    ]


def test_json_text_in_parts():
    body = ["Pilots ", {"type": "bold", "text": "sounded"}, " channels."]
    assert text_of("a.json", json.dumps([{"id": 1, "body": body}])) == "Pilots sounded channels."


def test_older_nexis():
    article = (
        "   1 of 2 DOCUMENTS\n\n   The Courier\n\n March 1, 2010 Monday\n Edition 1\n\nFog lifts"
        "\n\nBYLINE: Ada Quill\n\nLENGTH: 2 words\n\nTides turn.\n\nLOAD-DATE: March 2, 2010\n\n"
        "   Copyright 2010 The Courier\n\n"
    )
    corpus = english("a.txt", "Download Request: 1-2\n\n" + article * 2)
    assert texts(corpus) == ["Fog lifts\n\nTides turn."] * 2
    fields = corpus.documents[0].metadata
    assert (fields["Date"], fields["Byline"]) == ("March 1, 2010", "Ada Quill")


def test_lines_that_look_like_mail_headers_are_text():
    assert len(english("a.log", "10:00:00:1 tide\n" * 200).documents) == 1


def test_zoom_takes_any_name_but_not_any_colon():
    cues = ["Ada Q.: Tides", "1415555: Fog", "and so it is thus: buoys", "Ada Q.: Ropes"]
    source = "".join(f"00:0{n}.000 --> 00:0{n}.900\n{text}\n\n" for n, text in enumerate(cues))
    parts = english("a.vtt", f"WEBVTT\n\n{source}").documents[0].parts
    assert [part.name for part in parts] == ["Ada Q.", "1415555", "Ada Q."]


def test_numbered_ris_records_with_the_older_tags():
    record = "1. \nTY  - JOUR \nT1  - Tides\nY1  - 2014//\nN2\xa0 – Fog lifts.\nER  -  \n \n\n"
    corpus = english("a.txt", record * 2)
    assert texts(corpus) == ["Tides\n\nFog lifts."] * 2
    assert corpus.documents[0].metadata["year"] == "2014"


def test_messenger_pages():
    message = (
        '<div class="pam _a6-g"><h2 class="_a6-h">Ada</h2><div class="_a6-p"><div>{}</div>'
        '<ul><li>Bo</li></ul></div><div class="_a6-o">Mar 01, 2024</div></div>'
    )
    page = "".join(map(message.format, ["Fog", "Ada added Bo to the group.", "Tides"]))
    corpus = english("message_1.html", page)
    assert texts(corpus) == ["Tides", "Fog"]
    assert corpus.documents[0].metadata == {"sender": "Ada", "date": "Mar 01, 2024"}


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_nexis_with_a_labelled_headline_and_body(gap):
    fields = ["LENGTH: 2 words", "HEADLINE: Fog lifts", "LANGUAGE: ENGLISH", "BODY:\nTides turn."]
    article = f"1 of 1 DOCUMENT\n\nCourier\n\nMay 1, 1999\n\n{gap.join(fields)}\n\nLOAD-DATE: 1999"
    assert texts(english("a.txt", article)) == ["Fog lifts\n\nTides turn."]


@pytest.mark.parametrize(("day", "date"), [("Friday, ", "May 1, 2020"), ("", "1 de mayo de 2020")])
def test_nexis_dates_and_captions(day, date):
    article = f"Fog\nCourier\n{day}{date}\nLength: 2 words\nBody\nTides.\n\nGraphic\n\nBuoys."
    corpus = english("a.txt", f"{article}\nEnd of Document")
    assert lines(corpus) == ["fog", "tide", "buoy"]
    assert corpus.documents[0].metadata["Date"] == date


def test_a_date_typed_in_a_whatsapp_message_stays_in_it():
    plan = "Sailings\n14/12/23 9:00 - north channel"
    chat = f"13/12/23, 13:28 - Ada: {plan}\n13/12/23, 13:29 - Bo left\n13/12/23, 13:30 - Cy: Fog"
    assert texts(english("a.txt", f"{chat}\n13/12/23, 13:31 - Cy: Ice")) == [plan, "Fog", "Ice"]


def test_webex_names_and_a_long_silence():
    cues = [("Ada", "Tides."), ("Bo", "Pilots"), ("Bo", "Fog."), ("", "<v ->Buoys.")]
    source = "WEBVTT\n\n" + "\n\n".join(
        f'{n} "{name}" (12)\n00:0{n}:00.000 --> 00:0{n}:02.000\n{text}'
        for n, (name, text) in enumerate(cues)
    )
    corpus = english("a.vtt", source)
    assert lines(corpus) == ["tide", "pilot", "fog", "buoy"]
    assert [part.name for part in corpus.documents[0].parts] == ["Ada", "Bo"]


def test_zoom_speakers_who_speak_once():
    cues = ["Ada Quill: Tides.", "Fog.", "Bo Venn: Ropes.", "Buoys.", "Cy Marsh: Charts."]
    source = "".join(f"00:0{n}.000 --> 00:0{n}.900\n{text}\n\n" for n, text in enumerate(cues))
    assert lines(english("a.vtt", source)) == ["tide", "fog", "rope", "buoy", "chart"]
