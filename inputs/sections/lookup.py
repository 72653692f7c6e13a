"""The section that a name stands for. A project's own come first."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Annotated

from pydantic import AfterValidator, ValidationInfo

from inputs.fields.model import Id
from inputs.fields.validation import suggestion
from inputs.problems import Invalid
from inputs.sections import catalogue, named
from inputs.sections.kinds import Section
from inputs.text import Text


def find(name: str, own: Mapping[str, Section]) -> Section:
    """Of a `SectionName`."""
    if name in own:
        return own[name]
    return catalogue.section(name) if name in catalogue.rows() else named.section(name)


@lru_cache(1)
def _by_spelling(own: frozenset[str]) -> dict[str, str]:
    return {named.spelling(name): name for name in sorted(own, reverse=True)}


def _known(name: str, info: ValidationInfo) -> str:
    own = info.context.sections if info.context else frozenset()
    if name in own:
        return name
    if (spelt := named.spelling(name)) in catalogue.rows():
        return spelt
    if not named.is_meant(spelt):
        hint = suggestion(name, own) or suggestion(name, catalogue.rows())
        raise Invalid(Text("error.no_section", name=name, hint=hint))
    # Our assumed values must never stand in for the user's own, typed another way.
    if alike := _by_spelling(own).get(spelt):
        hint = Text("error.did_you_mean", name=alike)
        raise Invalid(Text("error.no_section", name=name, hint=hint))
    try:
        named.section(spelt)
    except Invalid as fault:
        hint = suggestion(name, own)
        raise Invalid(Text("error.wrong_name", why=fault.text, hint=hint)) from None
    return spelt


SectionName = Annotated[Id, AfterValidator(_known)]
