"""The store that saves as you go, when the disk, its files or another server get in the way."""

import os
import shutil
import sqlite3
import stat
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from preprocessing import InputError, Upload
from sqs.pipeline import reading, searching
from sqs.project import Step
from sqs.storage import Store, StoreError, stored_project
from sqs_app.dashboard.registry import Projects
from sqs_app.dashboard.tab import Tab
from tests.sqs_app.dashboard.tabs import act, counts, ids, project_of, send, settled, tab_on, table
from tests.sqs_app.dashboard.test_work import AT_SEA, SURVEY

CHART = {"kind": "chart", "text": "A chart", "image": "data:image/png;base64," + "A" * 300_000}


@pytest.fixture
def servers(tmp_path):
    """Gives a function that starts one more server on the same folder."""
    started = []

    def start():
        started.append(Projects(Store(tmp_path / "home")))
        return started[-1]

    yield start
    for each in started:
        each.close_all()


def renamed(projects, name="a.csv"):
    tab = tab_on(table(SURVEY.drop(columns="wish"), name), projects=projects)
    act(tab, "rename", theme=ids(tab)[0], text="Sea")
    return tab


def reopened(projects, tab):
    return settled(Tab(projects.watch(tab.opened.id)))


def test_a_project_opens_again_without_reading_or_searching(servers, monkeypatch):
    tab = renamed(servers())
    send(tab, conditions=AT_SEA, sentences=7)
    monkeypatch.delattr(searching, "search")
    monkeypatch.delattr(reading, "read")
    again = reopened(servers(), tab)
    assert counts(again)["Sea"] == 40 and again.view.sentences == 7
    send(again, conditions=AT_SEA)
    assert again.job().result.summary == tab.job().result.summary


def test_a_file_that_could_not_be_read_is_not_kept(servers):
    projects = servers()
    assert tab_on(Upload("cut.pdf", b"%PDF-1.4 cut"), projects=projects).job().error
    assert projects.recent() == []


@pytest.mark.skipif(os.name == "nt", reason="Windows keeps a user's data folder private itself.")
def test_only_its_owner_can_read_the_folder(servers, tmp_path):
    (home := tmp_path / "home").mkdir(0o755)
    renamed(servers())
    assert {stat.S_IMODE(each.stat().st_mode) & 0o077 for each in (home, *home.rglob("*"))} == {0}


def test_a_folder_that_holds_other_things_is_left_as_it_is(tmp_path):
    (tmp_path / "letter.txt").touch()
    tmp_path.chmod(0o755)
    before = tmp_path.stat().st_mode
    Store(tmp_path).prepare()
    assert tmp_path.stat().st_mode == before


def test_delete_leaves_none_of_the_text(servers, tmp_path):
    def holds_text():
        files = (each for each in tmp_path.rglob("*") if each.is_file())
        return any(SURVEY.text[0].encode() in each.read_bytes() for each in files)

    tab = renamed(projects := servers())
    assert holds_text()
    projects.delete(tab.opened.id)
    act(tab, "undo")  # From a tab that is still open.
    assert not holds_text() and projects.recent() == []


@contextmanager
def full_disk(tab):
    stored = tab.opened.stored
    connect = stored._connect

    def without_room(how):
        (connection := connect(how)).execute("PRAGMA max_page_count = 1")
        return connection

    stored.close()
    stored._connect = without_room
    yield
    stored.close()
    del stored._connect


@pytest.mark.parametrize("occasion", [Projects.sweep, Projects.close_all])
def test_on_a_full_disk_the_work_goes_on_and_is_saved_once_there_is_room(servers, occasion):
    tab = renamed(projects := servers())
    with full_disk(tab):
        work = send(tab, CHART)["work"]
        assert "disk is full" in work["trouble"] and "Free some space" in work["trouble"]
        act(tab, "rename", theme=ids(tab)[1], text="Food")
        assert work["is_at_risk"] and list(counts(tab))[:2] == ["Sea", "Food"]
    occasion(projects)
    assert not tab.opened.trouble and not tab.opened.is_at_risk
    assert reopened(servers(), tab).opened.project == tab.opened.project


def test_a_server_that_stops_names_what_it_could_not_save(servers):
    tab = renamed(projects := servers())
    with full_disk(tab):
        send(tab, CHART)
        (line,) = projects.close_all()
    assert line.startswith("The latest changes to a.csv were not saved.")


def test_an_edit_before_the_text_is_read_is_saved(servers):
    opened = servers().begin(project_of(table(SURVEY)))
    opened.take(Step("key", said="Changed the options."))
    assert servers().watch(opened.id).history.revision == 1


def test_many_filters_do_not_cost_the_search_of_all_texts(servers, monkeypatch):
    monkeypatch.setattr(stored_project, "_MOST_KEPT", dict.fromkeys(stored_project._MOST_KEPT, 1))
    send(tab := renamed(servers()), conditions=AT_SEA)
    monkeypatch.delattr(searching, "search")
    assert reopened(servers(), tab).job().error is None


