import os
import threading
import weakref
from dataclasses import replace

import pytest

from preprocessing import Document, Upload
from sqs.exports import messages
from sqs.pipeline import previews, searching
from sqs.storage import saved
from sqs.text.result import SearchOptions
from sqs_app.dashboard import jobs, registry
from sqs_app.dashboard.actions.options import with_options
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.registry import Projects
from sqs_app.dashboard.screens.screen import screen
from sqs_app.dashboard.tab import Tab
from sqs_app.dashboard.warming import WarmUp
from tests.sqs.builders import loaded, planted_text, searched
from tests.sqs.holding import held_search, wait_until
from tests.sqs_app.dashboard.tabs import act, project_of, send, set_reading, settled, tab_on

PLANTED = Document("planted", planted_text())


@pytest.fixture
def held(monkeypatch):
    """Projects with a clock that the test moves, and the id of one that is in mid-search."""
    monkeypatch.setattr(searching, "search", held_search(lambda _: False))
    now = [0.0]
    projects = Projects(None, lambda: now[0])
    tab = Tab(projects.begin(project_of(PLANTED)))
    wait_until(lambda: (found := tab.job().result) and len(found.patterns) > 1)
    key, tab = tab.opened.id, None
    yield projects, key, now
    projects.close_all()


def tab_of(held):
    return Tab(held[0].watch(held[1]))


def test_stop_keeps_the_best_summary_so_far(held):
    job = tab_of(held).job()
    partial = job.result.summary
    job.stop()
    wait_until(job.done.is_set)
    assert job.result.finished
    assert not job.result.summary.complete
    assert job.result.summary.total_bits <= partial.total_bits < partial.baseline_bits


def test_stop_is_answered_while_the_words_are_still_indexed(held, monkeypatch):
    tab, indexed = tab_of(held), threading.Event()
    job = tab.job()
    monkeypatch.setattr(jobs, "_NEEDED_TO_FINISH", [lambda _: indexed.wait(60)])
    job.stop()
    wait_until(lambda: job.has_searched)
    shown = screen(tab, job)
    assert shown["status"]["activity"] == "Stopped early. Indexing the words"
    assert shown["list"]["rows"][0]["phrase"] == "state of the art"
    assert not job.done.is_set()
    indexed.set()
    wait_until(lambda: job.result.finished)


def test_more_jobs_than_may_work_at_once_all_give_the_plain_result():
    texts = [planted_text(seed=seed) for seed in range(2 * (os.cpu_count() or 1) + 2)]
    running = [Job(project_of(Document("planted", text))) for text in texts]
    for job in running:
        job._made -= 60  # Without its head start.
        job.thread.start()
    for job, text in zip(running, texts, strict=True):
        wait_until(job.done.is_set)
        assert job.result.summary == searched(text, language=None).summary


def test_new_options_cancel_the_old_search_and_reread_only_if_they_must(monkeypatch):
    monkeypatch.setattr(searching, "search", held_search(lambda _: False))
    tab = Tab(Projects(None).begin(project_of(PLANTED)))
    old = tab.job()
    wait_until(lambda: old.result and len(old.result.patterns) > 1)
    monkeypatch.undo()
    search = SearchOptions("candidates", candidates=("harbour master",))
    tab.change_options(lambda project: with_options(project, "Options", search=search))
    new = settled(tab).job()
    wait_until(lambda: not old.thread.is_alive())
    assert new.whole is old.whole
    assert [pattern.events for pattern in new.result.patterns] == [("harbour", "master")]
    assert set_reading(tab, stem=False).job().whole is not old.whole


def test_the_last_result_is_kept_until_other_options_give_one():
    tab = tab_on(PLANTED)
    first = tab.job()
    assert set_reading(tab, encoding="none").job().error
    tab.undo()
    assert tab.job() is first
    set_reading(tab, stem=False)
    assert first.outcome not in tab.opened.jobs.known()


def test_an_abandoned_job_gives_up_its_thread_and_then_its_memory(held):
    projects, key, now = held
    thread, corpus = tab_of(held).job().thread, weakref.ref(tab_of(held).job().result.corpus)
    now[0] += registry.STOP_AFTER_SECONDS + 1
    projects.sweep()
    wait_until(lambda: not thread.is_alive())
    assert tab_of(held).job().result.patterns
    wait_until(lambda: "sqs-index" not in [each.name for each in threading.enumerate()])
    now[0] += registry.FORGET_AFTER_SECONDS + 1
    projects.sweep()
    assert projects.watch(key) is None
    assert corpus() is None


