"""Reviews in which only the East differs: it complains of the staff."""

import random

import pandas as pd

import sqs

CODEBOOK = {"Staff": "staff", "Food": "food", "Parking": "parking", "Pool": "pool"}


def reviews(count=240):
    rng, rows = random.Random(0), []
    for number in range(count):
        branch = ("East", "North", "West")[number % 3]
        is_rude = rng.random() < (0.85 if branch == "East" else 0.15)
        said = [f"The staff were {'rude' if is_rude else 'friendly'}."] * (rng.random() < 0.8)
        said += [f"The food was {rng.choice(['delicious', 'awful'])}."] * (rng.random() < 0.5)
        said += ["The parking was easy."] * (rng.random() < 0.3)
        text = " ".join(said) or "We came on a Monday."
        rows.append((text, branch, 1 if is_rude else 5, f"Guest {number}"))
    return pd.DataFrame(rows, columns=["review", "branch", "stars", "speaker"])


def coded(frame, codebook=CODEBOOK):
    analysis = sqs.analyse(frame.review, frame.drop(columns="review"), language="en")
    return analysis.with_themes(several=True, examples=codebook)
