"""What may be doubtful in the engineer's own formulas. * is the step's name.

Those about a file of rows stand under the name of the step that uses it.
"""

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
    CANCELS = "doubt.cancels", "*-negative"
    NEGATIVE_DIVISOR = "doubt.negative_divisor", "*-divisor"
    NEGATIVE_FACTORS = "doubt.negative_factors", "*-factors"
    BOTH_NEGATIVE = "doubt.both_negative", "*-both_negative"
    CASE_BY_SIGN = "doubt.case_by_sign", "*-negative"
    HERTZ = "doubt.hertz", "*-hertz"
    BARE_LOG = "doubt.bare_log", "log-base"
    NO_CASE = "doubt.no_case", "*-no_case"
    ROW_ORDER = "doubt.row_order", "*-order"
    ROWS_WORKSHEET = "doubt.rows_worksheet"
    ROWS_LEFT_OUT = "doubt.rows_left_out"
    ROWS_HIDDEN_COLUMNS = "doubt.rows_hidden_columns"
    ROWS_FORMULAS = "doubt.rows_formulas"
    ROWS_REMARK = "doubt.rows_remark"
    ROWS_OPEN_QUOTE = "doubt.rows_open_quote"
    ROWS_UNIT = "doubt.rows_unit"
    ROWS_FORMAT = "doubt.rows_format"
    ROWS_POINT = "doubt.rows_point"
    ROWS_TOTAL = "doubt.rows_total"
    ROWS_TOTAL_DIFFERS = "doubt.rows_total_differs"
    ROWS_TOTAL_QUOTED = "doubt.rows_total_quoted"
