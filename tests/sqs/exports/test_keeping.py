"""A kept quotation is what was selected, with whoever said it."""

import pytest

import sqs
from preprocessing import Document, InputError
from sqs.compare import Contrast
from sqs.exports import keeping
from tests.sqs.builders import index_of, survey
from tests.sqs.exports.test_handing_in import INTERVIEW


def quoted(index, selected):
    kept = keeping.kept_quotation(index, index.texts[0].index(selected), len(selected))
    return kept.quotation, kept.source


def test_a_left_out_speakers_words_are_refused_and_not_swapped_for_the_answer(tmp_path):
    (tmp_path / "talk.txt").write_text(INTERVIEW * 3)
    index = sqs.analyse_files(tmp_path / "talk.txt", without_speakers=["Interviewer"])._result.index
    for length in 0, 8:
        with pytest.raises(InputError, match="left out"):
            keeping.kept_quotation(index, index.texts[0].index("the fare"), length)
    assert quoted(index, "costs") == ("It costs too much.", "Resident · talk.txt")
    label = index.texts[0].index("Resident: It costs")
    assert keeping.kept_quotation(index, label, 0).quotation == "It costs too much."


@pytest.mark.parametrize(
    ("column", "names", "source"),
    [
        (
            "Speaker",
            ["Ann", "Bo", "Cy"],
            "Ann · a.csv, row 2; Bo · a.csv, row 3; Cy · a.csv, row 4",
        ),
        ("town", ["row 2", "row 3", "row 4"], "a.csv, row 2; a.csv, row 3; a.csv, row 4"),
    ],
)
def test_a_selection_over_rows_keeps_each_with_its_speaker(column, names, source):
    said = {"Ann": "Well. The bus is late.", "Bo": "It always is.", "Cy": "I walk. It is quicker."}
    rows = enumerate(said.items(), 2)
    index = index_of(*(Document(f"a.csv, row {n}", text, {column: who}) for n, (who, text) in rows))
    kept = keeping.kept_quotation(index, 10, int(index.document_places[2]) + 3 - 10)
    lines = zip(names, ["The bus is late.", "It always is.", "I walk."], strict=True)
    assert kept.quotation.splitlines() == [f"{name}: {text}" for name, text in lines]
    assert kept.source == source
    assert quoted(index, "bus") == ("The bus is late.", source.partition(";")[0])


def test_a_kept_comparisons_title_reads_well_whatever_the_column_is_called():
    frame = survey(12)
    result = sqs.analyse(frame.comment, {"recommended": frame.region})._result
    kept = keeping.kept_comparison(result, Contrast.of(result, "recommended"))
    assert kept.title == "Words that set the groups apart, by “recommended”"
