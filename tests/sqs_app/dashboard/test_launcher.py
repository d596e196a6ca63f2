import asyncio
import socket
import tomllib
from concurrent.futures import ThreadPoolExecutor

import pytest

from preprocessing import MAX_UPLOAD_BYTES, InputError
from sqs_app.dashboard import launcher
from tests.conftest import ROOT


def test_sqs_and_streamlit_run_share_private_settings():
    checkout = (ROOT / ".streamlit" / "config.toml").read_text()
    assert checkout == (launcher.VIEWS / "config.toml").read_text()
    settings = tomllib.loads(checkout)
    assert settings["server"]["address"] == "127.0.0.1"
    assert settings["server"]["showEmailPrompt"] is False
    assert settings["server"]["maxUploadSize"] == MAX_UPLOAD_BYTES // 2**20
    assert settings["browser"]["gatherUsageStats"] is False


def test_only_a_loopback_server_restricts_the_names_it_answers_to():
    assert "::1" in launcher.streamlit_options("::1", 1)["server.allowedHosts"]
    assert launcher.streamlit_options("0.0.0.0", 1)["server.allowedHosts"] == []


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(InputError, match=f"{port}.*--port"):
            launcher.serve("127.0.0.1", port, open_browser=False)


@pytest.mark.parametrize(
    ("kind", "origin", "answer"),
    [
        ("http", None, "served"),
        ("websocket", b"http://localhost:1", "served"),
        ("http", b"http://localhost:2", "http.response.start"),
        ("websocket", b"null", "websocket.close"),
    ],
)
def test_other_origins_are_turned_away_before_streamlit_sees_them(kind, origin, answer):
    sent = []

    async def app(scope, receive, send):
        await send({"type": "served"})

    async def send(message):
        sent.append(message["type"])

    headers = [(b"host", b"localhost:1"), *([(b"origin", origin)] if origin else [])]
    request = launcher.SameOriginOnly(app)({"type": kind, "headers": headers}, None, send)
    with ThreadPoolExecutor(1) as thread:  # Playwright's loop may be running in this one.
        thread.submit(asyncio.run, request).result()
    assert sent[0] == answer
