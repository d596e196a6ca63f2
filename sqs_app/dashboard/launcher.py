"""Serves the dashboard."""

import ipaddress
import socket
import threading
import tomllib
import webbrowser
from collections.abc import AsyncIterator, Iterator, Mapping
from contextlib import asynccontextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose, WebSocketDisconnected
from streamlit import config

from preprocessing import InputError
from sqs_app.dashboard import registry
from sqs_app.dashboard.turns import LOADING_SECONDS, TURNS
from sqs_app.dashboard.warming import start_warm_up

VIEWS = Path(__file__).parent / "views"
DEFAULT_PORTS = range(8501, 8601)


def serve(host: str, port: int | None, open_browser: bool, autosaves: bool = True) -> None:
    port = _free_port(host, port)
    shown_host = "localhost" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    registry.autosaves = autosaves
    projects, address = registry.shared_projects(), f"http://{shown_host}:{port}"
    url = f"{address}/?key={projects.owner_key}" if autosaves else address

    @asynccontextmanager
    async def lifespan(_: st.App) -> AsyncIterator[None]:
        lines = [f"SQS is at {url}", projects.whereabouts()]
        if autosaves:
            lines.append(f"That address lists your projects. Give other people {address}")
        print(*lines, "Press Ctrl-C to stop it.", sep="\n", flush=True)
        start_warm_up()
        if open_browser:  # A text-mode browser would not return.
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
        yield
        for line in projects.close_all():
            print(line, flush=True)

    # Settings meant for another Streamlit app, such as a base path or TLS, would break this one.
    config.get_config_files = lambda file_name: []
    middleware = [Middleware(SameOriginOnly), Middleware(FilesFirst)]
    app = st.App(VIEWS / "page.py", lifespan=lifespan, middleware=middleware)
    with suppress(KeyboardInterrupt):
        app.run(config=streamlit_options(host, port))


def streamlit_options(host: str, port: int) -> dict[str, Any]:
    options = dict(_flatten(tomllib.loads((VIEWS / "config.toml").read_text(encoding="utf-8"))))
    allowed_hosts = [*options["server.allowedHosts"], host] if _is_loopback(host) else []
    return options | {
        "server.address": host,
        "server.port": port,
        "server.allowedHosts": allowed_hosts,
        "server.headless": True,
        "server.fileWatcherType": "none",
        "logger.hideWelcomeMessage": True,
        "logger.level": "warning",
    }


class SameOriginOnly:
    """Refuses other sites' pages, which Streamlit would check by asking an outside service."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        respond = self.app
        if scope["type"] != "lifespan":
            headers = Headers(scope=scope)
            if "origin" in headers and urlsplit(headers["origin"]).netloc != headers.get("host"):
                refusal = PlainTextResponse("Open SQS at its own address.", 403)
                respond = refusal if scope["type"] == "http" else WebSocketClose()
        # Streamlit closes the socket of a tab that has gone, and would print a traceback for it.
        with suppress(WebSocketDisconnected):
            await respond(scope, receive, send)


class FilesFirst:
    """A page loads its scripts in several waves, each of which a busy job would hold up."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if "/component/" in scope.get("path", ""):
            # Streamlit would compress Plotly anew for each visitor, while all others wait.
            scope["headers"] = [each for each in scope["headers"] if each[0] != b"accept-encoding"]
        with TURNS.answering(LOADING_SECONDS) if scope.get("method") == "GET" else nullcontext():
            await self.app(scope, receive, send)


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in [wanted] if wanted else DEFAULT_PORTS:
        try:
            socket.create_server((host, port), family=family).close()
        except OSError as error:
            reason = str(error.strerror).partition(" (")[0]
        else:
            return port
    raise InputError(f"Cannot listen on {host}:{port}: {reason}. Choose another --port or --host.")
