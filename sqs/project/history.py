"""A project with the steps that led to it, for Undo and Redo."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from sqs.project.project import Edit, Project

MOST_UNDONE = 100


@dataclass(frozen=True)
class Step:
    """One thing that the user did. Undo and Redo are steps too, so a log of them only grows."""

    key: str
    """A step that is sent twice has the same key, and is done once."""
    author: str = ""
    """The tab that made it."""
    kind: Literal["edit", "undo", "redo"] = "edit"
    said: str = ""
    """What it did, in the user's words."""
    target: str = ""
    """What it changed, as a path such as "themes/12/". Two steps clash if one path starts the
    other."""
    continues: bool = False
    """It is undone together with the step before, if that has the same author and target."""
    edits: tuple[Edit, ...] = ()


class Version(NamedTuple):
    step: Step
    project: Project
    """As it was after the step."""


@dataclass(frozen=True)
class History:
    oldest: Project
    """The furthest that Undo goes back."""
    done: tuple[Version, ...] = ()
    undone: tuple[Version, ...] = ()
    log: tuple[Step, ...] = ()
    """Every step so far, without its edits."""

    @property
    def project(self) -> Project:
        return self.done[-1].project if self.done else self.oldest

    @property
    def revision(self) -> int:
        return len(self.log)

    def has(self, key: str) -> bool:
        return any(step.key == key for step in self.log)

    def clash(self, author: str, target: str, seen: int) -> Step | None:
        """Find another tab's step on the same thing, made after the revision that was `seen`."""
        unseen = (step for step in self.log[max(seen, 0) :] if step.author != author)
        return next(
            (s for s in unseen if s.target.startswith(target) or target.startswith(s.target)), None
        )

    def after(self, step: Step) -> "History":
        """Give the history with one more step. One that it has already is only logged."""
        logged = replace(step, edits=())
        if self.has(step.key):
            return replace(self, log=(*self.log, logged))
        oldest, done, undone = self.oldest, self.done, self.undone
        if step.kind == "undo":
            done, undone = done[:-1], (*undone, *done[-1:])
        elif step.kind == "redo":
            done, undone = (*done, *undone[-1:]), undone[:-1]
        else:
            project = self.project.apply(*step.edits)
            is_same = [(step.author, step.target)] == [(s.author, s.target) for s, _ in done[-1:]]
            done = done[:-1] if step.continues and is_same else done
            done, undone = (*done, Version(logged, project)), ()
            if len(done) > MOST_UNDONE:
                oldest, done = done[0].project, done[1:]
        return History(oldest, done, undone, (*self.log, logged))
