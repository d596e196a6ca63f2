"""One project's SQLite file: its first state, the steps since, and results that spare a search.

Each of those is a record, which is a ZIP of members cut into parts. A step is committed to the
write-ahead log before the page shows it, so it outlives a killed server.
"""

import io
import json
import os
import re
import secrets
import sqlite3
import threading
import time
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import asdict
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple, TypeVar

import msgspec

from preprocessing import Corpus, InputError
from preprocessing.notices import counted
from sqs.pipeline import Outcome
from sqs.project import Project, Step
from sqs.storage import project_format, result_format
from sqs.storage.members import DAMAGE, Reader, Writer
from sqs.storage.saved import ViewSettings
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions

T = TypeVar("T")

VERSION = 1

_SCHEMA = (
    "CREATE TABLE about (name TEXT NOT NULL, changed REAL NOT NULL, settings TEXT NOT NULL)",
    # Record 0 is the project as it began, and the others are its steps.
    "CREATE TABLE log (record INTEGER, part INTEGER, data BLOB, PRIMARY KEY (record, part))",
    "CREATE TABLE readings (record TEXT, part INTEGER, data BLOB, PRIMARY KEY (record, part))",
    "CREATE TABLE searches (record TEXT, part INTEGER, data BLOB, PRIMARY KEY (record, part))",
    # The searches under a filter are kept apart, so that they never push out that of all texts.
    "CREATE TABLE filtered (record TEXT, part INTEGER, data BLOB, PRIMARY KEY (record, part))",
    f"PRAGMA user_version = {VERSION}",
)
_MOST_KEPT = {"readings": 2, "searches": 4, "filtered": 10}
_UNCHANGING = "mode=ro&immutable=1"
_PART_BYTES = 1 << 20
_PATIENCE_SECONDS = 20
"""How long to wait for another server, which may be writing a large source."""


class StoreError(InputError):
    """Why the store cannot be read or written, and the remedy."""


class About(NamedTuple):
    name: str
    changed: float
    settings: ViewSettings


def new_id() -> str:
    """Make an id that nobody can guess, since it is the project's address."""
    return secrets.token_hex(16)


@contextmanager
def explaining(path: Path) -> Iterator[None]:
    """Turn what the disk or SQLite raises into a StoreError."""
    try:
        yield
    except StoreError:
        raise
    except (sqlite3.Error, *DAMAGE) as error:
        name = getattr(error, "sqlite_errorname", "")
        if name.startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
            said = f"Another program is holding {path}. Close that program."
        elif isinstance(error, OSError) or name.startswith(
            ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_PERM")
        ):
            cause = getattr(error, "strerror", None) or error
            said = (
                f"{path} cannot be written ({cause}). Free some space on the disk, allow writing "
                "there, or set SQS_HOME to another folder."
            )
        else:
            said = f"{path} is damaged. Delete it, and open a saved .sqs file or the texts again."
        raise StoreError(said) from error


