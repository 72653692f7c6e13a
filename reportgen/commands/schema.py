"""The JSON Schema of a project file, with what each field means."""

import json
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core.core_schema import ModelSchema

from calc.sheets.registry import SHEETS
from inputs.project import Language, description_model
from inputs.sections.kinds import SPELLINGS
from reportgen.language.fields import meanings_of
from reportgen.language.wording import LANGUAGES


def project_schema(language: Language) -> dict[str, Any]:
    class Described(GenerateJsonSchema):
        def model_schema(self, schema: ModelSchema) -> JsonSchemaValue:
            described, known = super().model_schema(schema), meanings_of(schema["cls"])
            for name, field in described["properties"].items():
                meaning = field["title"] = known[name][LANGUAGES.index(language)]
                field["description"] = "\n".join(filter(None, (meaning, field.get("description"))))
            return described

    schema = description_model(tuple(SHEETS)).model_json_schema(schema_generator=Described)
    # Definitions keep the names that they were released with.
    return dict(json.loads(json.dumps(schema).replace("sections__precast__", "sections__")))


def as_typed(node: Any, name: str = "") -> Any:
    """The schema, widened to what the program takes: it reads every scalar as text, so a choice
    may be in Japanese or wide letters, and a name may look like a number."""
    if isinstance(node, list):
        return [as_typed(item, name) for item in node]
    if name == "type" and isinstance(node, dict) and node.get("const") in SPELLINGS:
        about = {key: value for key, value in node.items() if key != "const"}
        return about | {"enum": list(SPELLINGS[node["const"]])}
    if not isinstance(node, dict) or isinstance(node.get("unit"), str) or name in ("kind", "type"):
        return node
    if node.get("type") == "string" and not node.keys() & {"enum", "const"}:
        return node | {"type": ["string", "number", "boolean"]}
    if node.get("type") in ("string", "integer", "boolean"):
        about = {key: node[key] for key in ("title", "description", "default") if key in node}
        exact = {key: value for key, value in node.items() if key not in about}
        return about | {"anyOf": [exact, {"type": "string"}]}
    return {key: as_typed(value, key) for key, value in node.items()}
