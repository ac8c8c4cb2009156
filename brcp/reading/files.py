"""Reads a file within its size limit, decodes it, and takes its SHA-256."""

import codecs
import hashlib
import os
import re
import unicodedata
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from brcp.errors import bad_input

P = ParamSpec("P")
T = TypeVar("T")

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # how workbooks start
MEGABYTE = 1_000_000
MOST_DATA_MEGABYTES = 50

_MOST_CACHED = 16
_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel holds the inputs inside the package. In a checkout they lie beside it.
SHIPPED = _PACKAGE / "inputs" if (_PACKAGE / "inputs").is_dir() else _PACKAGE.parent / "inputs"

# What this process has read, so that no result is ever written over it.
files_read: set[Path] = set()

_SHIPPED_MARK = " (shipped with brcp)"
_AS_WINDOWS_1252 = "brcp-windows-1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ODD_SPACES = "[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000\u0085\u2028\u2029]"
_INVISIBLE = "[\u00ad\u200b\u200e\u200f\u2060\ufeff]"


class SourceFile(NamedTuple):
    """A file that a result rests on."""

    path: Path
    name: str
    sha256: str


def short_name(name: str) -> str:
    """A shown path without its folders, for a document that will leave this machine."""
    return name.removesuffix(_SHIPPED_MARK).rpartition("/")[2]


def on_sheet(name: str) -> str:
    """The words that name a workbook's sheet after its file or series. A CSV file has none."""
    return f', sheet "{name}"' if name else ""


def display_name(path: Path) -> str:
    """A path as messages and results show it."""
    if path.is_absolute() and path.is_relative_to(SHIPPED):
        return path.relative_to(SHIPPED).as_posix() + _SHIPPED_MARK
    return path.as_posix()


def is_file(path: Path) -> bool:
    """Whether a file is there. A name that no file could have is simply not there."""
    return os.path.isfile(path)  # noqa: PTH113 - Path.is_file raises on a name that is too long


def read_bytes(path: Path, megabytes: int) -> tuple[bytes, SourceFile]:
    name = display_name(path)
    try:
        if path.is_dir():
            raise bad_input(name, "unreadable-file", "this is a folder. Name a file in it.")
        with path.open("rb") as stream:
            content = stream.read(megabytes * MEGABYTE + 1)
    except FileNotFoundError:
        raise bad_input(name, "file-not-found", "no such file. Check its name and folder.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise bad_input(name, "unreadable-file", f"cannot be read ({reason}). Close it in other programs.") from None
    if len(content) > megabytes * MEGABYTE:
        raise bad_input(name, "past-limit", f"is larger than the limit of {megabytes} MB. Cut it down.")
    files_read.add(path.resolve())
    return content, SourceFile(path, name, hashlib.sha256(content).hexdigest())


def cached_by_content(read: Callable[Concatenate[Path, P], T]) -> Callable[Concatenate[Path, P], T]:
    """Caches what a data file's reader gives, so that the layers of a scenario do not each read the file again."""
    results: dict[object, T] = {}

    @wraps(read)
    def cached(path: Path, /, *arguments: P.args, **keywords: P.kwargs) -> T:
        key = (read_bytes(path, MOST_DATA_MEGABYTES)[1], arguments, *keywords.items())
        if key not in results:
            if len(results) >= _MOST_CACHED:
                del results[next(iter(results))]
            results[key] = read(path, *arguments, **keywords)
        return results[key]

    return cached


def decode(content: bytes, name: str) -> str:
    """Text with plain spaces and line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    encoding = _likely_encoding(content)
    try:
        text = content.decode(encoding, _AS_WINDOWS_1252 if encoding == "utf-8-sig" else "strict")
    except UnicodeDecodeError:
        text = None
    if text is None or "\0" in text:
        raise bad_input(
            name,
            "unreadable-file",
            "this is a binary file, or text in an encoding not read here. Save it as UTF-8 text.",
        )
    text = tidy(text.replace("\r\n", "\n").replace("\r", "\n")).rstrip("\x1a")
    if not text.strip():
        raise bad_input(name, "unreadable-file", "the file is empty. Check that it was saved.")
    return text


def _read_as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """Decodes bytes that are not UTF-8. Taking them one by one also reads a file that two editors have saved."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252"), error.end


codecs.register_error(_AS_WINDOWS_1252, _read_as_windows_1252)


def tidy(text: str) -> str:
    """Text without the odd spaces and invisible marks that come with pasting, and with accents composed."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", re.sub(_INVISIBLE, "", re.sub(_ODD_SPACES, " ", text)))


def _likely_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:400:2], content[1:400:2]
    if odd.count(0) > len(odd) / 2:
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 else "utf-8-sig"