class StoredProject:
    """It connects when it is first used, and any thread may use it."""

    def __init__(self, path: Path, prepare_folder: Callable[[], None]) -> None:
        self.path, self._prepare_folder = path, prepare_folder
        self._connection: sqlite3.Connection | None = None
        self._lock = threading.RLock()

    def exists(self) -> bool:
        return os.path.exists(self.path)  # noqa: PTH110

    def create(self, project: Project) -> None:
        with self._lock, explaining(self.path.parent):
            self._prepare_folder()
            os.close(os.open(self.path, os.O_WRONLY | os.O_CREAT, 0o600))
            try:
                self._connected().execute("PRAGMA journal_mode = WAL")
                with self._transaction() as database:
                    for statement in _SCHEMA:
                        database.execute(statement)
                    about = json.dumps(project.name), time.time(), "{}"
                    database.execute("INSERT INTO about VALUES (?, ?, ?)", about)
                    with self._writing("log", 0) as writer:
                        project_format.write_project(writer, project)
            except BaseException:
                with suppress(StoreError):  # What was half written would only fill the disk.
                    self.delete()
                raise

    def create_beside(self, project: Project) -> None:
        """Store another project in the same folder."""
        with closing(StoredProject(self.path.with_stem(new_id()), self._prepare_folder)) as other:
            other.create(project)

    def about(self) -> About | None:
        """Give its name and settings, or None if it has not been written yet."""
        with self._lock, explaining(self.path):
            if not self.exists() or not self._version():
                return None
            name, changed, settings = self._connected().execute("SELECT * FROM about").fetchone()
            chosen = msgspec.convert(json.loads(settings), ViewSettings)
            return About(str(json.loads(name)), float(changed), chosen)

    def rename(self, name: str) -> None:
        with self._transaction() as database:
            database.execute("UPDATE about SET name = ?", [json.dumps(name)])

    def keep_settings(self, settings: ViewSettings) -> None:
        with self._transaction() as database:
            database.execute("UPDATE about SET settings = ?", [json.dumps(asdict(settings))])

    def first_state(self) -> Project:
        with self._lock, explaining(self.path):
            return self._read("log", 0, project_format.read_project)[0]

    def steps_after(self, count: int) -> Iterator[Step]:
        """Yield the steps that follow the first so many. Damage ends them with a StoreError."""
        with self._lock, explaining(self.path):
            for number in range(count + 1, (last := self._step_count()) + 1):
                try:
                    yield self._read("log", number, project_format.read_step)
                except DAMAGE as error:
                    raise StoreError(
                        f"{self.path} is damaged, and opens without its last "
                        f"{counted(last + 1 - number, 'change')}. Save the analysis to a file, "
                        "and open that to go on."
                    ) from error

    def append(self, steps: Sequence[Step], known: int) -> bool:
        """Save steps after the `known` number of them. False says that another server was first."""
        with self._transaction() as database:
            if list(self.steps_after(known)):
                return False
            for number, step in enumerate(steps, known + 1):
                with self._writing("log", number) as writer:
                    project_format.write_step(writer, step)
            database.execute("UPDATE about SET changed = ?", [time.time()])
        return True

    def keep_results(self, outcome: Outcome) -> None:
        """Save the reading and the search, so that the project opens again without either."""
        result, sources = outcome.result, outcome.project.sources
        corpus = result.index.whole.corpus

        def write_reading(writer: Writer) -> None:
            writer.json("corpus.json", result_format.write_corpus(writer, corpus))

        def write_search(writer: Writer) -> None:
            writer.json("search.json", result_format.write_search(writer, result))

        if corpus is not sources[0].content.corpus:
            self._keep("readings", outcome.project.reading_key, write_reading)
        key = _search_key(result.index, outcome.project.options.search)
        self._keep(_search_table(result.index), key, write_search, may_differ=True)

    def reading(self, key: str) -> Corpus | None:
        return self._kept(
            "readings", key, lambda each: result_format.read_corpus(each, each.json("corpus.json"))
        )

    def search(self, index: TextIndex, options: SearchOptions) -> Result | None:
        return self._kept(
            _search_table(index),
            _search_key(index, options),
            lambda each: result_format.read_search(each, each.json("search.json"), index),
        )

    def close(self) -> None:
        with self._lock, suppress(sqlite3.Error):
            connection, self._connection = self._connection, None
            if connection:
                connection.close()

    def delete(self) -> None:
        with self._lock:
            self.close()
            try:
                for ending in ("", "-wal", "-shm", "-journal"):
                    self.path.with_name(self.path.name + ending).unlink(missing_ok=True)
            except OSError as error:
                raise StoreError(
                    f"{self.path} cannot be deleted ({error.strerror}). Close any other SQS that "
                    "has it open, and try again."
                ) from error

    def _connected(self) -> sqlite3.Connection:
        if self._connection is None:
            # This refuses a newer file without touching it. Python's `open` must not be used for
            # that: closing its handle would release the locks of this process's connections.
            with suppress(sqlite3.Error):
                self._connect(_UNCHANGING).close()
            try:
                self._connection = self._connect("mode=rw")
            except sqlite3.OperationalError:
                log = self.path.with_name(f"{self.path.name}-wal")
                if log.exists() and log.stat().st_size:
                    raise
                self._connection = self._connect(_UNCHANGING)  # The folder cannot be written.
        return self._connection

    def _connect(self, how: str) -> sqlite3.Connection:
        # SQLite takes no host in an address, so a Windows share goes into its path.
        address = re.sub("^file://(?!/)", "file:////", self.path.as_uri())
        connection = sqlite3.connect(
            f"{address}?{how}",
            _PATIENCE_SECONDS,
            isolation_level=None,
            check_same_thread=False,
            uri=True,
        )
        try:
            self._refuse_if_newer(connection.execute("PRAGMA user_version").fetchone()[0])
            # A power cut may then cost the last steps, but never the file.
            connection.execute("PRAGMA synchronous = NORMAL")
            connection.execute(f"PRAGMA journal_size_limit = {8 * _PART_BYTES}")
        except BaseException:
            connection.close()
            raise
        return connection

    def _version(self) -> int:
        (version,) = self._connected().execute("PRAGMA user_version").fetchone()
        self._refuse_if_newer(version)
        return int(version)

    def _refuse_if_newer(self, version: int) -> None:
        if version > VERSION:
            raise StoreError(
                f"{self.path} was saved by a newer SQS (store version {version}; this one reads "
                f"up to {VERSION}). Upgrade SQS to open it."
            )

    def _step_count(self) -> int:
        return int(self._connected().execute("SELECT max(record) FROM log").fetchone()[0])

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        with self._lock, explaining(self.path):
            database = self._connected()
            try:
                database.execute("BEGIN IMMEDIATE")
                self._version()
                yield database
                database.execute("COMMIT")
            except BaseException:
                self.close()  # That rolls back, and the next try finds the disk as it then is.
                raise

    @contextmanager
    def _writing(self, table: str, record: int | str) -> Iterator[Writer]:
        parts = _Parts(self._connected(), table, record)
        with Writer(parts, is_compressed=False) as writer:
            yield writer
        parts.end()

    def _read(self, table: str, record: int | str, read: Callable[[Reader], T]) -> T:
        query, data = f"SELECT data FROM {table} WHERE record = ? ORDER BY part", io.BytesIO()
        with self._lock:
            data.writelines(part for (part,) in self._connected().execute(query, [record]))
        with zipfile.ZipFile(data) as archive:
            return read(Reader(archive))

    def _kept(self, table: str, key: str, read: Callable[[Reader], T]) -> T | None:
        """Give a kept result. One that is missing or damaged is simply worked out again."""
        with suppress(StoreError), explaining(self.path):
            return self._read(table, key, read)
        return None

    def _keep(
        self, table: str, key: str, write: Callable[[Writer], None], may_differ: bool = False
    ) -> None:
        with self._lock, explaining(self.path):
            query = f"SELECT 1 FROM {table} WHERE record = ?"
            if not may_differ and self._connected().execute(query, [key]).fetchone():
                return
        packed = io.BytesIO()
        with Writer(packed) as writer:  # Outside the transaction, for which an edit would wait.
            write(writer)
        with self._transaction() as database:
            latest = f"SELECT record FROM {table} GROUP BY record ORDER BY max(rowid) DESC LIMIT ?"
            stale = f"DELETE FROM {table} WHERE record = ? OR record NOT IN ({latest})"
            database.execute(stale, [key, _MOST_KEPT[table] - 1])
            parts = _Parts(database, table, key)
            parts.write(packed.getvalue())
            parts.end()


