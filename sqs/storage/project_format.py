"""Writes projects and steps, and reads them back with every field's type checked."""

from dataclasses import replace
from typing import Any, TypeVar

import msgspec
import numpy as np

from preprocessing import Document, Upload
from preprocessing.corpus import SourceType, Unreadable
from sqs.project import Content, Project, Step, edits
from sqs.storage import result_format
from sqs.storage.checks import check_documents, check_project
from sqs.storage.members import Reader, Writer

T = TypeVar("T")

_PROJECT, _STEP = "project.json", "step.json"
_ARRAY_TYPES = ("<i8", "<i4", "|i1", "|b1")


def write_project(writer: Writer, project: Project, **beside: object) -> None:
    writer.json(_PROJECT, _described(writer, {"project": project, **beside}))


def read_project(reader: Reader) -> tuple[Project, dict[str, Any]]:
    """Give the project, and all that was written beside it."""
    described = reader.json(_PROJECT)
    project = _rebuilt(reader, described["project"], Project)
    check_project(project)
    return project, described


def write_step(writer: Writer, step: Step) -> None:
    named = [(type(edit).__name__, edit) for edit in step.edits]
    writer.json(_STEP, _described(writer, {"step": replace(step, edits=()), "edits": named}))


def read_step(reader: Reader) -> Step:
    described = reader.json(_STEP)
    made = tuple(_rebuilt(reader, edit, edits.BY_NAME[name]) for name, edit in described["edits"])
    return replace(_rebuilt(reader, described["step"], Step), edits=made)


def _described(writer: Writer, value: object) -> object:
    """Give plain data for a value. What is bulky goes into members of its own, which it names."""

    def bulky(value: object) -> object:
        if isinstance(value, Content):
            return _write_content(writer, value)
        if not isinstance(value, np.ndarray):
            raise NotImplementedError(type(value))
        if value.dtype == object:  # Strings, which are mostly empty.
            rows = np.flatnonzero(value)
            return {"length": len(value), "rows": rows.tolist(), "strings": value[rows].tolist()}
        name, dtype = f"project/{len(writer)}", value.dtype.newbyteorder("<").str
        writer.array(name, value, dtype)
        return {"member": name, "type": dtype, "shape": value.shape}

    return msgspec.to_builtins(value, enc_hook=bulky)


def _rebuilt(reader: Reader, described: object, kind: type[T]) -> T:
    def bulky(kind: type, described: Any) -> object:  # noqa: ANN401
        if kind is Content:
            return _read_content(reader, described)
        if "strings" in described:
            strings = np.full(described["length"], "", object)
            strings[described["rows"]] = list(map(str, described["strings"]))
            return strings
        dtype = _ARRAY_TYPES[_ARRAY_TYPES.index(described["type"])]
        return reader.array(described["member"], dtype).reshape(described["shape"])

    return msgspec.convert(described, kind, dec_hook=bulky)


def _write_content(writer: Writer, content: Content) -> dict[str, object]:
    folder = f"sources/{len(writer)}/"
    if content.corpus:
        writer.json(
            folder + "corpus.json", result_format.write_corpus(writer, content.corpus, folder)
        )
        return {"folder": folder, "is_corpus": True}
    # The rows of one table share their types, so those are written once for all.
    types = {id(each.types): each.types for each in content.inputs if isinstance(each, Document)}
    numbers = {key: number for number, key in enumerate(types)}

    def described(number: int, each: object) -> dict[str, object]:
        if isinstance(each, Upload):
            return {"name": each.name, "member": f"{folder}{number}"}
        if isinstance(each, Document):
            return result_format.describe_document(each) | {"types": numbers[id(each.types)]}
        assert isinstance(each, Unreadable), "Load a source's paths before it is saved."
        return vars(each)

    for number, each in enumerate(content.inputs):
        if isinstance(each, Upload):
            writer.data(f"{folder}{number}", memoryview(each.data))
    inputs = (described(*each) for each in enumerate(content.inputs))
    writer.json(
        folder + "inputs.json", {"inputs": inputs, "types": list(map(dict, types.values()))}
    )
    return {"folder": folder, "is_corpus": False}


def _read_content(reader: Reader, described: dict[str, Any]) -> Content:
    folder = described["folder"]
    if described["is_corpus"]:
        return Content(
            corpus=result_format.read_corpus(reader, reader.json(folder + "corpus.json"), folder)
        )
    listed = reader.json(folder + "inputs.json")
    types = msgspec.convert(listed["types"], list[dict[str, SourceType]])
    inputs = [
        Upload(str(each["name"]), reader.data(each["member"]))
        if "member" in each
        else Unreadable(str(each["name"]), str(each["reason"]))
        if "reason" in each
        else result_format.document_from(each, types[each["types"]])
        for each in listed["inputs"]
    ]
    check_documents([each for each in inputs if isinstance(each, Document)])
    return Content(inputs)
