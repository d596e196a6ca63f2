"""Learns from the texts that the user has checked, and says how far the counts can be trusted."""

from sqs.themes.learning.doubts import doubts
from sqs.themes.learning.estimates import Estimate, estimate
from sqs.themes.learning.evidence import Answers
from sqs.themes.learning.learnt import Learnt, learn

__all__ = ["Answers", "Estimate", "Learnt", "doubts", "estimate", "learn"]
