"""Made-up reviews that raise several subjects each, with what people would code them as."""

import random

import pandas as pd

REMARKS = {
    "Staff": ["the staff were friendly", "the staff were rude", "very helpful staff 😊"],
    "Food": ["the food was cold", "the food was excellent", "not enough food"],
    "Showers": ["there were no showers", "the showers were clean"],
    "Parking": ["parking was expensive", "plenty of parking"],
}
UNNAMED = {"Staff": "Maria sorted everything out", "Food": "we left with empty stomachs"}
"""Remarks that a search for the subject's name does not find."""
CODEBOOK = {"Staff": "staff", "Food": "food", "Showers": "shower*", "Zebras": "zebra"}


def reviews(count=300, seed=0):
    rng, rows = random.Random(seed), []
    for number in range(count):
        codes = rng.sample(list(REMARKS), rng.choice([1, 2, 2, 3]))
        said = [
            UNNAMED[code] if code in UNNAMED and rng.random() < 0.3 else rng.choice(REMARKS[code])
            for code in codes
        ]
        rows.append(
            {
                "text": " ".join(f"{each[0].upper()}{each[1:]}." for each in said),
                "site": rng.choice(["north", "south", ""]),
                "date": f"2026-{1 + number % 2:02}-{1 + number % 27:02}",
                "codes": sorted(codes),
            }
        )
    return pd.DataFrame(rows)


REVIEWS = reviews()
TABLE = REVIEWS.drop(columns="codes")


def with_word(word, frame=REVIEWS):
    return frame.index[frame.text.str.contains(word, case=False)].tolist()


def coding(rows):
    return {row: [code for code in REVIEWS.codes[row] if code in CODEBOOK] for row in rows}
