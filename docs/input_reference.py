"""Writes input-reference.md from the input models. A test fails if that page is out of date."""

import re
from pathlib import Path
from typing import Any

from reportgen.commands.schema import project_schema

PAGE = Path(__file__).with_name("input-reference.md")
OPENING = """# Input reference

Generated from the input models by `python docs/input_reference.py`. [Input](input.md) says how to
write values. A **bold** field is required. A bare number is in the unit shown, and is refused
outside the plausible range shown, which is not the method's [range of use](../README.md#sheets).
"""
Schema = dict[str, Any]


def number(value: float) -> str:
    return re.sub(r"e\+?0?", "e", f"{value:g}")


def grouped(form: str) -> str:
    return f"({form})" if " or " in form else form


class Reference:
    def __init__(self) -> None:
        self.english, self.japanese = project_schema("en"), project_schema("ja")
        self.titles: dict[str, str] = {}
        self.sections: list[str] = []
        self.describe("", "The file", "")

    def link(self, option: Schema, path: str) -> str:
        name = option["$ref"].rpartition("/")[2]
        fields = self.english["$defs"][name]["properties"]
        tag = (fields.get("kind") or fields.get("type") or {}).get("const")
        if name not in self.titles:
            self.describe(name, f"`{tag or path}`", tag or path)
        anchor = re.sub(r"[^\w]", "", self.titles[name]).lower()
        return f"[{tag or 'fields'}](#{anchor})"

    def form(self, option: Schema, path: str) -> str:
        choices = [] if "unit" in option else option.get("anyOf") or option.get("oneOf") or []
        if choices:
            forms = (self.form(choice, path) for choice in choices if choice.get("type") != "null")
            return " or ".join(dict.fromkeys(forms))
        if "items" in option:
            return f"list of {grouped(self.form(option['items'], f'{path}[i]'))}"
        if "additionalProperties" in option:
            return f"named {grouped(self.form(option['additionalProperties'], path))}"
        if "$ref" in option:
            return self.link(option, path)
        if "enum" in option or "const" in option:
            return ", ".join(f"`{word}`" for word in option.get("enum") or [option["const"]])
        limits = option.get("anyOf", [option])[0]
        if "minimum" in limits:
            span = f"{number(limits['minimum'])} … {number(limits['maximum'])}"
            return f"{span} {option.get('unit', '').replace('*', '·')}".strip()
        return "`true`, `false`" if option["type"] == "boolean" else "text"

    def row(self, name: str, field: Schema, term: str, required: bool, path: str) -> str:
        default = field.get("default")
        if isinstance(default, bool | str):
            shown = f"`{default if isinstance(default, str) else str(default).lower()}`"
        else:
            shown = number(default) if isinstance(default, int | float) else ""
        label = f"**`{name}`**" if required else f"`{name}`"
        return f"| {label} | {term} | {field['title']} | {self.form(field, path)} | {shown} |"

    def describe(self, name: str, title: str, path: str) -> None:
        self.titles[name] = title
        model, terms = (s["$defs"].get(name, s) for s in (self.english, self.japanese))
        required = model.get("required", ())
        place = len(self.sections)
        self.sections.append("")
        fields = sorted(model["properties"].items(), key=lambda pair: pair[0] not in required)
        rows = [
            self.row(
                key,
                field,
                terms["properties"][key]["title"],
                key in required,
                f"{path}.{key}".lstrip("."),
            )
            for key, field in fields
        ]
        head = ["| Field | 項目 | Meaning | Value | Default |", "|---|---|---|---|---|"]
        self.sections[place] = "\n".join(
            [f"{'###' if '.' in path else '##'} {title}\n", *head, *rows]
        )


def page() -> str:
    return "\n".join([OPENING, "\n\n".join(Reference().sections), ""])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
