"""What may be doubtful in the engineer's own formulas. * is the step's name."""

from calc.tracing.items import Declared


class FormulaDoubt(Declared):
    OUTSIDE_TABLE = "doubt.outside_table", "*-outside"
    SHADOWED = "doubt.shadowed", "*-default"
    SEVERAL_ROOTS = "doubt.several_roots", "*-roots"
    BROKEN_EQUATION = "doubt.broken_equation", "*-break"
    DIGITS_LOST = "doubt.digits_lost", "*-digits"
    BARE_ANGLE = "doubt.bare_angle", "*-angle"
    BY_SIGN = "doubt.by_sign", "*-sign"
    NOT_CONVERTED = "doubt.not_converted", "*-not_converted"
    OTHER_FORCE = "doubt.other_force", "*-other_force"
    PERCENT = "doubt.percent", "*-percent"
    GRAVITY = "doubt.gravity", "*-gravity"