def test_a_project_in_a_read_only_folder_opens_and_goes_on_in_memory(servers, monkeypatch):
    tab, connect = renamed(first := servers()), stored_project.StoredProject._connect
    first.close_all()

    def read_only(stored, how):  # No folder is so for an administrator.
        if how == "mode=rw":
            raise sqlite3.OperationalError("attempt to write a readonly database")
        return connect(stored, how)

    monkeypatch.setattr(stored_project.StoredProject, "_connect", read_only)
    act(again := reopened(servers(), tab), "rename", theme=ids(again)[1], text="Food")
    assert list(counts(again))[:2] == ["Sea", "Food"] and "allow writing" in again.opened.trouble


def test_one_damaged_project_does_not_hide_the_others(servers):
    first = servers()
    damaged, sound = renamed(first), renamed(first, "b.csv")
    first.close_all()
    damaged.opened.stored.path.write_bytes(b"no database" * 100)
    projects = servers()
    listed = {each.id: each for each in projects.recent()}
    assert "is damaged. Delete it" in listed[damaged.opened.id].trouble
    assert listed[sound.opened.id].name == "b.csv" and "Sea" in counts(reopened(projects, sound))
    with pytest.raises(StoreError, match="damaged"):
        projects.watch(damaged.opened.id)
    projects.delete(damaged.opened.id)
    assert len(projects.recent()) == 1


def test_damage_costs_only_the_steps_from_there_on_and_no_kept_result_is_needed(servers):
    tab = renamed(first := servers())
    act(tab, "rename", theme=ids(tab)[1], text="Food")
    first.close_all()
    with closing(sqlite3.connect(tab.opened.stored.path)) as database, database:
        for where in ("log SET data = x'00' WHERE record = 2", "readings SET data = x'00'"):
            database.execute(f"UPDATE {where}")
    again = reopened(servers(), tab)
    assert "Sea" in counts(again) and "Food" not in counts(again)
    assert "opens without its last 1 change. Save" in again.opened.trouble
    assert act(again, "rename", theme=ids(again)[1], text="Meals") == "" and "Meals" in counts(
        again
    )


def test_a_newer_store_is_refused_unchanged(servers):
    tab = renamed(first := servers())
    first.close_all()
    path = tab.opened.stored.path
    with closing(sqlite3.connect(path)) as database:
        database.execute(f"PRAGMA user_version = {stored_project.VERSION + 1}")
    before = {each: each.read_bytes() for each in path.parent.iterdir()}
    projects = servers()
    assert "newer SQS" in projects.recent()[0].trouble
    for attempt in (projects.watch, lambda key: projects.rename(key, "b")):
        with pytest.raises(StoreError, match="Upgrade SQS"):
            attempt(tab.opened.id)
    assert {each: each.read_bytes() for each in path.parent.iterdir()} == before


def test_two_servers_share_a_project(servers):
    first, second = servers(), servers()
    assert first.owner_key == second.owner_key
    here = renamed(first)
    there, seen = reopened(second, here), here.opened.history.revision
    sea, kitchen, court, _ = ids(here)
    act(there, "rename", theme=kitchen, text="Food")
    assert "another tab" in act(here, "rename", theme=kitchen, text="Meals", seen=seen)
    act(here, "rename", theme=court, text="Law", seen=seen)
    first.rename(here.opened.id, "Ours")
    there.opened.sync()
    assert list(counts(there))[:3] == list(counts(here))[:3] == ["Sea", "Food", "Law"]
    assert there.opened.name == "Ours"
    first.close_all()
    if os.name != "nt":  # There, a file that is open cannot be deleted.
        first.delete(here.opened.id)
        act(there, "rename", theme=sea, text="Ships")
        assert "deleted" in there.opened.trouble and first.recent() == []


def test_a_step_that_has_not_seen_another_servers_is_refused(servers):
    here = renamed(servers())
    act(reopened(servers(), here), "rename", theme=ids(here)[1], text="Food")
    with pytest.raises(InputError, match="another tab was first"):
        here.opened.take(Step("late"))
    assert "Food" in counts(here)


def test_steps_that_waited_while_another_server_went_on_become_a_copy(servers):
    here = renamed(first := servers())
    with full_disk(here):
        send(here, CHART)
    act(reopened(servers(), here), "rename", theme=ids(here)[1], text="Food")
    here.opened.sync()
    assert "Food" in counts(here) and "a.csv (copy)" in send(here)["work"]["message"]
    (copy,) = (each for each in first.recent() if each.id != here.opened.id)
    assert len(first.watch(copy.id).project.kept) == 1


def test_a_store_of_version_1_opens(servers, tmp_path):
    projects = servers()
    for each in Path(__file__).with_name("store-version-1").iterdir():
        shutil.copy(each, tmp_path / "home" / "sqs-projects")
    (listed,) = projects.recent()
    tab = settled(Tab(projects.watch(listed.id)))
    assert (listed.name, tab.opened.trouble) == ("Every edit", "")
    assert {name: count for name, count in counts(tab).items() if name in ("Sea", "Other")} == {
        "Sea": 55,
        "Other": 1,
    }
    assert [each.kept.note for each in tab.opened.project.kept] == ["", "A note"]
    assert tab.opened.project.options.ignored[0].phrase == "oven"


def test_a_folder_of_the_users_own_projects_is_not_touched(tmp_path):
    (key := tmp_path / "projects" / "key").parent.mkdir()
    key.write_text("mine")
    Store(tmp_path).owner_key()
    assert key.read_text() == "mine"
