"""The user's work outlives the tab and the server, and is nobody else's to see."""

import io
import json
import os
import random
import re
import signal
import socket
import subprocess
import sys
import time

import pandas as pd
import pytest
from playwright.sync_api import expect

import sqs
from preprocessing import Upload
from sqs.storage import Store
from sqs_app.dashboard.registry import Projects
from tests.conftest import ROOT
from tests.sqs.builders import HOSTILE
from tests.sqs.holding import wait_until
from tests.sqs.themes.test_fixed import NEXT_MONTH
from tests.sqs_app.browser.driving import button, choose_files, download, go_to, listens
from tests.sqs_app.browser.test_themes import SURVEY, expect_counts, open_theme, pick, rename
from tests.sqs_app.dashboard import tabs


@pytest.fixture(scope="module")
def forker():
    if not hasattr(os, "fork"):
        pytest.skip("Without fork, each of these many servers would take a minute to start.")
    command = sys.executable, "-m", "tests.sqs_app.browser.forking_server"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=ROOT, **pipes) as process:
        yield process


class Server:
    def __init__(self, forker, folder):
        self.forker, self.home, self.output = forker, folder / "home", folder / "output"
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.address, self.pid = f"http://127.0.0.1:{self.port}", None

    def start(self, *options, may_search=True):
        """Gives the first address that it prints."""
        self.output.write_text("")
        arguments = ["--no-browser", "--port", str(self.port), *options]
        line = json.dumps([arguments, str(self.home), str(self.output), may_search])
        print(line, file=self.forker.stdin, flush=True)
        self.pid = int(self.forker.stdout.readline())
        wait_until(lambda: listens(self.port) and "Ctrl-C" in self.output.read_text(), 900)
        return re.search(r"http\S+", self.output.read_text())[0]

    def kill(self):
        if self.pid:
            os.kill(self.pid, signal.SIGKILL)
            self.pid = None
            wait_until(lambda: not listens(self.port))
            assert "Traceback" not in self.output.read_text(), self.output.read_text()


@pytest.fixture
def own(forker, tmp_path):
    yield (server := Server(forker, tmp_path))
    server.kill()


def summarised(page, files=SURVEY):
    choose_files(page, files)
    go_to(page, "Summary")
    expect_counts(page, 40, 30, 20, 10)
    return page


def labels(page):
    return page.locator(".themes .count bdi")


def project_row(page, name):
    return page.locator("[class*=st-key-project_]").filter(has_text=name)


def test_after_a_restart_the_address_opens_the_same_project_without_a_search(own, visit):
    page = summarised(visit(own.start()))
    rename(page, 0, "Sea")
    button(page.locator(".member").first, "Keep").click()
    page.locator(".findings summary").click()
    page.get_by_label("Note").press_sequentially("Typical")
    page.reload()  # The box never lost the focus.
    page.locator(".findings summary").click()
    expect(page.get_by_label("Note")).to_have_value("Typical")
    button(page, "Filter").click()
    page.get_by_label("Filter by").select_option("half")
    page.get_by_role("checkbox").first.check()
    button(page, "Analyse this part").click()
    expect(page.locator(".themes h2")).to_have_text("Themes of 50 texts")
    expect(button(page, "Export")).to_be_enabled()

    own.kill()
    own.start(may_search=False)
    other = visit(page.url)
    go_to(other, "Summary")
    expect(other.locator(".themes h2")).to_have_text("Themes of 100 texts")
    expect(labels(other).first).to_have_text("Sea")
    other.locator(".findings summary").click()
    expect(other.get_by_label("Note")).to_have_value("Typical")
    for _ in range(3):
        button(other, "Undo").click()
    # The tab that stayed open has found the new server, with its own filter.
    expect(page.locator(".step")).to_contain_text(re.compile("Undone.*Renamed"))
    expect(page.locator(".themes h2")).to_have_text("Themes of 50 texts")
    button(page, "Redo").click()
    expect(labels(other).first).to_have_text("Sea")


KEEP_RENAMING = """async (count) => {
  const one = (selector) => document.querySelector(selector);
  const until = async (test) => { while (!test()) await new Promise((go) => setTimeout(go)); };
  window.shown = count;
  if (!one(".opened")) one(".themes .count").click();
  for (;;) {
    await until(() => one(".opened .prompt input"));
    const name = `Name ${window.shown + 1}`;
    one(".opened .prompt input").value = name;
    one(".opened .prompt form").dispatchEvent(new Event("submit"));
    await until(() => one(".themes .count bdi").textContent === name);
    window.shown++;
  }
}"""


