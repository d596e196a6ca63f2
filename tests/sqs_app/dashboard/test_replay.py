"""Whatever the user does, the project is a replay of its edits, with one result for every face."""

import json
import random
import tempfile
from functools import reduce
from pathlib import Path

import pandas as pd
import pytest

import sqs
from sqs.exports import result_json, tables
from sqs.pipeline import outcome_of
from sqs.project import History
from sqs.storage import Store, saved
from sqs.themes import theming_of
from sqs_app.cli import main
from sqs_app.dashboard import filters
from sqs_app.dashboard.registry import Projects
from sqs_app.dashboard.tab import Tab
from tests.sqs.themes.test_themes import SUBJECTS, about
from tests.sqs_app.dashboard import tabs
from tests.sqs_app.dashboard.test_work import SURVEY

READINGS = [
    {"stem": False},
    {"stem": True, "drop_duplicates": True},
    {"drop_duplicates": False, "stop_words": ("anchor",)},
    {"text_column": "wish"},
    {"text_column": "text"},
]
KINDS = [
    *("rename", "merge", "split", "move", "start", "again", "ignore", "unignore"),
    *("quote", "note", "raise", "drop", "undo", "undo", "redo"),
    *("filter", "theme filter", "options", "add", "restart", "reopen"),
]
OF_SUBJECTS = ["check", "check", "check", "learn", "strike", "codebook", "several"]


class User:
    def __init__(self, folder):
        self.folder, self.projects = folder, Projects(Store(folder))
        rows = pd.concat([SURVEY, SURVEY[:3], SURVEY[:2].assign(text="")])
        self.tab = tabs.tab_on(tabs.table(rows), projects=self.projects)

    def do(self, kind, rng):
        tab = self.tab
        themes = tabs.listed_themes(tab)
        theme, into = (rng.choice(themes["choices"])[0] for _ in range(2))
        word = rng.choice(rng.choice(list(SUBJECTS.values())).split())
        if kind == "filter":
            tabs.send(tab, conditions=rng.choice([[], [{"column": "half", "values": ["a"]}]]))
        elif kind == "theme filter":
            tabs.send(tab, conditions=[{"column": "theme", "theme": theme}])
        elif kind == "options":
            tabs.set_reading(tab, **rng.choice(READINGS))
        elif kind == "add":
            texts = [about(rng.choice(list(SUBJECTS)), rng) for _ in range(12)]
            tab.add_texts([tabs.table(SURVEY[:6].assign(text=texts[:6], wish=texts[6:]))])
        elif kind == "check":
            shown = tabs.send(tab, checking="random")["summary"]["checker"]
            tabs.send(tab, checking="")
            for card in shown.get("cards", [])[:3]:
                ids = [own for own, _ in shown["themes"]]
                mentions = [[rng.choice(ids), 0, rng.choice([20, 2000]), rng.choice([-1, 2])]]
                sent = json.dumps({"id": card["id"], "themes": ids, "mentions": mentions})
                tabs.act(tab, kind, text=sent, is_random=True)
        elif kind == "codebook":
            tabs.act(tab, kind, text=f"Sea: harbour, mast\nMine: {word}")
        elif kind == "restart":
            self.projects.close_all()
            self.projects = Projects(Store(self.folder))
            self.tab = Tab(self.projects.watch(tab.opened.id), tab.conditions)
            assert self.tab.opened.project == tab.opened.project
        elif kind == "reopen":
            outcome = saved.load(self.saved_file()).outcome
            assert outcome.project == tab.outcome().project
            self.tab = Tab(self.projects.begin(outcome.project), filters.following_themes(outcome))
            self.tab.opened.jobs.give(outcome)
        else:
            ignored = [each.phrase for each in tab.opened.project.options.ignored]
            finding = rng.choice([0, *(each.id for each in tab.opened.project.kept * 3)])
            row = rng.randrange(2000 if kind == "quote" else 100)
            text = rng.choice(ignored or [word]) if kind == "unignore" else word
            tabs.act(tab, kind, theme=theme, into=into, finding=finding, row=row, text=text)
        assert tabs.settled(self.tab).job().error is None
        assert "SQS failed" not in self.tab.message

    def saved_file(self):
        (path := self.folder / "work.sqs").write_bytes(saved.dump(self.tab.outcome()))
        return path

    def replayed(self):
        """The project as the steps on disk give it, read by nothing but a new connection."""
        stored = Store(self.folder).project(self.tab.opened.id)
        try:
            return reduce(History.after, stored.steps_after(0), History(stored.first_state()))
        finally:
            stored.close()


def essence(described):
    return {
        key: value for key, value in described.items() if key not in ("search_seconds", "made_with")
    }


@pytest.mark.parametrize("lot", range(6))
@pytest.mark.parametrize("several", [False, True])
def test_a_project_is_a_replay_of_its_edits_and_every_face_gives_its_result(several, lot):
    rng = random.Random(lot)
    steps = [(rng.choice(KINDS + OF_SUBJECTS * several), rng.random()) for _ in range(22)]
    steps = [("several", 0), ("check", 0)] * several + steps
    with tempfile.TemporaryDirectory() as name:
        user = User(folder := Path(name))
        for number, (kind, seed) in enumerate(steps):
            user.do(kind, random.Random(f"{number} {seed}"))
            assert user.replayed().project == user.tab.opened.project

        on_page, shown = user.tab.outcome().result, tabs.counts(user.tab)
        expected = essence(json.loads(result_json(on_page, 5)))
        rows = tables.document_table(on_page).frame()
        assert {each["label"]: each["count"] for each in expected.get("themes", ())} == shown

        # From the project alone, with nothing that was worked out on the way.
        afresh = outcome_of(user.replayed().project, user.tab.conditions).result
        afresh = afresh.with_theming(afresh.theming or theming_of(afresh))
        assert tables.document_table(afresh).frame().equals(rows) or not shown
        assert essence(json.loads(result_json(afresh, 5)))["patterns"] == expected["patterns"]

        assert sqs.load(user.saved_file()).documents().equals(rows)
        assert main(["summarise", str(user.saved_file()), "--json", str(folder / "a.json")]) == 0
        assert essence(json.loads((folder / "a.json").read_bytes())) == expected
        user.projects.close_all()
