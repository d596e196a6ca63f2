"""Sentence models of other kinds than the default, and each way in which getting one fails."""

import hashlib
import json
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pytest

from preprocessing import InputError
from sqs.themes.meaning import embedded, silent
from sqs.themes.meaning.embedding import quantised
from sqs.themes.meaning.files import model_files

hub_library = pytest.importorskip("huggingface_hub")

WORDS = ["a", "red", "ship", "topic"]
TABLE = np.array([[1, 1, 1], [4, 0, 1], [0, 2, 1], [0, 0, 9]], np.float32)
INT32, INT64 = 6, 7
POOLING, PROMPTS = "1_Pooling/config.json", "config_sentence_transformers.json"


def message(*fields):
    """Encode a protocol buffer whose numbers and lengths are below 2 ** 14."""

    def number(n):
        return bytes([n] if n < 128 else [n % 128 + 128, n // 128])

    encoded = b""
    for key, value in fields:
        data = value.encode() if isinstance(value, str) else value
        if isinstance(data, int):
            encoded += number(key << 3) + number(data)
        else:
            encoded += number(key << 3 | 2) + number(len(data)) + data
    return encoded


def model(inputs=("input_ids",), kind=INT64, is_external=False, operator="Gather"):
    """Return the files of a network that gives the rows of TABLE for its first input."""

    def value(name, kind):
        return message((1, name), (2, message((1, message((1, kind))))))

    external = [(13, message((1, "location"), (2, "model.onnx_data"))), (14, 1)]
    data = external if is_external else [(9, TABLE.tobytes())]
    graph = message(
        (1, message((1, "table"), (1, inputs[0]), (2, "rows"), (4, operator))),
        (2, "lookup"),
        (5, message((1, 4), (1, 3), (2, 1), (8, "table"), *data)),
        *((11, value(name, kind)) for name in inputs),
        (12, value("rows", 1)),
    )
    vocabulary = {word: number for number, word in enumerate(WORDS)}
    tokenizer = {
        "version": "1.0",
        "added_tokens": [],
        "pre_tokenizer": {"type": "Whitespace"},
        "model": {"type": "WordLevel", "vocab": vocabulary, "unk_token": "a"},
    }
    return {
        "onnx/model.onnx": message((1, 8), (7, graph), (8, message((2, 13)))),
        "tokenizer.json": json.dumps(tokenizer).encode(),
    } | ({"onnx/model.onnx_data": TABLE.tobytes()} if is_external else {})


class Hub(BaseHTTPRequestHandler):
    def do_HEAD(self):
        data = self.server.files.get(self.path.split("/", 5)[-1])
        status, code = self.server.refusal or ((200, "") if data else (404, "EntryNotFound"))
        data = data if status == 200 else b""
        self.send_response(status)
        self.send_header("X-Error-Code", code)
        self.send_header("X-Repo-Commit", "0" * 40)
        self.send_header("ETag", hashlib.sha1(b"blob %d\0%b" % (len(data), data)).hexdigest())
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        return data

    def do_GET(self):
        self.wfile.write(self.do_HEAD())

    def log_message(self, *_):
        pass


@pytest.fixture
def hub(monkeypatch, tmp_path):
    from huggingface_hub import constants, file_download

    server = HTTPServer(("127.0.0.1", 0), Hub)
    server.files, server.refusal = model(), None
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    root = f"http://127.0.0.1:{server.server_port}/our/model/resolve/main"
    monkeypatch.setattr(file_download, "hf_hub_url", lambda _, name, **__: f"{root}/{name}")
    monkeypatch.setattr(constants, "HF_HUB_CACHE", str(tmp_path))
    monkeypatch.setattr(constants, "HF_HUB_DISABLE_IMPLICIT_TOKEN", True)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr("time.sleep", lambda _: None)
    yield server
    server.shutdown()
    server.server_close()


def vector(name="our/model", may_download=True):
    return embedded(["red ship"], str(name), silent, may_download)[0].tolist()


@pytest.mark.parametrize(
    ("files", "settings", "expected"),
    [
        (model(is_external=True), {}, [2, 1, 1]),
        (model(kind=INT32), {}, [2, 1, 1]),
        (model(["position_ids", "input_ids"]), {}, [5, 1, 2]),
        (model(), {POOLING: {"pooling_mode_cls_token": 1, "pooling_mode_max_tokens": 0}}, TABLE[1]),
        (model(), {POOLING: {"pooling_mode": "lasttoken"}}, TABLE[2]),
        (model(), {PROMPTS: {"prompts": {"x": "topic "}, "default_prompt_name": "x"}}, [4, 2, 11]),
        (model(), {PROMPTS: {"prompts": {"query": "a ", "Clustering": "topic "}}}, [4, 2, 11]),
    ],
    ids=["weights", "int32", "positions", "cls", "last", "default prompt", "clustering prompt"],
)
def test_a_model_is_run_as_it_asks(hub, tmp_path, files, settings, expected):
    hub.files = files | {name: json.dumps(each).encode() for name, each in settings.items()}
    folder = tmp_path / "folder"
    for name, data in hub.files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    expected = quantised(np.array([expected], np.float32))[0]
    for found in (vector(folder), vector(), vector(may_download=False)):
        assert found == pytest.approx(expected.tolist(), abs=1)


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (model(operator="Unheard"), "Unheard"),
        (model(["input_ids", "pixels"]), "input “pixels”"),
        (model() | {POOLING: b'{"pooling_mode": "median"}'}, "pooling “median”"),
    ],
    ids=["operator", "input", "pooling"],
)
def test_a_sound_model_that_cannot_be_run_is_kept(hub, tmp_path, files, cause):
    hub.files = files
    with pytest.raises(InputError, match=f"{cause}.*Nothing was deleted"):
        vector()
    assert all(len(list(tmp_path.glob(f"*/snapshots/*/{name}"))) == 1 for name in files)


def test_only_the_damaged_file_is_deleted(hub, tmp_path):
    network, tokenizer, *_ = model_files("our/model", silent, may_download=True)
    if not network.is_symlink():
        pytest.skip("Without links, the cache keeps no checksums.")
    network.write_bytes(b"cut off")
    with pytest.raises(InputError, match="damaged, and has been deleted"):
        vector()
    assert tokenizer.exists() and not network.exists()
    assert vector()


def test_a_library_that_fails_to_load_is_named_and_the_model_kept(hub, monkeypatch):
    network = model_files("our/model", silent, may_download=True).network
    monkeypatch.setattr("sqs.themes.meaning.files.find_spec", lambda _: True)
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    with pytest.raises(InputError, match="ONNX Runtime could not be loaded"):
        vector()
    assert network.exists()


@pytest.mark.parametrize(
    ("refusal", "cause"),
    [
        ((401, "GatedRepo"), "is gated.*HF_TOKEN"),
        ((403, ""), r"refused \(HTTP 403\)"),
        ((404, "RepoNotFound"), "has no model"),
        ((503, ""), "HTTP 503"),
    ],
)
def test_a_refusal_is_named(hub, refusal, cause):
    hub.refusal = refusal
    with pytest.raises(InputError, match=cause):
        vector()


def test_offline_mode_is_named_and_a_cached_model_runs_in_it(hub, monkeypatch):
    with monkeypatch.context() as offline:
        offline.setattr(hub_library.constants, "HF_HUB_OFFLINE", True)
        with pytest.raises(InputError, match="Unset HF_HUB_OFFLINE"):
            vector()
    for name in hub.files:
        hub_library.hf_hub_download("our/model", name)
    monkeypatch.setattr(hub_library.constants, "HF_HUB_OFFLINE", True)
    assert vector()