def test_no_edit_shown_as_done_is_lost_in_fifty_kills(forker, tmp_path):
    """It needs no browser, whose loading would take most of the time. The next test has one."""
    projects, rng, shown = Projects(Store(tmp_path / "home")), random.Random(0), 0
    tab = tabs.tab_on(Upload("a.csv", SURVEY["a.csv"].encode()), projects=projects)
    tabs.act(tab, "rename", theme=tabs.ids(tab)[0], text="Name 0")
    projects.close_all()
    for number in range(50):
        (output := tmp_path / f"output {number}").touch()
        line = ["rename", tab.opened.id], str(tmp_path / "home"), str(output), False
        print(json.dumps(line), file=forker.stdin, flush=True)
        process = int(forker.stdout.readline())
        wait_until(lambda output=output: output.read_text().count("\n") > 1, 900)
        time.sleep(rng.uniform(0, 0.05))
        os.kill(process, signal.SIGKILL)
        wait_until(lambda process=process: is_gone(process))
        said = output.read_text()
        assert re.fullmatch(r"(Name \d+\n?)+", said), said
        names = list(map(int, re.findall(r"\d+", said)))
        assert shown <= names[0] <= shown + 1
        shown = names[-1]
    assert shown >= 50


def is_gone(process):
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return True
    return False


def test_no_edit_that_the_browser_showed_is_lost_in_a_kill(own, visit):
    page, rng, shown = summarised(visit(own.start())), random.Random(0), 0
    rename(page, 0, "Name 0")
    address = page.url
    for _ in range(3):
        count = int(labels(page).first.text_content().split()[1])
        assert shown <= count <= shown + 1
        page.evaluate(f"(count) => {{ ({KEEP_RENAMING})(count); }}", count)
        page.wait_for_function("(count) => window.shown > count", arg=count)
        page.wait_for_timeout(rng.uniform(0, 100))
        own.kill()
        shown = page.evaluate("window.shown")
        assert [each.trouble for each in Store(own.home).recent()] == [""]
        page.evaluate("sessionStorage.clear()")  # So that only the store can know.
        page.goto("about:blank")
        own.start(may_search=False)
        page.goto(address)
        go_to(page, "Summary")
    assert int(labels(page).first.text_content().split()[1]) >= shown >= 3


def test_the_owner_lists_opens_renames_and_deletes_and_a_stranger_sees_nothing(own, visit):
    first_address = own.start()
    page = visit(first_address)
    expect(page.locator(".sqs-whereabouts")).to_contain_text(str(own.home))
    rename(summarised(page), 0, "Sea")
    assert "key=" not in page.url
    page.reload()
    button(page, "New text").click()
    expect(project_row(page, "a.csv")).to_be_visible()
    choose_files(page, {"cut.pdf": b"%PDF-1.4 cut short"})
    expect(page.get_by_role("alert")).to_contain_text("cut.pdf")
    page.reload()
    button(page, "Back to your analysis").click()
    expect(labels(page).first).to_have_text("Sea")

    for address in (
        own.address,
        f"{own.address}/?key=guess",
        f"{own.address}/?analysis={'0' * 32}",
    ):
        stranger = visit(address)
        expect(stranger.get_by_text("Or try a sample")).to_be_visible()
        expect(stranger.locator("body")).not_to_contain_text(re.compile(rf"a\.csv|{own.home.name}"))
        stranger.close()

    own.kill()
    assert own.start(may_search=False) == first_address
    owner = visit(first_address)
    expect(owner.locator("[class*=st-key-project_]")).to_have_count(1)
    button(project_row(owner, "a.csv"), "Rename").click()
    owner.get_by_label("Name of the project").fill(HOSTILE)
    button(owner, "Save the name").click()
    button(project_row(owner, HOSTILE), "Open").click()
    expect(owner.locator(".sqs-title bdi")).to_have_text(HOSTILE)
    assert owner.evaluate("window.hacked") is None
    button(owner, "New text").click()
    button(project_row(owner, HOSTILE), "Delete").click()
    button(owner, "Delete for good").click()
    expect(owner.get_by_text("Your projects")).to_have_count(0)
    expect(page.get_by_role("alert")).to_contain_text("no longer here")
    assert [each.name for each in own.home.rglob("*") if each.is_file()] == ["key"]


