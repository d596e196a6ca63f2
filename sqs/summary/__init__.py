"""What a text is about: key phrases and key sentences, a layer above the code table."""

from sqs.summary.abridging import sampled_share
from sqs.summary.keywords import KeyPhrase, document_key_phrases, key_phrases, placed_key_phrases
from sqs.summary.sentences import KeySentence, choose_sentences

__all__ = [
    "KeyPhrase",
    "KeySentence",
    "choose_sentences",
    "document_key_phrases",
    "key_phrases",
    "placed_key_phrases",
    "sampled_share",
]
