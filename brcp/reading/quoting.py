"""Quotes text for a YAML file, so that it reads back the same."""

import json
import re

_PLAIN = re.compile(r"-?\w[\w ,.%/&()$!-]*")


def quoted(text: str) -> str:
    if _PLAIN.fullmatch(text):
        return text
    return "".join(
        character if character.isprintable() else f"\\U{ord(character):08x}"
        for character in json.dumps(text, ensure_ascii=False)
    )
