"""What a format writes for its own purposes is not the author's text."""

import io
import zipfile

from tests.preprocessing.support import text_of


def test_text_that_was_moved_in_word_is_read_only_where_it_now_stands():
    moved = "<w:r><w:t>The ship sank. </w:t></w:r>"
    body = (
        '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">'
        f'<w:body><w:p><w:moveFrom w:id="1" w:author="A">{moved}</w:moveFrom>'
        "<w:r><w:t>A storm rose. </w:t></w:r>"
        f'<w:moveTo w:id="2" w:author="A">{moved}</w:moveTo></w:p></w:body></w:document>'
    )
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", body)
    assert text_of("draft.docx", file.getvalue()) == "A storm rose. The ship sank."


def test_a_line_that_a_mailbox_escaped_is_the_senders_own_and_a_quoted_one_is_not():
    mailbox = (
        "From ann@example.org Mon Mar  4 09:00:00 2024\n"
        "From: Ann <ann@example.org>\nSubject: Buses\n\n"
        "The timetable changes.\n\n"
        ">From Monday the night bus runs hourly.\n\n"
        ">>From what I hear it was cancelled.\n\n"
        "Tell the drivers.\n"
    )
    lines = text_of("list.mbox", mailbox).splitlines()
    assert "From Monday the night bus runs hourly." in lines
    assert not any(line.startswith("From what") for line in lines)
