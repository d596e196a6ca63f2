"""What the brief says. Its length on paper is tested in a browser, in test_printing.py."""

import re
from pathlib import Path

import pytest
from selectolax.lexbor import LexborHTMLParser

import sqs
from sqs.exports import brief_html, messages, methods, report_html
from sqs.text import Kept
from sqs.themes import themes
from sqs_app.cli import main
from tests.sqs.builders import HOSTILE
from tests.sqs.exports.reviews import coded, reviews
from tests.sqs.exports.test_handing_in import INTERVIEW


@pytest.fixture(scope="module")
def analysis():
    return coded(reviews())


def parsed(analysis):
    return LexborHTMLParser(brief_html(analysis._result).decode())


def words(node):
    return " ".join(node.text().split())


def rows(page, table):
    own = page.css("table.rows")[table].css("table.rows > * > tr")
    return [[words(cell) for cell in row.iter()] for row in own]


def test_the_chart_has_the_pages_counts_and_their_base_and_bars_that_word_keeps(analysis):
    page, found = parsed(analysis), themes(analysis._result)
    heads, *charted = rows(page, 0)
    assert heads == ["Theme", "", "Of 240 texts", "Praise", "Complaints"]
    assert [(row[0], row[2]) for row in charted[:-1]] == [
        (each.label, f"{len(each.members)} ({len(each.members) / 240:.0%})")
        for each in found.listed
    ]
    staff = found.listed[0]
    assert charted[0][3:] == [str(staff.praise), str(staff.complaints)]
    widths = [float(cell.attributes["width"][:-1]) for cell in page.css("td[bgcolor]")[:2]]
    shares = [100 * each / len(staff.members) for each in (staff.praise, staff.complaints)]
    assert widths == pytest.approx(shares, abs=0.1)
    assert "Branch: East (80), North (80), West (80)" in words(page.body)
    assert "using our own list of themes" in words(page.body) and "unchecked" in words(page.body)


def test_a_difference_is_worded_plainly_with_both_bases(analysis):
    group, what, *shares = rows(parsed(analysis), 2)[1]
    assert (group, what) == ("Branch: East", "More complaints about Staff")
    assert all(re.fullmatch(r"\d+% of \d+", each) for each in shares)


def test_each_quotation_is_exact_and_has_its_own_speaker(analysis):
    frame = reviews().set_index("speaker")
    said = re.findall(r"“([^“”]*)” — (Guest \d+)", words(parsed(analysis).body))
    assert len(said) == 3 and all(text in frame.review[speaker] for text, speaker in said)


def test_the_brief_the_report_and_the_methods_say_what_was_checked(analysis):
    texts = reviews().review
    coding = {
        n: [name for name in ("Staff", "Food", "Parking") if name.lower() in texts[n]]
        for n in range(0, 240, 4)
    }
    checked = analysis.with_coding(coding, random=True)
    found, page = themes(checked._result), parsed(checked)
    estimates = [messages.describe_estimate(each.estimate) for each in found.listed]
    assert [row[-1] for row in rows(page, 0)[1:5]] == estimates
    assert f"is Staff, in {estimates[0]} of 240 texts" in words(page.body)
    report = words(LexborHTMLParser(report_html(checked._result, 1).decode()).body)
    assert all(each in report for each in estimates)
    for said in words(page.body), methods.paragraph(checked._result):
        assert messages.describe_checking(found) in said and "unchecked" not in said
        assert "by hand" not in said


def test_a_filter_is_named_and_gives_the_base(analysis):
    page = parsed(analysis.where(branch="East"))
    assert "80 texts of 240. Only branch: East." in words(page.body)
    assert rows(page, 0)[0][2] == "Of 80 texts" and "No groups were compared" in words(page.body)


def test_users_text_stays_text():
    frame = reviews(90).rename(columns={"branch": HOSTILE}).replace("East", HOSTILE)
    result = coded(frame.assign(speaker=HOSTILE + frame.speaker), {HOSTILE: "staff"})._result
    result.kept = (
        Kept(HOSTILE, source=HOSTILE, note=HOSTILE),
        Kept(title=HOSTILE, rows=((HOSTILE,) * 6,) * 2, source=HOSTILE),
        Kept(title=HOSTILE, image='data:image/png;base64,AA"><script>'),
    )
    page = LexborHTMLParser(brief_html(result, HOSTILE).decode())
    assert not page.css("script, [onerror]") and f"“{HOSTILE}”" in words(page.body)


def test_the_command_writes_a_brief_of_an_interview_with_no_themes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("talk.txt").write_text(INTERVIEW * 2)
    assert main(["summarise", "talk.txt", "--brief", "a.html", "--html", "b.html"]) == 0
    said = words(LexborHTMLParser(Path("a.html").read_text("utf-8")).body)
    assert "Interviewer (4), Resident (4)" in said and "found no themes" in said
    assert "” — Resident" in said and "%" not in said
    assert "a.html" not in Path("b.html").read_text("utf-8")
    assert main(["summarise", "talk.txt", "--brief", "talk.txt"]) != 0


def test_tokens_have_a_brief_too(tmp_path):
    (tmp_path / "a.dat").write_text("1 2 3 4\n" * 30)
    assert "Method" in words(parsed(sqs.analyse_files(tmp_path / "a.dat")).body)