def test_a_full_server_forgets_the_project_unwatched_for_longest_unless_it_has_unsaved_edits(
    monkeypatch,
):
    monkeypatch.setattr(registry, "MOST_OPEN", 2)
    projects = Projects(None)
    edited = tab_on(PLANTED, projects=projects)
    act(edited, "quote", row=0)
    first, second = (projects.begin(project_of(PLANTED)).id for _ in range(2))
    projects.watch(first)
    third = projects.begin(project_of(PLANTED)).id
    assert not edited.opened.jobs.known()
    assert projects.watch(second) is None
    assert projects.watch(first) and projects.watch(third)
    assert len(projects.watch(edited.opened.id).project.kept) == 1


def test_a_user_who_is_ahead_of_the_warm_up_is_told_and_can_stop(monkeypatch):
    warm_up = WarmUp()
    monkeypatch.setattr(jobs, "start_warm_up", lambda: warm_up)
    (job := Job(project_of(PLANTED))).thread.start()
    wait_until(lambda: job.activity == "Loading the language tools")
    assert job.whole is None
    warm_up.reading.set()
    wait_until(lambda: job.activity == messages.PREPARING)
    job.stop()
    wait_until(job.done.is_set)
    assert job.error == "Stopped before the search began."


def test_an_unexpected_failure_ends_the_job_with_a_message(monkeypatch):
    monkeypatch.setattr(searching, "search", lambda *_, **__: 1 / 0)
    assert "ZeroDivisionError" in tab_on(PLANTED).job().error


@pytest.mark.parametrize("during", ["reading", "search"])
def test_stop_keeps_a_preview_that_the_search_has_not_overtaken(during, monkeypatch):
    jobs.start_warm_up().previews.wait()
    name = "_publish" if during == "reading" else "search"
    step = getattr(Job, name)
    monkeypatch.setattr(Job, name, lambda job, *given: job.stop() or step(job, *given))
    monkeypatch.setattr(previews, "PAUSE_SECONDS", 600)  # The first stays the last.
    tab = tab_on(*(Document(str(seed), planted_text(seed=seed)) for seed in range(60)))
    result = tab.job().result
    assert tab.job().error is None and result.finished and not result.summary.complete
    assert send(tab)["list"]["rows"][0]["phrase"] == "state of the art"
    assert send(tab, filtering="document")["filter"]["menu"]["values"][0]["value"] == "0"
    reopened = loaded(Upload("kept.sqs", saved.dump(tab.outcome())))
    assert reopened.corpus.notices[0].message.startswith("Stopped early: this is only")
    monkeypatch.undo()
    send(tab, conditions=[{"column": "document", "values": ["0", "59"]}])
    assert [each.name for each in tab.job().result.corpus.documents] == ["0", "59"]
    send(tab, conditions=[])
    tab.job(is_afresh=True)
    again = settled(tab).job().result
    assert len(again.corpus.documents) == 60 > len(result.corpus.documents)
    assert again.summary.complete and not again.corpus.notices


def test_previews_come_before_the_result_and_do_not_change_it(monkeypatch):
    jobs.start_warm_up().previews.wait()
    inputs = [Document(str(seed), planted_text(seed=seed)) for seed in range(60)]
    tab = Tab(Projects(None).begin(project_of(*inputs)))
    tab.view = replace(tab.view, pattern=("harbour", "master"))
    shown, publish = [], Job._publish

    def recording(job, *result):
        publish(job, *result)
        shown.append((job.result, screen(tab, job)))

    monkeypatch.setattr(Job, "_publish", recording)
    job = settled(tab).job()
    (first, early), late = shown[0], screen(tab, job)
    assert first.is_preview and len(first.corpus.events) < len(job.result.corpus.events)
    assert early["status"]["activity"].startswith("Provisional")
    for key in ("phrase", "style"):
        assert early["selection"][key] == late["selection"][key]
    assert early["view"]["place"] == late["view"]["place"]
    assert job.result.summary == searched(*inputs, language=None).summary
