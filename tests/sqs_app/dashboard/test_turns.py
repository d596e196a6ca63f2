import threading
from contextlib import ExitStack

import pytest

from sqs_app.dashboard.turns import PRIORITY_SECONDS, TURN_SECONDS, Turns


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


@pytest.mark.parametrize("at_once", [1, 2])
def test_jobs_take_turns_and_a_newcomer_goes_first(at_once):
    turns, jobs, order = Turns(at_once, clock := Clock()), "abcd", ""
    with ExitStack() as running:
        for job in jobs:
            running.enter_context(turns.taking_part(job))
        assert turns.rounds == 4 // at_once
        for _ in range(turns.rounds):
            turns.may_work(None, clock.now)
            order += "".join(job for job in reversed(jobs) if turns.may_work(job, clock.now))
            clock.now += 1.1 * TURN_SECONDS
    assert order == "dcba" and turns.rounds == 1


def test_a_job_stands_back_for_an_answer_but_not_for_a_slow_one():
    turns = Turns(1, clock := Clock())
    with turns.taking_part("job"):
        with turns.answering():
            assert not turns.may_work("job", clock.now)
            clock.now += 1.1 * PRIORITY_SECONDS
            assert turns.may_work("job", clock.now)
        assert not turns.may_work("job", clock.now), "The answer is still to be sent."
        clock.now += 0.1
        assert turns.may_work("job", clock.now)


def test_endless_clicks_do_not_starve_a_job():
    turns = Turns(1, clock := Clock())
    clock.now = 2.0
    with turns.taking_part("job"), turns.answering():
        assert turns.may_work("job", waiting_since=0.0)


def test_stop_is_heard_out_of_turn():
    turns, stop = Turns(1, Clock()), threading.Event()
    with turns.taking_part("waiting"), turns.taking_part("working"):
        waiter = threading.Thread(target=turns.wait, args=["waiting", stop], daemon=True)
        waiter.start()
        waiter.join(0.1)
        assert waiter.is_alive()
        stop.set()
        waiter.join(60)
        assert not waiter.is_alive()
