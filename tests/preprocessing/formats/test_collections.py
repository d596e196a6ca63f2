import io
import json
from pathlib import Path

import pytest

from preprocessing import InputError, Upload
from tests.preprocessing.support import lines, read, said, texts

INPUTS = Path(__file__).parents[1] / "inputs"
SAID = ["The pilots sounded the channel.", "The crews trusted their charts.", "A storm moved it."]


def english(*files, **options):
    inputs = (Upload(each[0], each[1].encode()) if type(each) is tuple else each for each in files)
    return read(*inputs, language="en", **options)


def entry(corpus, rule):
    return next((each for each in corpus.ledger if each.rule == rule), None)


def test_only_typed_messages_are_read_of_a_slack_export():
    corpus = english(INPUTS / "slack")
    assert texts(corpus)[3:] == ["The lighthouse needs paint."]
    assert corpus.documents[3].metadata["date"] == "2024-01-09 08:46:40"
    assert entry(corpus, "side-files").files == ("channels.json", "users.json")
    assert "has joined" in entry(corpus, "app-notices").examples[0]
    assert not said(corpus, "unreadable")
    assert "member0" in english(INPUTS / "slack", keep=("side-files",)).alphabet


def test_a_records_own_text_comes_before_what_is_attached_to_it():
    rows = [{"text": "Look", "attachments": [{"text": text * 9}]} for text in SAID]
    corpus = english(("a.json", json.dumps(rows)))
    assert (texts(corpus), corpus.rival_columns) == (["Look"] * 3, ("attachments.text",))


def test_files_with_one_header_share_their_column():
    first = "place,remark\n" + "".join(f"Quay,{text}\n" for text in SAID)
    second = "place,remark\nThe old north quay by the mill,Fine\nThe new south quay,Wet\n"
    other = f"place,story\nQuay,{SAID[0]} {SAID[1]}\nMole,{SAID[1]}\n"
    corpus = english(("1.csv", first), ("note.txt", "Fog."), ("2.csv", second), ("3.csv", other))
    assert texts(corpus) == [*SAID, "Fog.", "Fine", "Wet", f"{SAID[0]} {SAID[1]}", SAID[1]]
    assert "1.csv, 2.csv: as one table" in said(corpus, "table")


def test_xml_files_of_one_record_each():
    record = "<item id='{}'><day>Monday</day><desk>F</desk><title>Fog</title><body>{}</body></item>"
    body = " ".join(SAID * 2)
    corpus = english(*((f"{n}.xml", record.format(n, body)) for n in range(2)))
    assert texts(corpus) == [body] * 2
    assert "also text in “title”" in said(corpus, "table")
    assert corpus.documents[1].metadata["desk"] == "F"


def test_a_list_with_prose_above_the_folders_is_a_side_file_and_a_small_table_is_none():
    days = [
        (f"a/{n}.json", json.dumps([{"ts": n, "text": each} for each in SAID * 3])) for n in "12"
    ]
    rooms = json.dumps([{"name": "a", "purpose": "This is where we talk of boats."}])
    assert "boat" not in english(("rooms.json", rooms), *days).alphabet
    assert "boat" in english(("a/rooms.json", rooms), *days).alphabet


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("where", r"C:\My Files\Field work\first round of talks {}.docx"),
        ("zone", "Pacific Standard Time"),
        ("zone", "(GMT+0{}:00) Amsterdam Berlin Bern Rome"),
        ("order id", "north wing row {}"),
    ],
)
def test_paths_ids_and_time_zones_are_never_the_text(name, cell):
    rows = [{name: cell.format(n), "mood": mood} for n, mood in enumerate(["Calm", "Wet", "Cold"])]
    assert texts(english(("a.json", json.dumps(rows)))) == ["Calm", "Wet", "Cold"]


@pytest.mark.parametrize(
    ("last", "is_kept"),
    [
        ("Total,27", False),
        ("Total,7", True),
        ("Yhteensä,27", False),
        ("Total chaos,4", True),
        ("Fine,26", True),
    ],
)
def test_a_totals_row_is_no_document(last, is_kept):
    table = (
        "comment,hours\n" + "".join(f"{text},{n}\n" for n, text in enumerate(SAID * 2, 2)) + last
    )
    corpus = english(("a.csv", table))
    assert (len(corpus.documents), entry(corpus, "totals") is None) == (6 + is_kept, is_kept)


