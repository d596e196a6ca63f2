"""WhatsApp, Telegram and Messenger: a document for each message that someone typed."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any, NamedTuple

from preprocessing import limits
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode
from preprocessing.formats.detection import WHATSAPP_STAMP
from preprocessing.notices import counted

_SENDER = re.compile(r"([^\n:“\"]{1,60}):(?: |$)")
_ADDED = re.compile(
    r"(?m)\u200e?<[^<>\n]{0,30}\b(?:edit|bearbeitet|modifi|bewerkt|изменено|düzenlendi)"
    r"[^<>\n]{0,20}>$"
    r"|^[^\n]{1,100}\.\w{2,5} (?:\([\w ]{5,25}\)|(?:• )?\u200e.{1,200})$"
    r"|(?<= )\u200e(?:<[^<>\n]{1,200}>|\w{3,12} (?:omi|omess|weggela|absent|ocult)\w{0,5})$"
    r"|^\u200e?(?:POLL:$|OPTION: |location: (?=http))| \(\u200e?\d+ votes?\)$"
)
"""What WhatsApp adds to the typed words: marks of editing, attachments and polls."""
_WHATSAPP_NOTE = re.compile(
    r"\u200e(?s:.*)|<[^<>\n]{1,100}>|null|(?:image|video|audio|sticker|GIF|document) omitted"
    r"|(?:This message was deleted|You deleted this message|Missed (?:voice|video) call"
    r"|Diese Nachricht wurde gelöscht|Du hast diese Nachricht gelöscht|Ce message a été supprimé"
    r"|Se eliminó este mensaje|Eliminaste este mensaje|Mensagem apagada|Dit bericht is verwijderd"
    r"|Questo messaggio è stato eliminato|Vous avez supprimé ce message|Você apagou esta mensagem"
    r"|Hai eliminato questo messaggio|Je hebt dit bericht verwijderd|Данное сообщение удалено"
    r"|Waiting for this message(?:\. This may take a while)?)\.?"
    r"|Messages (?:and calls|to this \w+) are .{0,20}end-to-end.*"
)
_MESSENGER_NOTE = re.compile(
    r".{1,60} (?:sent (?:an attachment|a photo|a link|a sticker|a voice message)|unsent a message"
    r"|(?:joined|left|started|missed) (?:the|a|your) (?:video |audio )?(?:call|chat|group))\."
    r"|(?:.{1,60} r|R)eacted .{1,12} to your message ?|Liked a message"
    r"|You are now connected on Messenger\.?|This poll is no longer available\."
    r"|.{1,60}(?: poll has multiple updates| voted for .{1,200} in the poll"
    r"| changed the group photo| (?:added .{1,100} to|removed .{1,100} from) the group"
    r"| set \w+ (?:own )?nickname .{1,100})\."
)


class Message(NamedTuple):
    sender: str
    date: str
    text: str
    is_typed: bool = True
    chat: str = ""


def message_documents(name: str, messages: Iterable[Message], context: Context) -> list[Document]:
    documents, empty = [], 0
    for number, (sender, date, text, is_typed, chat) in enumerate(messages, 1):
        context.check_rows(number, name)
        if not text.strip():
            empty += 1
        elif is_typed or not context.sets_aside("app-notices", text, name):
            metadata = {"sender": str(sender), "date": str(date)}  # JSON may give numbers.
            metadata |= {"chat": str(chat)} if chat else {}
            documents.append(Document(f"{name}, message {number}", text.strip(), metadata))
    if empty:
        context.notices.add("boilerplate", f"found no text in {counted(empty, 'message')}.", name)
    return documents


def read_whatsapp(file: Upload, context: Context) -> list[Document]:
    text = decode(file, context).replace("\xa0", " ").replace("\ufeff", "")
    limits.check_cells(text.count("\n"), file.name)
    stamps = list(WHATSAPP_STAMP.finditer(text))
    if not stamps:
        raise UnreadableError("this is no WhatsApp chat. Choose the “text” format to read it.")
    # A date that someone typed at the start of a line has no sender, and other punctuation.
    usual = {_punctuation(stamp) for stamp in stamps if _SENDER.match(text, stamp.end())}
    stamps = [stamp for stamp in stamps if _punctuation(stamp) in usual] or stamps
    ends = [*(stamp.start() for stamp in stamps[1:]), len(text)]
    messages = (
        _whatsapp_message(stamp, text[stamp.end() : end], file.name, context)
        for stamp, end in zip(stamps, ends, strict=True)
    )
    before = text[: stamps[0].start()]
    opening = [Message("", "", before, is_typed=False)] if before.strip() else []
    return message_documents(file.name, [*opening, *messages], context)


def _punctuation(stamp: re.Match[str]) -> str:
    return re.sub(r"[\w\s\u200e\u200f]+", "", stamp[0])


def _whatsapp_message(stamp: re.Match[str], rest: str, file: str, context: Context) -> Message:
    sender = _SENDER.match(rest)
    text = rest[sender.end() if sender else 0 :].strip()
    own = _ADDED.sub("", text).strip()
    is_typed = bool(sender and own) and not _WHATSAPP_NOTE.fullmatch(own)
    name = sender[1].strip("\u200e\u202a\u202c~\u202f ") if sender else ""
    if is_typed and own != text:
        added = " ".join(found[0] for found in _ADDED.finditer(text))
        text = own if context.sets_aside("app-notices", added, file) else text
    return Message(name, " ".join([stamp[1], *stamp[2].split()]), text, is_typed)


def exported_messages(value: object) -> list[Message]:
    """Those of Telegram's or Messenger's JSON, and none of any other."""
    if not isinstance(value, dict):
        return []
    chats = value["chats"].get("list") if isinstance(value.get("chats"), dict) else None
    if isinstance(chats, list):
        return [each for chat in chats for each in _telegram(chat, chat.get("name") or "")]
    entries = value.get("messages")
    if not (isinstance(entries, list) and entries and isinstance(entries[0], dict)):
        return []
    if entries[0].keys() & {"sender_name", "senderName"}:
        return sorted(map(_messenger, entries), key=lambda message: message.date)
    is_telegram = entries[0].keys() >= {"id", "date", "text"} and "type" in entries[0]
    return list(_telegram(value, "")) if is_telegram else []


def _telegram(chat: dict[str, Any], name: str) -> Iterator[Message]:
    for entry in chat.get("messages", ()):
        parts = entry.get("text") or ""
        if isinstance(parts, list):
            parts = "".join(part if isinstance(part, str) else part["text"] for part in parts)
        sender = entry.get("from") or entry.get("actor") or ""
        yield Message(sender, entry.get("date", ""), parts, entry.get("type") != "service", name)


def _messenger(entry: dict[str, Any]) -> Message:
    sender = _from_bytes(entry.get("sender_name") or entry.get("senderName") or "")
    text = _from_bytes(entry.get("content") or entry.get("text") or "")
    stamp = float(entry.get("timestamp_ms") or entry.get("timestamp") or 0)
    time = datetime.fromtimestamp(stamp / 1000 if stamp > 1e11 else stamp, UTC)
    is_note = "call_duration" in entry or entry.get("type") in ("Subscribe", "Unsubscribe")
    return messenger_message(sender, f"{time:%Y-%m-%d %H:%M:%S}", text, is_note=is_note)


def messenger_message(sender: str, date: str, text: str, *, is_note: bool = False) -> Message:
    return Message(sender, date, text, not (is_note or _MESSENGER_NOTE.fullmatch(text)))


def _from_bytes(text: str) -> str:
    """Facebook writes each byte of UTF-8 as a character."""
    with suppress(UnicodeError):
        return text.encode("latin-1").decode()
    return text
