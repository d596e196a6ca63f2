import os
import threading
import weakref
from dataclasses import replace

import pytest

from preprocessing import Document, ReadingOptions, Upload
from sqs.exports import messages
from sqs.pipeline import previews, searching
from sqs.storage import saved
from sqs.text import Condition, Scope
from sqs.text.result import SearchOptions
from sqs_app.dashboard import jobs
from sqs_app.dashboard import registry as registry_module
from sqs_app.dashboard.jobs import Job, Source
from sqs_app.dashboard.registry import Jobs
from sqs_app.dashboard.screens.screen import screen
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.warming import WarmUp
from tests.sqs.builders import planted_text, searched
from tests.sqs.holding import held_search, wait_until


def job_of(*inputs):
    inputs = inputs or [Document("planted", planted_text())]
    return Job(Source("title", lambda: inputs), ReadingOptions(), SearchOptions())


def finish(job):
    Jobs().start(job)
    wait_until(job.done.is_set)
    return job


@pytest.fixture
def held(monkeypatch):
    """A registry with a clock that the test moves, and in it a job in mid-search."""
    monkeypatch.setattr(searching, "search", held_search(lambda _: False))
    now = [0.0]
    registry = Jobs(lambda: now[0])
    key = registry.start(job_of())
    wait_until(lambda: (found := registry.watch(key).result) and len(found.patterns) > 1)
    yield registry, key, now
    registry.discard(key)


def test_stop_keeps_the_best_summary_so_far(held):
    registry, key, _ = held
    job = registry.watch(key)
    partial = job.result.summary
    job.stop()
    wait_until(job.done.is_set)
    assert job.result.finished
    assert not job.result.summary.complete
    assert job.result.summary.total_bits <= partial.total_bits < partial.baseline_bits


def test_stop_is_answered_while_the_words_are_still_indexed(held, monkeypatch):
    registry, key, _ = held
    job, indexed = registry.watch(key), threading.Event()
    monkeypatch.setattr(jobs, "_NEEDED_TO_FINISH", [lambda _: indexed.wait(60)])
    job.stop()
    wait_until(lambda: job.has_searched)
    shown = screen(job, View())
    assert shown["status"]["activity"] == "Stopped early. Indexing the words"
    assert shown["list"]["rows"][0]["phrase"] == "state of the art"
    assert not job.done.is_set()
    indexed.set()
    wait_until(lambda: job.result.finished)


def test_more_jobs_than_may_work_at_once_all_give_the_plain_result():
    texts = [planted_text(seed=seed) for seed in range(2 * (os.cpu_count() or 1) + 2)]
    running = [job_of(Document("planted", text)) for text in texts]
    for job in running:
        job._made -= 60  # Without its head start.
        Jobs().start(job)
    for job, text in zip(running, texts, strict=True):
        wait_until(job.done.is_set)
        assert job.result.summary == searched(text, language=None).summary


def test_new_options_cancel_the_old_search_and_reread_only_if_they_must(held):
    registry, key, _ = held
    old = registry.watch(key)
    assert old.with_options(replace(old.reading, stem=False), old.search).whole is None
    new = old.with_options(old.reading, SearchOptions("candidates", candidates=("harbour master",)))
    assert registry.start(new, key) == key
    wait_until(lambda: new.done.is_set() and not old.thread.is_alive())
    assert new.whole is old.whole
    assert [pattern.events for pattern in new.result.patterns] == [("harbour", "master")]


def test_the_last_result_is_kept_until_other_options_give_one():
    first = finish(job_of())
    failed = finish(first.with_options(replace(first.reading, encoding="none"), first.search))
    retried = failed.with_options(first.reading, first.search)
    assert failed.error
    assert failed.previous is retried.previous is first
    assert finish(retried).previous is None


def test_an_abandoned_job_gives_up_its_thread_and_then_its_memory(held):
    registry, key, now = held
    thread, corpus = registry.watch(key).thread, weakref.ref(registry.watch(key).result.corpus)
    now[0] += registry_module.STOP_AFTER_SECONDS + 1
    registry.sweep()
    wait_until(lambda: not thread.is_alive())
    assert registry.watch(key).result.patterns
    now[0] += registry_module.FORGET_AFTER_SECONDS + 1
    registry.sweep()
    assert registry.watch(key) is None
    assert corpus() is None


