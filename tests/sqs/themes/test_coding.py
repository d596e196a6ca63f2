"""A codebook, the user's own coding, and counts with intervals."""

import io

import pandas as pd
import pytest

import sqs
from preprocessing import InputError, Upload
from sqs.themes import correcting, own_codes, read_codebook, subject_corrections
from sqs_app.cli import main
from tests.sqs.themes.reviews import CODEBOOK, REVIEWS, TABLE, coding, reviews, with_word
from tests.sqs.themes.test_fixed import edited
from tests.sqs.themes.test_several import members

PRICE_AND_STAFF = [("Price", "price, cost*"), ("Staff", "staff, reception")]


@pytest.fixture(scope="module")
def coded():
    return sqs.analyse(TABLE.text, TABLE[["site"]]).with_themes(several=True, examples=CODEBOOK)


@pytest.fixture(scope="module")
def checked(coded):
    return coded.with_coding(coding(range(100)), random=True)


def codes(text, name="codes.csv", encoding="utf-8"):
    data = text if isinstance(text, bytes) else text.encode(encoding)
    return [entry[:2] for entry in read_codebook(Upload(name, data))]


def estimated(analysis):
    found = analysis.themes()
    return set(found.label[found.estimate.notna()])


@pytest.mark.parametrize(
    "text",
    [
        'name,query\nPrice,"price, cost*"\nStaff,"staff, reception"\n',
        "Price,price,cost*\r\nStaff,staff,reception",
        'Price,"price; cost*"\nStaff,"staff; reception"',
        "Price;price, cost*\rStaff;staff, reception\r",
        "sep=;\nKategorie;Suchbegriffe\nPrice;price, cost*\nStaff;staff, reception",
        "Price\tprice, cost*\n\nStaff\tstaff, reception\nOther\t",
        "- Price: price, cost*\n- Staff: staff, reception",
        "Price = price, cost*\nStaff = staff, reception",
        "| Code | Keywords |\n|---|---|\n| Price | price, cost* |\n| Staff | staff, reception |",
        "```csv\nOur codes\n\nname;query\nPrice;price, cost*\nStaff;staff, reception\n```",
        "1;Price;price, cost*\n2;Staff;staff, reception",
        "code;label;definition;words\n1;Price;Money;price, cost*\n2;Staff;Us;staff, reception",
        "Price,price\nStaff,staff\nprice,cost*\nStaff,reception",
    ],
)
def test_a_codebook_is_read_as_people_save_it(text):
    assert codes(text) == codes(text, "codes.txt", "utf-16") == PRICE_AND_STAFF


@pytest.mark.parametrize("header", [["Theme", "Words"], False])
def test_a_codebook_may_be_a_workbook(header):
    pd.DataFrame(PRICE_AND_STAFF).to_excel(out := io.BytesIO(), header=header, index=False)
    assert codes(out.getvalue(), "codes.xlsx") == PRICE_AND_STAFF


def test_a_name_alone_is_its_query():
    assert codes("Parking\nFood & drink") == [
        ("Parking", "Parking"),
        ("Food & drink", "Food, drink"),
    ]
    assert codes("Parking\nPrice: cost") == [("Parking", "Parking"), ("Price", "cost")]


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"name,query", "holds no codes"),
        (b"PK\x03\x04 cut", "codes.csv: "),
        (TABLE.to_csv(index=False).encode() + b"x" * 300, "is no codebook"),
    ],
    ids=["empty", "cut", "answers"],
)
def test_what_is_no_codebook_is_refused(data, said):
    with pytest.raises(InputError, match=said):
        codes(data)


