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
