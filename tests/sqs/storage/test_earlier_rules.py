"""An analysis from an earlier release reads by the rules that made it."""

import json

import pytest

import sqs
from tests.sqs.storage.earlier_answers import FOLDER, RECORD, answers

RECORDED = json.loads(RECORD.read_text("utf-8"))


@pytest.mark.parametrize("name", RECORDED)
def test_it_finds_filters_and_applies_as_it_did(name):
    assert answers(name, RECORDED[name]["asked"]) == RECORDED[name]["answers"]


def test_saving_keeps_the_rules_of_each(tmp_path):
    def reopened(analysis):
        analysis.save(tmp_path / "work.sqs")
        return sqs.load(tmp_path / "work.sqs").apply(["It is not universal."]).tokens()

    assert reopened(sqs.load(FOLDER / "version-1.sqs")) == [["universal"]]
    assert reopened(sqs.analyse("The red ship sank.")) == [["not", "universal"]]
    assert reopened(sqs.analyse("The red ship sank.", word_rules=1)) == [["universal"]]


def test_unknown_rules_are_refused():
    with pytest.raises(sqs.InputError, match=r"no word rules 4\. Choose 1 or 2 or 3"):
        sqs.analyse("The red ship sank.", word_rules=4)