def test_a_bad_query_is_named_with_its_row_and_nothing_else_is_lost(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    TABLE.to_csv("a.csv", index=False)
    (tmp_path / "codes.txt").write_text("Zebras\nStaff: staff, ???\nParking", encoding="utf-8")
    assert main(["summarise", "a.csv", "--codebook", "codes.txt", "--save", "a.sqs"]) == 0
    assert "codes.txt, row 2 (“Staff”)" in capsys.readouterr().err
    found = members(sqs.load("a.sqs"))
    assert (found["Zebras"], found["Parking"]) == ([], with_word("parking"))
    assert set(found["Staff"]) >= set(with_word("staff"))


def test_what_the_user_coded_stays_and_the_rest_learn(coded):
    given = coding(range(100)) | {0: ["Zebras"], 1: []}
    checked = coded.with_coding(given)
    assert [sorted(each) for each in checked.documents().themes[:100]] == list(given.values())
    assert set(members(checked)["Staff"]) >= set(with_word("Maria")) - {0, 1}
    mentions = checked.mentions()
    assert mentions.by_user.equals(mentions.document < 100)
    assert set(
        mentions.text[(mentions.theme == "Staff") & mentions.text.str.contains("Maria")]
    ) == {"Maria sorted everything out."}
    assert not estimated(checked)


def test_a_random_sample_gives_intervals_that_hold_the_users_count(checked, tmp_path):
    for theme in checked.themes().itertuples():
        truth = sum(theme.label in codes for codes in REVIEWS.codes)
        assert theme.low <= truth <= theme.high < theme.low + 40
    checked.save(tmp_path / "a.sqs")
    assert sqs.load(tmp_path / "a.sqs").themes().equals(checked.themes())
    north = checked.where(site="north").themes().set_index("label")
    assert north.high["Staff"] < checked.themes().set_index("label").low["Staff"]


def test_no_text_is_judged_by_a_model_that_learnt_from_it(coded):
    by_lot = {row: ["Zebras"] * (row * 7 % 11 < 5) for row in range(100)}
    zebras = coded.with_coding(by_lot, random=True).themes().set_index("label").loc["Zebras"]
    assert zebras.agreement < 0.4 and zebras.high - zebras.low > 30


@pytest.mark.filterwarnings("ignore:.*batch 2")
def test_an_interval_goes_when_it_no_longer_holds(checked):
    index = checked._result.index
    assert "Team" in estimated(edited(checked, correcting.renamed, "Staff", "Team"))
    assert estimated(edited(checked, subject_corrections.started, "parking", index)) == {*CODEBOOK}
    merged = edited(checked, subject_corrections.merged, "Showers", "Food")
    assert estimated(merged) == {*CODEBOOK} - {"Showers"}
    assert estimated(edited(merged, subject_corrections.split, "Food", index)) == {
        "Staff",
        "Zebras",
    }
    later = reviews(200, 1)
    both = checked.add(later.text)
    assert not estimated(both) and not estimated(checked.add(later.text[:12]))
    assert {300 + row for row in with_word("Maria", later)} <= set(members(both)["Staff"])


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({0: ["Stafff"]}, "no theme “Stafff”"),
        ({300: []}, "no document 300"),
        ({-1: []}, "no document -1"),
    ],
)
def test_coding_that_does_not_fit_is_refused(coded, given, said):
    with pytest.raises(InputError, match=said):
        coded.with_coding(given)


@pytest.mark.parametrize("columns", [["Staff", "Food"], ["codes"]])
def test_coding_in_columns_is_taken_in(columns):
    known = REVIEWS.codes[:100].map(
        lambda codes: [each for each in codes if each in ("Staff", "Food")]
    )
    table = pd.DataFrame({"codes": known.map(lambda codes: "; ".join(codes) or "Other")})
    table = table.assign(
        **{
            name: known.map(lambda codes, name=name: name in codes).astype(int)
            for name in ("Staff", "Food")
        }
    )
    analysis = sqs.analyse(TABLE.text, table.reindex(TABLE.index)).with_themes(several=True)
    taken = edited(analysis, own_codes.with_coding_from, columns, True, analysis._result.index)
    assert [sorted(each) for each in taken.documents().themes[:100]] == known.tolist()
    assert members(taken)["Staff"] == with_word("staff|Maria") and estimated(taken) == {
        "Staff",
        "Food",
    }


def test_a_code_may_be_shown_by_its_texts():
    shown = with_word("Maria")[:12]
    found = members(sqs.analyse(TABLE.text).with_themes(several=True, examples={"Staff": shown}))
    assert {*shown, *with_word("staff")} <= set(found["Staff"]) <= set(with_word("staff|Maria"))