def test_a_full_registry_forgets_the_job_unwatched_for_longest(monkeypatch):
    monkeypatch.setattr(registry_module, "MAX_JOBS", 2)
    registry = Jobs()
    first, second = (registry.start(job_of(Document("empty", ""))) for _ in range(2))
    registry.watch(first)
    third = registry.start(job_of(Document("empty", "")))
    assert [registry.watch(key) is not None for key in (first, second, third)] == [
        True,
        False,
        True,
    ]


def test_a_user_who_is_ahead_of_the_warm_up_is_told_and_can_stop(monkeypatch):
    warm_up = WarmUp()
    monkeypatch.setattr(jobs, "start_warm_up", lambda: warm_up)
    Jobs().start(job := job_of())
    wait_until(lambda: job.activity == "Loading the language tools")
    assert job.whole is None
    warm_up.reading.set()
    wait_until(lambda: job.activity == messages.PREPARING)
    job.stop()
    wait_until(job.done.is_set)
    assert job.error == "Stopped before the search began."


def test_a_saved_analysis_opens_alone_and_without_a_search(analysis, monkeypatch):
    monkeypatch.delattr(searching, "search")
    upload = Upload("WORK.SQS", saved.dump(analysis))
    assert finish(job_of(upload)).result.summary == analysis.summary
    assert "opens alone" in finish(job_of(upload, Upload("a.txt", b"text"))).error


def test_an_unexpected_failure_ends_the_job_with_a_message(monkeypatch):
    monkeypatch.setattr(searching, "search", lambda *_, **__: 1 / 0)
    assert "ZeroDivisionError" in finish(job_of()).error


@pytest.mark.parametrize("during", ["reading", "search"])
def test_stop_keeps_a_preview_that_the_search_has_not_overtaken(during, monkeypatch):
    jobs.start_warm_up().previews.wait()
    job = job_of(*(Document(str(seed), planted_text(seed=seed)) for seed in range(60)))
    owner, name = (Job, "_publish") if during == "reading" else (jobs, "search_live")
    step = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: job.stop() or step(*given))
    monkeypatch.setattr(previews, "PAUSE_SECONDS", 600)  # The first stays the last.
    result = finish(job).result
    assert job.error is None and result.finished and not result.summary.complete
    assert screen(job, View())["list"]["rows"][0]["phrase"] == "state of the art"
    menu = screen(job, View(filtering="document"))["filter"]["menu"]
    assert menu["values"][0]["value"] == "0"
    reopened = saved.load(Upload("kept.sqs", saved.dump(result)))
    assert reopened.corpus.notices[0].message.startswith("Stopped early: this is only")
    monkeypatch.undo()
    again = finish(job.with_options(job.reading, job.search)).result
    assert len(again.corpus.documents) == 60 > len(result.corpus.documents)
    assert again.summary.complete and not again.corpus.notices
    part = finish(job.with_scope(Scope((Condition("document", ("0", "59")),)))).result
    assert [each.name for each in part.corpus.documents] == ["0", "59"]


def test_previews_come_before_the_result_and_do_not_change_it(monkeypatch):
    jobs.start_warm_up().previews.wait()
    inputs = [Document(str(seed), planted_text(seed=seed)) for seed in range(60)]
    shown, publish = [], Job._publish

    def recording(job, *result):
        publish(job, *result)
        shown.append((job.result, screen(job, View(pattern=("harbour", "master")))))

    monkeypatch.setattr(Job, "_publish", recording)
    job = finish(job_of(*inputs))
    (first, early), (last, late) = shown[0], shown[-1]
    assert first.is_preview and len(first.corpus.events) < len(last.corpus.events)
    assert early["status"]["activity"].startswith("Provisional")
    for key in ("phrase", "style"):
        assert early["selection"][key] == late["selection"][key]
    assert early["view"]["place"] == late["view"]["place"]
    assert job.result.summary == searched(*inputs, language=None).summary
