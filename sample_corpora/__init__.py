"""Corpora to try SQS on: invented texts, real addresses, and data with known patterns."""

from sample_corpora.catalogue import SAMPLES, Sample
from sample_corpora.synthetic import Synthetic, indep, plants

__all__ = ["SAMPLES", "Sample", "Synthetic", "indep", "plants"]
