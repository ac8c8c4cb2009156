"""Writing files: whole or not at all, and never over an input."""

import contextlib
import os
import sys
from pathlib import Path

from brcp.errors import bad_input, harmless
from brcp.reading.files import files_read


def refuse_to_overwrite_input(path: Path) -> None:
    is_input = path.suffix.lower() in (".yaml", ".yml")
    with contextlib.suppress(OSError):
        is_input = is_input or any(path.samefile(each) for each in files_read if each.exists())
    if is_input:
        raise bad_input(
            path.as_posix(),
            "output-is-input",
            "is an input file's name, and brcp never writes over an input. Choose another.",
        )


def write_files(files: dict[Path, bytes]) -> None:
    """Each file is written beside its place and then renamed, so a failure leaves the old one as it was."""
    for path in files:
        refuse_to_overwrite_input(path)
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            if path.exists() and not path.is_file():  # a device or a pipe must not be renamed over
                path.write_bytes(content)
                continue
            drafts[path] = path.resolve().with_name(f".brcp-{os.getpid()}-{len(drafts)}.tmp")
            drafts[path].parent.mkdir(parents=True, exist_ok=True)
            drafts[path].write_bytes(content)
        for path, draft in drafts.items():
            draft.replace(path.resolve())
            print(harmless(f"Wrote {path.as_posix()}"), file=sys.stderr)
    except OSError as error:
        message = f"cannot be written ({error.strerror}). Close it if it is open in Excel, or choose another place."
        raise bad_input(path.as_posix(), "cannot-write", message) from None
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()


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