def test_without_autosave_nothing_is_kept_and_the_page_warns(own, visit):
    page = summarised(visit(own.start("--no-autosave")))
    expect(page.locator(".saving")).to_have_text("Autosave is off")
    rename(page, 0, "Sea")
    with page.expect_event("dialog") as asked:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.evaluate("setTimeout(() => location.reload())")
    assert asked.value.type == "beforeunload"
    button(page, "New text").click()
    expect(page.get_by_role("alert")).to_contain_text("Your changes to a.csv are not saved")
    button(page, "Back to your analysis").click()
    expect(labels(page).first).to_have_text("Sea")
    assert "Sea" in sqs.load(download(page, "Save analysis").path()).themes().label.tolist()
    page.keyboard.press("Escape")
    button(page, "New text").click()
    expect(button(page, "Back to your analysis")).to_be_visible()
    expect(page.get_by_role("alert")).to_have_count(0)
    assert not own.home.exists()


def test_a_folder_that_cannot_be_written_gets_a_notice_and_the_work_goes_on(own, visit):
    own.home.write_text("A file is in the folder's way.")
    page = summarised(visit(own.start()))
    rename(page, 0, "Sea")
    expect(page.locator(".alerts")).to_contain_text(re.compile("not being saved.*SQS_HOME"))
    own.home.unlink()
    expect(page.locator(".saving")).to_be_visible()
    assert [each.name for each in Store(own.home).recent()] == ["a.csv"]


def test_added_texts_join_the_themes_and_can_be_compared(own, visit):
    page = summarised(visit(own.start()))
    rename(page, 0, "Sea")
    earlier = pd.read_csv(io.StringIO(SURVEY["a.csv"]))[:2]
    batch = pd.concat([earlier, pd.DataFrame({"text": NEXT_MONTH, "half": "a"})]).assign(age=7)
    button(page, "Add texts").click()
    choose_files(page.get_by_role("dialog"), {"a.csv": batch.to_csv(index=False)})
    expect(page.locator(".step")).to_contain_text("Added 14 texts from a (2).csv.")
    expect(page.locator(".notices")).to_contain_text("2 rows of a (2).csv are already there")
    button(page, "Leave them out").click()
    expect_counts(page, 43, 33, 23, 13)
    expect(labels(page).first).to_have_text("Sea")
    page.locator(".notices .fold").click()
    expect(page.locator("[data-kind=batch]")).to_contain_text("adds the column “age”")
    go_to(page, "Compare")
    page.get_by_label("Compare by").select_option(label="themes by batch")
    expect(page.locator(".compare .js-plotly-plot")).to_contain_text("a (2).csv")
    go_to(page, "Summary")
    for said in ("Undone. Left out", "Undone. Added"):
        button(page, "Undo").click()
        expect(page.locator(".step")).to_contain_text(said)
    expect_counts(page, 40, 30, 20, 10)


def test_two_tabs_see_each_others_edits_and_keep_their_own_place(own, visit):
    first = summarised(visit(own.start()))
    second = visit(first.url)
    go_to(second, "Summary")
    rename(first, 0, "Sea")
    expect(labels(second).first).to_have_text("Sea")
    expect(second.locator(".step")).to_contain_text("In another tab: Renamed")
    expect(second.locator(".opened")).to_have_count(0)
    open_theme(second, 3)
    pick(second.locator(".actions"), "Merge with", "Sea")
    expect_counts(first, 50, 30, 20)
    first.reload()
    expect(first.locator(".step")).to_contain_text("In another tab: Merged")
    expect(first.locator(".opened")).to_have_count(1)


def test_a_double_click_acts_once_and_regrouping_asks_first(own, visit):
    page = summarised(visit(own.start()))
    open_theme(page, 0)
    for number in range(3):
        button(page.locator(".member").nth(number), "Keep").click()
        expect(page.locator(".findings summary")).to_contain_text(f"{number + 1} kept")
    button(page, "Split").dblclick()
    expect(page.locator(".themes .count")).to_have_count(5)
    page.locator(".findings summary").click()
    remove = button(page, "Remove from the report").first
    remove.click()
    expect(page.locator(".findings li")).to_have_count(2)
    box = remove.bounding_box()  # The next finding's has moved under the pointer.
    page.mouse.move(box["x"] + 5, box["y"] + 5)
    page.mouse.down(click_count=2)
    page.mouse.up(click_count=2)
    remove.press("Enter")
    expect(page.locator(".findings li")).to_have_count(1)
    page.keyboard.press("Enter")
    for _ in range(2):
        page.keyboard.press("Control+z")
    expect(page.locator(".findings li")).to_have_count(3)
    expect(page.locator(".themes .count")).to_have_count(5)

    page.keyboard.press("Escape")
    page.locator(".method summary").click()
    button(page, "Find the themes again").dispatch_event("click")
    expect(page.locator(".question").first).to_contain_text("with your corrections")
    button(page, "Replace them").dispatch_event("click")
    expect_counts(page, 40, 30, 20, 10)
