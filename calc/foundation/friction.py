"""Friction on a pile's shaft, from typed lengths or from the ground's layers."""

from dataclasses import dataclass

from calc.foundation.coefficients import Coefficients
from calc.foundation.ground import SOIL_NAMES, Layer, from_tests, length_within, mean_N
from calc.foundation.piles import PileType
from calc.sources import MECHANICS, PRACTICE
from calc.tracing.expression import PI, Expr, Symbol, minimum, total
from calc.tracing.items import Cell, Head
from calc.tracing.trace import Scope
from inputs.boring import Soil
from inputs.text import Text


@dataclass(frozen=True)
class _Stretch:
    """A length of shaft in one soil, with its N or qu after the cap."""

    cohesive: bool
    length: Symbol
    strength: Symbol


@dataclass(frozen=True)
class Friction:
    pile: PileType
    k: Coefficients

    def _capped(
        self, s: Scope, number: int, soil: Soil, length: Symbol, strength: Symbol
    ) -> _Stretch:
        if soil == "clay":
            capped = minimum(strength, self.k.get("bearing.qu_cap", "q_u,max"))
            used = s.step("bearing.qu_used", f"q_c{number}", capped, "kN/m2", PRACTICE)
        else:
            capped = minimum(strength, self.k.get("bearing.sand_N_cap", "N_s,max"))
            used = s.step("bearing.N_used", f"N_s{number}", capped, "", PRACTICE)
        return _Stretch(soil == "clay", length, used)

    def _typed_friction(self, s: Scope, rows: list[list[Cell]]) -> list[_Stretch]:
        stretches = []
        for number, part in enumerate(self.k.spec.friction or (), 1):
            own = s.part(f"friction{number}")
            quiet = own.tabulated()
            top = quiet.given("bearing.top", f"z_t{number}", part)
            bottom = quiet.given("bearing.bottom", f"z_b{number}", part)
            label, notation = ("ground.qu", "q_u,") if part.soil == "clay" else ("ground.N", "N_L")
            strength = quiet.given(label, f"{notation}{number}", part)
            own = own.tabulated(number > 1)
            length = own.step("bearing.length", f"l_{number}", bottom - top, "m", MECHANICS)
            stretches.append(self._capped(own, number, part.soil, length, strength))
            span = Text("bearing.span", top=top, bottom=bottom)
            rows.append(
                [
                    str(number),
                    SOIL_NAMES[part.soil],
                    span,
                    length,
                    strength,
                    stretches[-1].strength,
                    Text("origin.input"),
                ]
            )
        return stretches

    def _strength(
        self, s: Scope, layer: Layer, top: float, bottom: float
    ) -> tuple[Symbol | None, Text]:
        """The layer's N or qu along the shaft, and where it comes from or why there is none."""
        profile = self.pile.profile
        if layer.liquefiable:
            return None, Text("bearing.none_liquefiable")
        if layer.soil not in ("sand", "gravel", "clay"):
            return None, Text("bearing.none_unclassed")
        if layer.soil == "clay" and "qu" in layer.typed:
            return layer.typed["qu"], Text("origin.input")
        if layer.soil == "clay" and profile.ground.qu_per_N is None:
            return None, Text("bearing.none_without_qu")
        N, basis = layer.N, Text("bearing.layer_value")
        if "N" not in layer.typed and (tests := profile.tests_between(top, bottom)):
            N = mean_N(s, "ground.N", f"N_f{layer.number}", tests)
            basis = from_tests(tests)
        if N is None:
            return None, Text("bearing.none_without_N")
        if layer.soil != "clay":
            return N, basis
        qu = profile.setting("ground.qu_per_N", "c_q") * N
        estimate = s.step("ground.qu", f"q_u,{layer.number}", qu, "kN/m2", PRACTICE)
        return estimate, Text("bearing.qu_from_N", basis=basis)

    def _derived_friction(self, s: Scope, rows: list[list[Cell]]) -> list[_Stretch]:
        pile, stretches = self.pile, list[_Stretch]()
        for layer in pile.profile.layers:
            top = max(layer.top_depth, pile.head_depth.value)
            bottom = min(layer.bottom.value, pile.tip_depth.value)
            if bottom - top < 1e-9:
                continue
            own = s.part(f"friction{layer.number}").tabulated()
            length = length_within(
                own, layer, pile.head_depth, pile.tip_depth, "bearing.length", "l"
            )
            strength, basis = self._strength(own, layer, top, bottom)
            used = None
            if strength is not None:
                stretch = self._capped(own, layer.number, layer.soil, length, strength)
                s.example(f"friction {stretch.cohesive} {basis.key}").add(own.group)
                stretches.append(stretch)
                used = stretch.strength
            span = Text("bearing.span", top=top, bottom=bottom)
            rows.append(
                [str(layer.number), SOIL_NAMES[layer.soil], span, length, strength, used, basis]
            )
        return stretches

    def derive(self, s: Scope) -> Symbol:
        rows: list[list[Cell]] = []
        place = s.here()
        typed = self.k.spec.friction is not None
        stretches = (self._typed_friction if typed else self._derived_friction)(s, rows)
        if rows:
            heads = [
                Head(Text("ground.layer")),
                Head(Text("ground.class")),
                Head(Text("bearing.depths"), "", "m"),
            ]
            heads += [Head(Text("bearing.length"), "l", "m"), Head(Text("bearing.strength"))]
            heads += [Head(Text("bearing.capped")), Head(Text("bearing.basis"))]
            place.table(Text("bearing.friction_table", pile=self.pile.id), heads, rows)
        terms: list[Expr] = []
        if sands := [x for x in stretches if not x.cohesive]:
            Ls = s.step("bearing.Ls", "L_s", total(x.length for x in sands), "m", MECHANICS)
            Ns = s.step(
                "bearing.Ns", "N̄_s", total(x.strength * x.length for x in sands) / Ls, "", MECHANICS
            )
            terms.append(self.k.get("bearing.beta", "β_s", 10 / 3) * Ns * Ls)
        if clays := [x for x in stretches if x.cohesive]:
            Lc = s.step("bearing.Lc", "L_c", total(x.length for x in clays), "m", MECHANICS)
            qu = s.step(
                "bearing.qu",
                "q̄_u",
                total(x.strength * x.length for x in clays) / Lc,
                "kN/m2",
                MECHANICS,
            )
            terms.append(self.k.get("bearing.gamma", "γ", 0.5) * qu * Lc)
        if not terms:
            return s.step(
                "bearing.RF", "R_F", 0, "kN", self.k.source, note=Text("bearing.no_friction")
            )
        psi = s.step("bearing.psi", "ψ", PI * self.pile.D, "m", MECHANICS)
        return s.step("bearing.RF", "R_F", total(terms) * psi, "kN", self.k.source)
