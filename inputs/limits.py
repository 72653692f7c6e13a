"""Sizes past which a file is refused. docs/input.md lists them."""

PROJECT_BYTES = 5_000_000
DATA_BYTES = 20_000_000
UNZIPPED_BYTES = 100_000_000
PIXELS = 50_000_000
NESTING = 32
NODES = 500_000  # counted with aliases expanded
ROWS = 20_000
TABLE_COLUMNS = 200
TEXT_LENGTH = 2_000
TITLE_LENGTH = 150  # it heads every page
ID_LENGTH = 40
FORMULA_LENGTH = 1_000
FORMULA_TOKENS = 250  # numbers, names, signs and brackets
FORMULA_DEPTH = 20
STEPS = 2_000  # in one list
STEP_ROWS = 1_000
STEP_WORK = 1_000_000  # tokens worked in one sheet, with every row and every point of a plot
PROBLEMS = 5_000  # faulty cells of a table, or faulty entries of a file, at which reading stops
LISTED = 200  # problems that are shown, and spellings that are suggested

# Books were made before these were enforced, so they do not hold for the inputs inside a book.
CELLS = 1_000_000  # that hold anything, in the worksheets that are read
CELL_FORMULAS = 100_000
WORKBOOK_ELEMENTS = 3_000_000  # of XML
SVG_ELEMENTS = 100_000  # counted as often as they are drawn
LOG_RECORDS = 1_000  # layers, or penetration tests
OVERRIDES = 500  # of one ground
