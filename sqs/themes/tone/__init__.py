"""Whether a mention is praise, a complaint or neither."""

from sqs.themes.tone.marking import (
    COMPLAINT,
    PRAISE,
    UNMARKED,
    learns_from,
    overall_tones,
    tone_note,
    tones,
)

__all__ = ["COMPLAINT", "PRAISE", "UNMARKED", "learns_from", "overall_tones", "tone_note", "tones"]
