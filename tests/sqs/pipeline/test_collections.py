from pathlib import Path

import pandas as pd
import pytest

import sqs

INPUTS = Path(__file__).parents[2] / "preprocessing" / "inputs"
QUESTIONS = ["What did you like?", "What should we change?"]


def test_each_column_of_a_frame_reads_as_that_of_its_file():
    path = INPUTS / "two-questions.csv"
    frame = pd.read_csv(path)
    analysis = sqs.analyse(frame, each_column=QUESTIONS)
    from_file = sqs.analyse_files(path, each_column=QUESTIONS)
    assert [(each.text, each.metadata) for each in analysis.corpus.documents] == [
        (each.text, each.metadata) for each in from_file.corpus.documents
    ]
    assert list(analysis.apply(frame[:1]).documents()["question"]) == QUESTIONS


def test_a_sheet_elsewhere_is_joined_and_only_its_name_is_saved(tmp_path):
    sheet = tmp_path / "people.csv"
    sheet.write_text("id,mood\ntalk1,calm\ntalk2,wet\n")
    analysis = sqs.analyse_files(INPUTS / "joined" / "talk[12].txt", metadata_file=sheet)
    assert list(analysis.documents()["mood"]) == ["calm", "wet"]
    assert analysis.corpus.options.metadata_file == "people.csv"
    analysis.save(tmp_path / "a.sqs")
    with pytest.raises(sqs.InputError, match="takes no metadata"):
        sqs.analyse_files(tmp_path / "a.sqs", metadata_file=sheet)