class _Parts:
    """A file to write a record to. SQLite would copy a large value twice if it got it whole."""

    def __init__(self, database: sqlite3.Connection, table: str, record: int | str) -> None:
        self._database, self._insert = database, f"INSERT INTO {table} VALUES (?, ?, ?)"
        self._record, self._count, self._held = record, 0, bytearray()

    def write(self, data: bytes) -> int:
        for start in range(0, len(data), _PART_BYTES):
            self._held += data[start : start + _PART_BYTES]
            if len(self._held) >= _PART_BYTES:
                self.end()
        return len(data)

    def flush(self) -> None:
        """Do nothing, since a part is written when it is full or the record ends."""

    def end(self) -> None:
        # After a failed write SQLite may have rolled back, and this part must not be committed.
        if self._held and self._database.in_transaction:
            self._database.execute(self._insert, [self._record, self._count, self._held])
        self._count, self._held = self._count + 1, bytearray()


def _search_table(index: TextIndex) -> str:
    return "filtered" if index.scope.conditions else "searches"


def _search_key(index: TextIndex, options: SearchOptions) -> str:
    """Give a key for all that decides a search, so that no kept result can be a stale one."""
    corpus = index.corpus
    digest = sha256(ascii((options, corpus.alphabet)).encode())
    for array in (corpus.events, corpus.offsets):
        digest.update(array.tobytes())
    return digest.hexdigest()
