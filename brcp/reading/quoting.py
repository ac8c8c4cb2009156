"""Text as a YAML file must hold it, to be read back the same."""

import json
import re

_PLAIN = re.compile(r"-?\w[\w ,.%/&()$!-]*")


def quoted(text: str) -> str:
    return text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=not text.isprintable())
