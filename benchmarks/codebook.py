"""A codebook, learning from checked texts, and the intervals of counts, against people's coding.

People's codes stand in for the user's answers. *Kappa* and *count error* are as in subjects.py,
averaged over the codes of each set and then over the sets.

The answers on `problems` have rare codes but no codebook. Theirs is made of the two words that
agree best with each code on the part `tune`, and it serves only to try the intervals.
"""

import csv
import json
import math
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from benchmarks import REFERENCE_DATA
from benchmarks.measuring import table
from benchmarks.subjects import Coded, coded, read
from sqs.text.arrays import Flags, Floats
from sqs.text.index import TextIndex
from sqs.text.spans import document_spans
from sqs.themes.learning import Answers, doubts, estimate, learn
from sqs.themes.meaning import DEFAULT_MODEL
from sqs.themes.subjects import Subject, find_subjects, widened
from sqs.themes.subjects.queries import query_of
from sqs.themes.subjects.terms import corpus_terms

METHODS = {"by words": "", "by meaning": DEFAULT_MODEL}
CODED, SAMPLES, DOUBTFUL = 150, (30, 100, 300), 100
ROUND = 10
"""The doubtful queue is ranked anew after so many texts, as on the page."""
DRAWS, INTERVAL_DRAWS = 10, 30
HELD_BACK = 0.3
"""The share of the texts that neither queue may take, so that both are judged on the same."""
RARE = 0.1
"""A code in a smaller share of the texts is reported apart."""
NORMAL_95 = 1.96


