"""What the user gave and decided, and the edits to it. Nothing here reads or searches a text."""

from sqs.project import edits
from sqs.project.codebook import Checks, Code, Codebook, Mentions, Vectors
from sqs.project.history import History, Step
from sqs.project.identity import document_ids, document_numbers, question_of
from sqs.project.project import Edit, Finding, Options, Project
from sqs.project.source import Content, Input, Source

__all__ = [
    "Checks",
    "Code",
    "Codebook",
    "Content",
    "Edit",
    "Finding",
    "History",
    "Input",
    "Mentions",
    "Options",
    "Project",
    "Source",
    "Step",
    "Vectors",
    "document_ids",
    "document_numbers",
    "edits",
    "question_of",
]
