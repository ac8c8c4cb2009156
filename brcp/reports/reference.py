"""The input reference of the manual, made from the same models as the schema."""

import re

from brcp.reports.schema import MODELS, Schema, model_schema

_INTRODUCTION = """# Input reference

Every key of every kind of file. `make reports` writes this page from the models that read the files.
[Input files](input-files.md) says how numbers, dates and scenarios are written.

A number may stand alone, or under `value` with a `label` and a `source` beside it. An item's `amount`,
`rate` and `escalate`, and a curve's numbers, stand alone. An optional key that means the same in several
blocks is described in the first."""


def input_reference() -> str:
    blocks = [_INTRODUCTION]
    seen = set()
    described: set[str] = set()
    for kind in MODELS:
        schema = model_schema(kind)
        if kind == "facility":
            schema = _without_keys_of(schema, model_schema("outlook"))
        blocks += [f"## The {kind} file", _table(schema, described)]
        waiting = _referenced(schema["properties"])
        while waiting:
            name = waiting.pop(0)
            if name not in seen:
                seen.add(name)
                blocks += [f"### {_words(name).capitalize()}", _table(schema["$defs"][name], described)]
                waiting = _referenced(schema["$defs"][name]) + waiting
    return "\n\n".join(blocks) + "\n"


def _without_keys_of(facility: Schema, outlook: Schema) -> Schema:
    own = {key: field for key, field in facility["properties"].items() if key not in outlook["properties"]}
    description = f"{facility['description']} It has every key of [an outlook](#the-outlook-file), and these too."
    return facility | {"properties": own, "description": description}


def _referenced(schema: Schema) -> list[str]:
    return re.findall(r"#/\$defs/(\w+)", str(schema))


def _words(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower()


def _table(block: Schema, described: set[str]) -> str:
    """Describes a block's keys, and only names those whose rows are among the `described` already."""
    lines = [block["description"], "", "| Key | Form | Meaning |", "|---|---|---|"]
    repeated = []
    for key, field in block["properties"].items():
        is_required = key in block["required"]
        row = f"| `{key}`{' (required)' if is_required else ''} | {_form(field)} | {field['description']} |"
        if row in described and not is_required:
            repeated.append(f"`{key}`")
        else:
            lines.append(row)
        described.add(row)
    return "\n".join([*lines, "", f"It also takes {', '.join(repeated)}."] if repeated else lines)


def _form(field: Schema) -> str:
    links = [f"[{_words(name)}](#{_words(name).replace(' ', '-')})" for name in dict.fromkeys(_referenced(field))]
    if "x-form" in field:
        return "; or ".join([field["x-form"], *links]).replace("$", r"\$")
    if "x-group" in field:
        return f"{links[0]}, or several by name"
    if field.get("type") == "array":
        return f"list of: {_form(field['items'])}"
    if field.get("type") == "object":
        return f"by {'year' if 'propertyNames' in field else 'name'}: {_form(field['additionalProperties'])}"
    return links[0]
