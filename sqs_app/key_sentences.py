"""The released home of `key_sentences`. New code calls `sqs.Analysis.key_sentences`."""

from sqs.summaries.sentences import KeySentence, key_sentences

__all__ = ["KeySentence", "key_sentences"]
