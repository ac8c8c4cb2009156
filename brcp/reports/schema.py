"""The JSON Schema of each kind of file, made from the models that read it."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from brcp.assumptions.items import ITEM_KEYS, Item
from brcp.assumptions.overlay import REMOVE
from brcp.assumptions.year_file import YearFile
from brcp.pricing.curves import CurveFile
from brcp.pricing.facility_file import FacilityFile
from brcp.pricing.outlook_file import OutlookFile
from brcp.reading.blocks import NODE_KEY, Block
from brcp.reading.fields import number_schema
from brcp.reading.numbers import MONEY

Schema = dict[str, Any]

MODELS: dict[str, type[Block]] = {
    "year": YearFile,
    "curve": CurveFile,
    "outlook": OutlookFile,
    "facility": FacilityFile,
}

_SHORT_FORMS: dict[str, Schema] = {
    "Capital": number_schema(MONEY),
    "Item": number_schema(MONEY),
    "YearlyCost": number_schema(MONEY),
    "YearlyRevenue": number_schema(MONEY),
    "Region": number_schema(MONEY),
    "Benchmark": {"type": ["string", "integer"]},
    "Point": {"type": "array", "minItems": 2, "maxItems": 2, "items": {"type": ["string", "number"]}},
}
_IN_SCENARIO = "InScenario"


class _Generator(GenerateJsonSchema):
    def nullable_schema(self, schema: Any) -> Schema:
        """Gives the schema of an optional key. An optional key may be left out, but never left empty."""
        return self.generate_inner(schema["schema"])

    def normalize_name(self, name: str) -> str:
        """Gives a block's name under $defs, which for the facility is not that of its class."""
        return "Facility" if name == "FacilityKeys" else super().normalize_name(name)

    def default_schema(self, schema: Any) -> Schema:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def function_before_schema(self, schema: Any) -> Schema:
        inner = super().function_before_schema(schema)
        if inner.get("additionalProperties") not in (None, True, False):
            # A group of costs is one item, or named items.
            named = {**inner, "minProperties": 1, "propertyNames": {"not": {"enum": sorted(ITEM_KEYS)}}}
            return {"anyOf": [inner["additionalProperties"], named], "x-group": Item.__name__}
        return inner

    def dict_schema(self, schema: Any) -> Schema:
        """Gives the schema of a mapping whose keys must be years. Pydantic's own form would let any other key pass."""
        block = super().dict_schema(schema)
        for pattern, values in block.pop("patternProperties", {}).items():
            block |= {"propertyNames": {"pattern": pattern}, "additionalProperties": values}
        return block

    def function_plain_schema(self, schema: Any) -> Schema:
        model = schema["metadata"]["deferred"]
        model.model_rebuild()
        return self.generate_inner(model.__pydantic_core_schema__)

    def sort(self, value: Schema, parent_key: str | None = None) -> Schema:
        return value


def model_schema(kind: str) -> Schema:
    """The schema of a complete file, with each block under $defs in its full form."""
    schema = MODELS[kind].model_json_schema(schema_generator=_Generator)
    for block in (schema, *schema["$defs"].values()):
        del block["properties"][NODE_KEY]
        block["required"].remove(NODE_KEY)
    return schema


def file_schema(kind: str) -> Schema:
    schema = model_schema(kind)
    blocks = schema.pop("$defs")
    for name in blocks.keys() & _SHORT_FORMS.keys():
        blocks[name] = {"anyOf": [blocks[name], _SHORT_FORMS[name]]}
    if kind != "curve":
        partial = _partial(schema)
        blocks |= {name + _IN_SCENARIO: _partial(block) for name, block in blocks.items()}
        schema = {
            "description": schema["description"],
            "type": "object",
            "if": {"required": ["extends"]},
            "then": partial,
            "else": schema,
        }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **schema,
        "title": f"brcp {kind} file",
        "$defs": blocks,
    }


def _partial(schema: Any) -> Any:
    """A block as a scenario may write it: no key is required, and any may be removed."""
    if isinstance(schema, list):
        return [*map(_partial, schema)]
    if not isinstance(schema, dict):
        return schema

    def removable(inner: Schema) -> Schema:
        described = {"description": inner["description"]} if "description" in inner else {}
        return {**described, "anyOf": [_partial(inner), {"const": REMOVE}]}

    partial = {key: _partial(value) for key, value in schema.items() if key not in ("required", "properties")}
    if "$ref" in schema:
        partial["$ref"] += _IN_SCENARIO
    if "properties" in schema:
        partial["properties"] = {key: removable(value) for key, value in schema["properties"].items()}
    if isinstance(schema.get("additionalProperties"), dict):
        partial["additionalProperties"] = removable(schema["additionalProperties"])
    return partial
