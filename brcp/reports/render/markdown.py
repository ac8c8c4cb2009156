"""A document as Markdown."""

import re
from collections.abc import Iterator

from brcp.errors import harmless
from brcp.reports.document import Branch, Document, Number, Table
from brcp.reports.wording import cell_text, lay_out

# Two $ signs on a line would start a formula on GitHub. An underscore inside a word is harmless.
_MARKUP = re.compile(r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])|^[#+=-]|(?<=^[0-9])[.)](?= )")
_ENTITIES = re.compile(r"[<>]|&(?=#?\w+;)")


# GitHub would link an address by itself, with the backslashes of any escapes in it.
_ADDRESS = re.compile(
    r"(?<![^\s(])((?:https?://|www\.)(?:[^\s<>`\\()]|\(\w*\))*(?:[^\s<>`\\.,;:!?()\]'\"*]|\(\w*\)))", re.IGNORECASE
)


def escape(text: str) -> str:
    """Text that shows as it is written, with its web addresses as links that work."""
    parts = _ADDRESS.split(harmless(text))
    return "".join(_link(part) if position % 2 else _escaped(part) for position, part in enumerate(parts))


def _link(address: str) -> str:
    target = address.replace("|", "%7C")
    return f"[{_escaped(address)}](<http://{target}>)" if address.lower().startswith("www") else f"<{target}>"


def _escaped(text: str) -> str:
    marked = _MARKUP.sub(lambda match: "\\" + match[0], text)
    return _ENTITIES.sub(lambda match: {"<": "&lt;", ">": "&gt;", "&": "&amp;"}[match[0]], marked)


def markdown_text(document: Document) -> str:
    blocks = [f"# {escape(document.title)}", *map(escape, document.lead)]
    if document.outline:
        blocks.append("\n".join(_outline(document.outline, "")))
    else:
        blocks += [block for table in document.tables for block in table_blocks(table, "##")]
    return "\n\n".join([*blocks, *map(escape, document.notes)]) + "\n"


def table_blocks(table: Table, level: str) -> list[str]:
    layout = lay_out(table)
    lines = [[escape(table.corner), *map(escape, layout.full_headings)]]
    lines.append(["---", *("---:" if is_numeric else "---" for is_numeric in layout.is_numeric)])
    for label, row in zip(layout.labels, layout.rows, strict=True):
        cells = [escape(label)]
        cells += [
            cell_text(cell).replace("*", r"\*") if isinstance(cell, Number) else escape(cell_text(cell))
            for cell in row.cells
        ]
        if row.style == "total":
            cells = [f"**{cell}**" if cell else "" for cell in cells]
        elif row.style == "item":
            cells[0] = "&emsp;" + cells[0]
        lines.append(cells)
    grid = "\n".join(f"| {' | '.join(cells)} |" for cells in lines)
    title = [f"{level} {escape(table.title)}"] if table.title else []
    return [*title, grid, *map(escape, layout.notes)]


def _outline(branch: Branch, indent: str) -> Iterator[str]:
    lines = [f"**{escape(branch.heading)}**", *map(escape, branch.details)]
    yield f"{indent}- " + f"\\\n{indent}  ".join(lines)
    for child in branch.branches:
        yield from _outline(child, indent + "  ")
