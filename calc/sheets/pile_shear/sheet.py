"""The `pile_shear` sheet, in the paper's order."""

from calc.sheets.commentary import annotate
from calc.sheets.demand import check_demand
from calc.sheets.pile_shear import cracking, figures
from calc.sheets.pile_shear.arch import Arch
from calc.sheets.pile_shear.doubts import state_conditions
from calc.sheets.pile_shear.member import read_pile
from calc.sheets.pile_shear.spiral import spiral_share
from calc.tracing.expression import maximum, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import SUPPLIED, WATANABE
from inputs.project import Description
from inputs.sheets.pile_shear import PileShear
from inputs.text import Text

eq = WATANABE.equation


# How the paper was read, by the label or the key of the step that each note stands under.
_NOTES = {
    "pile_shear.Qws": Text("pile_shear.note_1"),
    "pile_shear.h": Text("pile_shear.note_6"),
    "pile_shear.eps_so": Text("pile_shear.note_strains"),
    "bs_Z": Text("pile_shear.note_9"),
    "bs_F": Text("pile_shear.note_10"),
    "bs_Mcr": Text("pile_shear.note_15"),
    "pile_shear.Ac": Text("pile_shear.note_21"),
    "pile_shear.Qar": Text("pile_shear.note_27"),
    "pile_shear.Qs_plus_Qr": Text("pile_shear.note_sum"),
}


def calculate(s: Scope, sheet: PileShear, project: Description) -> None:
    s.page.heading(1, "strength.inputs")
    drawing = s.here()
    p = read_pile(s.here(), s, sheet, project)
    state_conditions(s, p)

    s.page.heading(1, "pile_shear.Qws")
    A, Qws = cracking.web_shear(s, p)

    s.page.heading(1, "pile_shear.tooth_heading")
    s.page.heading(2, "pile_shear.steel_heading")
    steel = cracking.concentrate_steel(s, p, A)
    s.page.heading(2, "pile_shear.Qbs")
    Mcr = cracking.tooth_breaks(s.part("bs"), p, steel, 0.15)
    Qbs = s.step("pile_shear.Qbs", "Q_bs", Mcr / p.a, "kN", eq(16))
    s.page.heading(2, "pile_shear.Qs")
    Mcr = cracking.tooth_breaks(s.part("s"), p, steel, 0.12)
    Qs = s.step("pile_shear.Qs", "Q_s", Mcr / p.a, "kN", eq(17))

    s.page.heading(1, "pile_shear.Qar")
    arch = Arch(s, sheet, p, steel)
    s.page.heading(2, "pile_shear.y0")
    y0 = arch.flexural_depth(s)
    s.page.heading(2, "pile_shear.y")
    Qar = arch.strength(s, y0)
    drawing.page.add(figures.drawing(p, steel.h, s.trace.values["y"]))

    s.page.heading(1, "strength.mode_heading")
    Qcr = s.step("pile_shear.Qcr", "Q_cr", minimum(Qws, Qs), "kN", SUPPLIED)
    capacity = Qu = s.step("pile_shear.Qu", "Q_u", maximum(Qcr, Qar), "kN", WATANABE.at("6"))
    crack = Text("pile_shear.web_crack" if Qws.value < Qs.value else "pile_shear.shear_crack")
    mode = "pile_shear.mode_arch" if Qar.value > Qcr.value else "pile_shear.mode_sudden"
    s.page.say(mode, crack=crack)
    shown = [("Qws", Qws), ("Qbs", Qbs), ("Qs", Qs), ("Qar", Qar)]
    if sheet.spiral:
        s.page.heading(1, "pile_shear.Qr")
        Qr = spiral_share(s, sheet.spiral, p)
        summed = s.step("pile_shear.Qs_plus_Qr", "Q_sr", Qs + Qr, "kN", SUPPLIED)
        shown.append(("Qs + Qr", summed))
        if sheet.spiral.counted:
            greater = maximum(Qcr + Qr, Qar)
            capacity = s.step("pile_shear.Qu_spiral", "Q_uw", greater, "kN", SUPPLIED)
            s.condition("pile_shear.condition_spiral", Text("book.no"), met=False)
        elif sheet.Q is not None:
            s.page.note("pile_shear.spiral_not_counted")
    s.page.add(figures.strengths(shown))
    s.trace.headline += [*(symbol for _, symbol in shown), Qu]
    check_demand(s, sheet, capacity)
    annotate(s, _NOTES)
