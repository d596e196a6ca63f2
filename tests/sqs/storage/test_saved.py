import io
import json
import random
import zipfile
from pathlib import Path

import pytest

from preprocessing import InputError, Upload
from sqs.exports.json_result import result_json
from sqs.storage import saved
from tests.sqs.builders import dumped, loaded, searched

VERSION_1 = Path(__file__).with_name("version-1.sqs")
VERSION_2 = Path(__file__).with_name("version-2.sqs")


def reopen(data):
    return loaded(Upload("work.sqs", data))


def with_member(data, name, change):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return out.getvalue()


def test_an_analysis_reopens_as_it_was(analysis):
    short = searched("The red ship sank. The red ship rose.", stop_words=("et al",), stem=False)
    for original in (analysis, short):
        reopened = reopen(dumped(original))
        assert reopened.summary == original.summary
        assert reopened.corpus.options == original.corpus.options
        assert reopened.corpus.documents == original.corpus.documents
        assert result_json(reopened, 3) == result_json(original, 3)


def test_a_version_1_file_still_opens():
    analysis = loaded(VERSION_1)
    assert {analysis.phrase(pattern): pattern.usage for pattern in analysis.patterns} == {
        "state of the art": 60,
        "harbour master": 40,
        "neural … network": 30,
    }
    assert analysis.corpus.documents[0].metadata == {"year": "1851"}


@pytest.mark.parametrize("file", [VERSION_1, VERSION_2], ids=lambda file: file.stem)
def test_nothing_of_a_released_version_is_lost(file):
    def holds(new, old):
        if isinstance(old, dict):
            return all(holds(new[key], value) for key, value in old.items())
        if isinstance(old, list):
            return len(new) == len(old) and all(map(holds, new, old))
        return new == old

    resaved = io.BytesIO(dumped(loaded(file)))
    with zipfile.ZipFile(file) as old, zipfile.ZipFile(resaved) as new:
        assert holds(*(json.loads(each.read("analysis.json")) for each in (new, old)))
        for member in old.namelist()[2:]:
            assert new.read(member) == old.read(member), member


def test_a_version_2_file_opens_with_its_title_parts_and_filter():
    result = loaded(VERSION_2)
    assert (result.title, len(result.index.texts), len(result.index.whole.texts)) == (
        "Residents",
        10,
        20,
    )
    assert result.index.scope.described() == [
        "Only region: South",
        "Ignoring “doctor”",
        "Copies of repeated passages left out",
    ]
    assert (result.phrase(result.patterns[0]), result.patterns[0].usage) == ("waiting list", 40)
    first = result.corpus.documents[0]
    assert [part.name for part in first.parts[:2]] == ["Interviewer", "Resident"]
    assert first.text[slice(*first.asides[0])].startswith("Interviewer")


def test_a_newer_file_asks_for_an_upgrade():
    with pytest.raises(InputError, match=r"work\.sqs was saved by a newer SQS.*Upgrade"):
        reopen(
            with_member(
                VERSION_1.read_bytes(), "sqs-version", lambda _: b"%d" % (saved.VERSION + 1)
            )
        )


def test_a_file_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(saved, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="unpacks to more than"):
        loaded(VERSION_1)


def edited(**changes):
    return lambda data: json.dumps(json.loads(data) | changes)


@pytest.mark.parametrize(
    ("member", "change"),
    [
        ("sqs-version", lambda _: b"one"),
        ("analysis.json", lambda _: b"[]"),
        ("analysis.json", edited(documents=[{"name": "a", "text": "too short", "metadata": {}}])),
        ("analysis.json", edited(alphabet=["a"])),
        ("analysis.json", edited(total_bits=float("nan"))),
        ("analysis.json", edited(steps=[[[["no", "such"]], [], 1.0]])),
        ("events", lambda data: data[:-4]),
        ("windows", lambda data: data[:-12]),
        ("windows", lambda data: data[:-4] + b"\xff\xff\x00\x00"),
        ("sentences", lambda data: b"\x07" + data[1:]),
    ],
)
def test_parts_that_do_not_fit_are_reported_as_damage(member, change):
    with pytest.raises(InputError, match=r"work\.sqs is damaged"):
        reopen(with_member(VERSION_1.read_bytes(), member, change))


def test_a_cut_or_corrupted_file_gives_a_message_or_the_right_result():
    data, rng = VERSION_1.read_bytes(), random.Random(0)
    expected = reopen(data).summary
    for at in [0, *rng.sample(range(len(data)), 50), *range(len(data) - 600, len(data), 5)]:
        with pytest.raises(InputError):
            reopen(data[:at])
        try:
            assert reopen(data[:at] + bytes([data[at] ^ 0xFF]) + data[at + 1 :]).summary == expected
        except InputError as error:
            assert "work.sqs" in str(error)