def test_data_in_a_script():
    corpus = english(INPUTS / "tweets.js")
    assert (len(corpus.documents), corpus.text_column) == (6, "tweet.full_text")
    rows = json.dumps([{"body": text} for text in SAID])
    for script in (f"const rows = {rows};\n", f"show({rows});"):
        assert texts(english(("a.js", script))) == SAID
    with pytest.raises(InputError, match="code"):
        english(("a.js", "const sum = add(1, 2);"))


def test_a_sheet_that_names_the_files_is_their_metadata():
    corpus = english(INPUTS / "joined")
    assert [each.name for each in corpus.documents] == [f"talk{n}.txt" for n in range(6)]
    assert corpus.documents[1].metadata == {"region": "South", "age": "31"}
    assert [(each.name, each.type) for each in corpus.columns][1] == ("age", "decimal-point")
    assert "metadata of 6 files" in said(corpus, "metadata")


TALKS = [(f"talks/P{n}.txt", text) for n, text in enumerate(SAID)]


def test_rows_and_files_that_do_not_match_are_named():
    sheet = "age,file\n30,D:\\audio\\p0.mp3\n31,P1.txt\n32,P7.txt\n"
    corpus = english(*TALKS, ("people.csv", sheet))
    assert [each.metadata.get("age") for each in corpus.documents] == ["30", "31", None]
    assert "1 row: “P7.txt”. No row names 1 file: talks/P2.txt." in said(corpus, "metadata")


def test_numbered_rows_with_their_own_text_are_joined_only_by_hand():
    files = [(f"{n}.txt", text) for n, text in enumerate(SAID)]
    sheet = "id,note\n" + "".join(f"{n},We met on the quay at {n}.\n" for n in range(3))
    assert len(english(*files, ("s.csv", sheet)).documents) == 6
    corpus = english(*files, ("s.csv", sheet), metadata_file="s.csv", format="lines")
    assert texts(corpus) == SAID
    assert corpus.documents[2].metadata == {"note": "We met on the quay at 2."}


def test_quotations_beside_their_files_names_are_text():
    sheet = "file,quote\n" + "".join(f"P{n % 2}.txt,{text}\n" for n, text in enumerate(SAID * 2))
    assert len(english(*TALKS, ("codes.csv", sheet)).documents) == 9


@pytest.mark.parametrize(
    ("name", "sheet", "reason"),
    [("s.csv", "who,age\nx,1\ny,2\n", "none of its columns"), ("s.txt", "Fog.", "no table")],
)
def test_metadata_that_cannot_be_joined_is_refused(name, sheet, reason):
    with pytest.raises(InputError, match=reason):
        english(*TALKS, (name, sheet), metadata_file=name)


def test_each_answer_as_a_document():
    questions = ("What did you like?", "What should we change?")
    plain = english(INPUTS / "two-questions.csv")
    assert {plain.text_column, *plain.rival_columns} == set(questions)
    assert not english(INPUTS / "two-questions.csv", INPUTS / "tweets.js").rival_columns
    corpus = english(INPUTS / "two-questions.csv", each_column=("2", questions[1].lower()))
    assert len(corpus.documents) == 2 * len(plain.documents)
    assert lines(corpus)[:2] == ["friendl staff show kettl", "car park full monday"]
    assert [each.metadata for each in corpus.documents[:2]] == [
        {"question": question, "id": "0"} for question in questions
    ]


def test_empty_answers_and_a_column_called_question():
    corpus = english(("a.csv", "question,good,bad\n7,Fog,\n8,,Ice\n"), each_column=("good", "bad"))
    assert texts(corpus) == ["Fog", "Ice"]
    assert corpus.documents[1].metadata == {"question": "bad", "question (2)": "8"}
    assert "2 empty cells" in said(corpus, "table")


@pytest.mark.parametrize(("index", "fields"), [([4, 9, 2], {}), (list("xyz"), {"index": "x"})])
def test_the_index_that_pandas_writes_to_parquet(index, fields):
    import pyarrow
    from pyarrow import parquet

    stream = io.BytesIO()
    parquet.write_table(pyarrow.table({"text": SAID, "__index_level_0__": index}), stream)
    assert english(Upload("a.parquet", stream.getvalue())).documents[0].metadata == fields
