"""JSON whose last key holds very many rows of one shape, written a piece at a time."""

import json
import textwrap
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

HOLE = "\0"

_ROWS_AT_ONCE = 20_000


def with_rows(head: dict[str, Any], key: str, shape: Any, rows: Iterable[tuple[Any, ...]]) -> Iterator[bytes]:
    """Gives, in pieces, the bytes that json.dumps would give for `head` with the rows under `key`.

    Each row fills the shape's HOLEs with numbers, or with text that is JSON.
    """
    template = textwrap.indent(json.dumps(shape, indent=2), "    ").replace("%", "%%").replace(json.dumps(HOLE), "%s")
    start, _, end = json.dumps({**head, key: [HOLE]}, indent=2, allow_nan=False).rpartition(f"    {json.dumps(HOLE)}")
    remaining = iter(rows)
    while piece := ",\n".join(template % row for row in islice(remaining, _ROWS_AT_ONCE)):
        yield (start + piece).encode()
        start = ",\n"
    yield f"{end}\n".encode()
