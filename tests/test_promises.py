"""What holds across the packages: compatibility, the direction of imports, and the docs."""

import ast
import importlib
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from tests.conftest import ROOT
from tests.sqs.builders import planted_text
from tests.sqs.storage.test_saved import VERSION_1, VERSION_2

MAY_IMPORT = {
    "sqs_app": {"sqs", "sample_corpora", "preprocessing", "sqs_engine", "streamlit", "argparse"},
    "sqs": {"preprocessing", "sqs_engine"},
    "sample_corpora": {"preprocessing"},
    "preprocessing": set(),
    "sqs_engine": set(),
}
FOLDERS = [
    *("analysis", "storage", "pipeline", "exports", "compare", "themes", "summary", "phrases"),
    *("passages", "find", "project", "text"),
]


def modules():
    for package in MAY_IMPORT:
        for path in (ROOT / package).rglob("*.py"):
            name = ".".join(path.relative_to(ROOT).with_suffix("").parts)
            yield name.removesuffix(".__init__"), ast.parse(path.read_bytes())


def imported(nodes):
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_point_down():
    watched = {*MAY_IMPORT, *MAY_IMPORT["sqs_app"], "tests", "benchmarks"}
    for name, tree in modules():
        package = name.partition(".")[0]
        used = {target.partition(".")[0] for target in imported(ast.walk(tree))}
        assert used & watched <= {package, *MAY_IMPORT[package]}, name


def folder_imports(package):
    """Each import from a folder of `sqs`: the importing module, the folder and the rest."""
    for name, tree in modules():
        if name.partition(".")[0] == package:
            for target in imported(ast.walk(tree)):
                top, folder, *rest = [*target.split("."), ""]
                if top == "sqs" and (ROOT / "sqs" / folder).is_dir() and folder:
                    yield name, folder, ".".join(rest[:-1])


def face_of(folder):
    return importlib.import_module(f"sqs.{folder}").__all__


def test_imports_point_down_the_folders_of_the_library():
    folders = {path.parent.name for path in (ROOT / "sqs").glob("*/__init__.py")}
    assert folders == set(FOLDERS) - {"analysis"}
    for name, folder, rest in folder_imports("sqs"):
        own = name.split(".")[1]
        assert FOLDERS.index(own) <= FOLDERS.index(folder), f"{name} imports {folder}"
        # All stand on `text`, so its modules are open to the other folders.
        assert folder in (own, "text") or rest in face_of(folder), f"{name} imports {rest}"


def test_the_command_and_the_dashboard_use_only_the_faces_of_the_folders():
    used = list(folder_imports("sqs_app"))
    assert {folder for _, folder, _ in used} == set(FOLDERS) - {"analysis"}
    for name, folder, rest in used:
        assert rest in face_of(folder), f"{name} imports {folder}.{rest}"


def test_no_modules_import_each_other_in_a_circle():
    trees = dict(modules())

    def module_of(target):
        return target if target in trees else target.rpartition(".")[0]

    def at_the_top(tree):
        """Also the imports that only a type checker sees."""
        return [
            each
            for node in tree.body
            for each in (node.body if isinstance(node, ast.If) else [node])
        ]

    graph = {name: set(map(module_of, imported(at_the_top(tree)))) for name, tree in trees.items()}
    assert set(TopologicalSorter(graph).static_order()) >= set(trees)


def run(*arguments, cwd):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)


def test_importing_the_library_loads_nothing_heavy(tmp_path):
    heavy = {"streamlit", "spacy", "nltk", "numba", "pandas", "scipy", "dask", "argparse"}
    ended = run("-c", f"import sys, sqs; print(sorted({heavy} & set(sys.modules)))", cwd=tmp_path)
    assert ended.stdout.strip() == "[]"


@pytest.mark.parametrize(
    ("program", "saved"),
    [
        ("released_program.py", VERSION_1),
        ("released_program_2.py", VERSION_2),
        ("released_program_3.py", VERSION_1.parent),
    ],
    ids=["first", "second", "third"],
)
def test_a_program_written_against_a_release_still_runs(tmp_path, program, saved):
    ended = run("-P", ROOT / "tests" / program, saved, cwd=tmp_path)
    assert ended.returncode == 0, ended.stderr


@pytest.mark.parametrize("own", ["preprocessing.py", "preprocessing/__init__.py"])
def test_a_module_of_the_users_own_does_not_stop_the_command_and_is_named_on_import(tmp_path, own):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).write_text("raise SystemExit('It was run.')")
    (tmp_path / "a.dat").write_text("1 2\n")
    assert run("-m", "sqs_app", "events", "a.dat", cwd=tmp_path).stdout == "1 2\n"
    said = run("-c", "import sqs", cwd=tmp_path).stderr
    assert re.search(rf"{Path(own).parts[0]} hides .* Rename it", said)


@pytest.mark.parametrize("page", ["docs/library.md", "README.md"])
def test_the_examples_run(page, tmp_path, monkeypatch, capsys):
    import pandas as pd

    monkeypatch.chdir(tmp_path)
    Path("interviews").mkdir()
    Path("interviews/first.txt").write_text(planted_text())
    north, south = planted_text({"night bus": 90}), planted_text({"waiting list": 90}, seed=1)
    rows = [
        (comment, region, f"2024-{1 + number % 12:02}-15")
        for region, text in (("North", north), ("South", south))
        for number, comment in enumerate([*text.split("\n\n"), None])
    ]
    pd.DataFrame(rows, columns=["comment", "region", "date"]).to_csv("survey.csv", index=False)
    names = {}
    for example in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL):
        exec(example, names)
    assert "night bus" in capsys.readouterr().out
