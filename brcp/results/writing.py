"""Writes files whole or not at all, and never over an input."""

import contextlib
import errno
import os
import re
import stat
from collections.abc import Iterable, Mapping
from itertools import product
from pathlib import Path

from brcp.errors import bad_input, misuse
from brcp.reading.files import files_read

# What other programs take these endings to hold is nothing that a text could be.
_NOT_TEXT = (
    ".xlsx",
    ".xlsm",
    ".xlsb",
    ".xls",
    ".ods",
    ".docx",
    ".doc",
    ".pptx",
    ".pdf",
    ".png",
    ".jpg",
    ".svg",
    ".zip",
)


def real_name(path: Path) -> Path:
    """The name that Windows would use: it drops a stream's name after a colon, and then trailing dots and spaces.

    Elsewhere a colon is an ordinary character, unless it follows a file's ending, as on a Windows drive it might.
    """
    before_colon = path.name.partition(":")[0]
    names_a_stream = os.name == "nt" or re.search(r"\.[A-Za-z]{2,4}[. ]*$", before_colon)
    name = (before_colon if names_a_stream else path.name).rstrip(". ")
    return path.with_name(name) if name and name != "." else path


def ending(path: Path) -> str:
    return real_name(path).suffix.lower()


def require_text_ending(path: Path | None, also_refused: tuple[str, ...] = ()) -> None:
    if path and ending(path) in (*_NOT_TEXT, ".html", ".htm", *also_refused):
        message = f"this writes text, which no program would expect in a file that ends in {ending(path)}."
        raise misuse(f"--output: {message}")


def refuse_to_overwrite_input(path: Path) -> None:
    names = {path, real_name(path), Path(os.path.realpath(real_name(path)))}
    is_input = any(ending(name) in (".yaml", ".yml") for name in names)
    for name, read in product(names, files_read):
        with contextlib.suppress(OSError):
            is_input = is_input or name.samefile(read)
    if is_input:
        message = "is an input file's name, and brcp never writes over an input. Choose another."
        raise bad_input(path.as_posix(), "output-is-input", message)


def _is_stream(path: Path) -> bool:
    """A device, a pipe, or a name such as /dev/stdout for a file that the shell has already opened."""
    is_descriptor = re.fullmatch(r"/dev/(std\w+|fd/\d+)|/proc/\w+/fd/\d+", path.absolute().as_posix())
    return bool(is_descriptor) or (path.exists() and not path.is_file())


def write_files(files: Mapping[Path, bytes | Iterable[bytes]]) -> list[Path]:
    """Writes some files.

    Each file is written beside its place and then renamed, so a failure leaves the old one as it was. It gives the
    paths that it wrote, leaving out any stream.
    """
    for path in files:
        refuse_to_overwrite_input(path)
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            if _is_stream(path):
                with path.open("ab") as stream:
                    stream.writelines([content] if isinstance(content, bytes) else content)
                continue
            drafts[path] = Path(os.path.realpath(path)).with_name(f".brcp-{os.getpid()}-{len(drafts)}.tmp")
            drafts[path].parent.mkdir(parents=True, exist_ok=True)
            if path.exists():
                _take_permissions(drafts[path], path)
            _write(drafts[path], content)
        for path, draft in drafts.items():
            draft.replace(os.path.realpath(path))
    except OSError as error:
        message = f"cannot be written ({error.strerror}). Close it if it is open in Excel, or choose another place."
        raise bad_input(path.as_posix(), "cannot-write", message) from None
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()
    return list(drafts)


def _write(path: Path, content: bytes | Iterable[bytes]) -> None:
    pieces = iter([content] if isinstance(content, bytes) else content)
    path.write_bytes(next(pieces, b""))
    with path.open("ab") as stream:
        stream.writelines(pieces)


def _take_permissions(draft: Path, old: Path) -> None:
    """Gives a draft the permissions of the file that it will replace, before it holds anything private."""
    status = old.stat()
    if not os.access(old, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    draft.touch(0o600)
    if hasattr(os, "chown"):
        for owner in ((-1, status.st_gid), (status.st_uid, -1)):
            with contextlib.suppress(OSError):  # only some users may give a file away
                os.chown(draft, *owner)
    draft.chmod(stat.S_IMODE(status.st_mode))


def write_new_file(path: Path, content: bytes) -> None:
    """Writes an input file, only if there is none of that name."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as stream:
            try:
                stream.write(content)
                stream.flush()
            except BaseException:
                stream.close()
                path.unlink()
                raise
    except OSError as error:
        reason = (
            "already exists, and is left as it is" if os.path.lexists(path) else f"cannot be written ({error.strerror})"
        )
        raise bad_input(path.as_posix(), "cannot-write", f"{reason}. Choose another place with --output.") from None
