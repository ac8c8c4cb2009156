"""Quotes text for a YAML file, so that it reads back the same."""

import json
import re

_PLAIN = re.compile(r"-?\w[\w ,.%/&()$!-]*")


def quoted(text: str) -> str:
    if _PLAIN.fullmatch(text):
        return text
    return "".join(
        each if each.isprintable() else f"\\U{ord(each):08x}" for each in json.dumps(text, ensure_ascii=False)
    )