class Job(NamedTuple):
    """Some answers with their codebook, and how people coded them."""

    text: TextIndex
    subjects: list[Subject]
    model: str
    codes: Flags

    @property
    def nothing(self) -> Flags:
        return np.zeros(self.codes.shape[1], bool)

    def answers(self, is_judged: Flags) -> Answers:
        return np.where(is_judged, self.codes, -1).astype(np.int8)

    def guesses(self, is_judged: Flags) -> Flags:
        texts, struck = document_spans(self.text), [()] * len(self.subjects)
        answers = self.answers(is_judged)
        return learn(self.text, texts, self.subjects, answers, struck, self.model).guesses

    def with_doubtful(self, is_judged: Flags, count: int, is_offered: Flags) -> Flags:
        """Return which texts are judged after so many more from the doubtful queue."""
        texts, struck = document_spans(self.text), [()] * len(self.subjects)
        is_judged = is_judged.copy()
        for _ in range(count // ROUND):
            values = doubts(self.text, texts, self.subjects, self.answers(is_judged), struck)
            is_judged[np.argsort(-values * is_offered, kind="stable")[:ROUND]] = True
        return is_judged


def report(part: str = "report") -> str:
    books = json.loads((REFERENCE_DATA / "coded" / "codebooks.json").read_bytes())
    jobs: dict[str, list[Job]] = {method: [] for method in METHODS}
    searches = []
    for name, book in {**books, "problems": _best_words("problems")}.items():
        answers = coded(name, part)
        index, typed = read(answers), [Subject(code, (book[code],)) for code in sorted(book)]
        searches.append(Job(index, typed, "", answers.codes))
        for method, model in METHODS.items():
            jobs[method].append(Job(index, _widened(index, typed, model), model, answers.codes))
    chief = {method: own[: len(books)] for method, own in jobs.items()}
    tables = [_learning(searches[: len(books)], chief), _queues(chief), _intervals(jobs), _speed()]
    return "\n\n".join(tables)


def _best_words(name: str) -> dict[str, str]:
    answers = coded(name, "tune")
    index = read(answers)
    terms = corpus_terms(index)
    has = np.zeros((len(terms), len(answers.texts)), bool)
    has[terms.use_terms, terms.use_units] = True
    best = (np.argsort(-_kappas(has, code), kind="stable")[:2].tolist() for code in answers.codes)
    queries = (", ".join(query_of(index, row) for row in rows) for rows in best)
    return {f"{number:02}": query for number, query in enumerate(queries)}


def _widened(index: TextIndex, typed: list[Subject], model: str) -> list[Subject]:
    own = list(typed)
    for number, (name, (query,)) in enumerate(typed):
        others = own[:number] + own[number + 1 :]
        own[number] = Subject(name, widened(index, query, others, model).terms)
    return own


def _kappas(ours: Flags, theirs: Flags) -> Floats:
    first, second = ours.mean(axis=-1), theirs.mean(axis=-1)
    by_chance = first * second + (1 - first) * (1 - second)
    return np.asarray(((ours == theirs).mean(axis=-1) - by_chance) / (1 - by_chance))


def _scores(ours: Flags, theirs: Flags, is_scored: Flags) -> tuple[float, float]:
    """Return kappa and the count error on some of the texts."""
    ours, theirs = ours[:, is_scored], theirs[:, is_scored]
    errors = np.abs(ours.sum(axis=1) - theirs.sum(axis=1)) / theirs.sum(axis=1)
    return _kappas(ours, theirs).mean(), errors.mean()


def _drawn(is_offered: Flags, count: int, seed: int) -> Flags:
    rows = np.random.default_rng([seed, count]).permutation(np.flatnonzero(is_offered))[:count]
    return np.bincount(rows, minlength=len(is_offered)) > 0


def _means(trials: Sequence[Sequence[float]]) -> list[str]:
    return [f"{mean:.3f}" for mean in np.mean(trials, axis=0)]


def _learning(searches: list[Job], jobs: dict[str, list[Job]]) -> str:
    def row(name: str, own: list[Job], count: int) -> list[str]:
        seeds = range(DRAWS if count else 1)
        draws = [(job, _drawn(~job.nothing, count, seed)) for job in own for seed in seeds]
        return [name, *_means([_scores(job.guesses(at), job.codes, ~at) for job, at in draws])]

    rows = [row("each code's words as a search", searches, 0)]
    for method, own in jobs.items():
        rows.append(row(f"{method}, the codebook alone", own, 0))
        rows += [row(f"{method}, after {n} random texts", own, n) for n in (10, 30, CODED)]
    return table(["hotels, courses: the texts not coded", "kappa", "count error"], rows)


def _queues(jobs: dict[str, list[Job]]) -> str:
    def trial(job: Job, queue: str, count: int, seed: int) -> list[float]:
        is_held = _drawn(~job.nothing, round(HELD_BACK * len(job.nothing)), seed)
        if queue == "random":
            is_judged = _drawn(~is_held, count, seed)
        else:
            is_judged = job.with_doubtful(job.nothing, count, ~is_held)
        is_in = np.where(is_judged, job.codes, job.guesses(is_judged))
        return [_scores(is_in, job.codes, is_held)[0], *_scores(is_in, job.codes, ~job.nothing)]

    rows = [
        [
            f"{method}, {count} {queue}",
            *_means([trial(job, queue, count, seed) for job in own for seed in range(DRAWS)]),
        ]
        for method, own in jobs.items()
        for count in (50, CODED)
        for queue in ("random", "doubtful")
    ]
    header = ["texts checked", "kappa, held back", "kappa, all texts", "count error, all texts"]
    return table(header, rows)


def _intervals(jobs: dict[str, list[Job]]) -> str:
    rows = []
    for method, own in jobs.items():
        plans = [(size, "") for size in SAMPLES]
        plans += [] if METHODS[method] else [(SAMPLES[1], "before"), (SAMPLES[1], "after")]
        for size, doubtful in plans:
            each = [np.array(list(_interval_trials(job, size, doubtful))) for job in own]
            every = np.vstack(each)
            is_rare = every[:, 2] < RARE
            parts = (np.vstack(each[:-1]), every[~is_rare], every[is_rare])
            name = f"{method}, {size}" + f", {DOUBTFUL} doubtful {doubtful}" * bool(doubtful)
            rows.append([name, *(f"{p[:, 0].mean():.1%} / {p[:, 1].mean():.2f}" for p in parts)])
    header = ["hold / width over Wilson's", "hotels, courses"]
    return table([*header, "common codes, with problems", "rare codes, with problems"], rows)


def _interval_trials(job: Job, size: int, doubtful: str) -> Iterator[tuple[bool, float, float]]:
    """Yield whether each interval holds, its width over Wilson's, and its code's true share."""
    every = ~job.nothing
    earlier = job.with_doubtful(job.nothing, DOUBTFUL * (doubtful == "before"), every)
    for seed in range(INTERVAL_DRAWS):
        is_random = _drawn(~earlier, size, seed)
        is_judged = job.with_doubtful(earlier | is_random, DOUBTFUL * (doubtful == "after"), every)
        for code, guesses in zip(job.codes, job.guesses(is_judged), strict=True):
            is_in, batches = np.where(is_judged, code, guesses), np.zeros(len(code), np.int64)
            found = estimate(is_in, is_judged, is_random, guesses, batches)
            assert found is not None
            wilson = len(code) * _wilson_width(code[is_random].mean(), size)
            holds = found.low <= code.sum() <= found.high
            yield holds, (found.high - found.low) / wilson, code.mean()


def _wilson_width(share: float, size: int) -> float:
    spread = math.sqrt(share * (1 - share) / size + (NORMAL_95 / 2 / size) ** 2)
    return 2 * NORMAL_95 * spread / (1 + NORMAL_95**2 / size)


def _speed() -> str:
    """Time learning by words, with what the subjects' terms find standing in for the answers."""
    with (REFERENCE_DATA / "lounges.csv").open(encoding="utf-8", newline="") as file:
        reviews = [row["content"] for row in csv.DictReader(file)][:2000]
    rows = []
    for copies in (1, 4):
        index = read(Coded(reviews * copies, "en", np.empty(0, bool)))
        subjects = find_subjects(index)
        job = Job(index, subjects, "", np.zeros((len(subjects), len(index.texts)), bool))
        job = job._replace(codes=job.guesses(job.nothing))
        job.guesses(_drawn(~job.nothing, 1, 0))  # Loads what it needs.
        for count in (CODED, len(index.texts) // 2):
            is_judged, start = _drawn(~job.nothing, count, 0), time.process_time()
            job.guesses(is_judged)
            middle = time.process_time()
            job.with_doubtful(is_judged, ROUND, ~job.nothing)
            seconds = (f"{each:.2f}" for each in (middle - start, time.process_time() - middle))
            rows.append([f"{len(index.texts):,} reviews, {count:,} judged", *seconds])
    return table(["CPU seconds, 25 subjects", "learning", "ranking doubts"], rows)
