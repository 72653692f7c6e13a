"""The JSON Schema of a project file, with what each field means."""

import tomllib
from importlib.resources import files
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core.core_schema import ModelSchema

from calc.sheets.registry import SHEETS
from inputs.project import Language, description_model
from reportgen.language.wording import LANGUAGES


def project_schema(language: Language) -> dict[str, Any]:
    meanings = tomllib.loads(files("templates").joinpath("fields.toml").read_text(encoding="utf-8"))

    class Described(GenerateJsonSchema):
        def model_schema(self, schema: ModelSchema) -> JsonSchemaValue:
            described, known = super().model_schema(schema), dict[str, list[str]]()
            for model in reversed(schema["cls"].__mro__):
                known |= meanings.get(f"{model.__module__.rpartition('.')[2]}.{model.__name__}", {})
            for name, field in described["properties"].items():
                meaning = field["title"] = known[name][LANGUAGES.index(language)]
                field["description"] = "\n".join(filter(None, (meaning, field.get("description"))))
            return described

    return description_model(tuple(SHEETS)).model_json_schema(schema_generator=Described)
