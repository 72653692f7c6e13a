import io

from helpers import example, run
from openpyxl import load_workbook

from reportgen.output import workbook


def test_rows_beyond_a_worksheet_go_on_in_another(monkeypatch):
    monkeypatch.setattr(workbook, "_MOST_ROWS", 11)
    results = run(example("short_column"))
    book = load_workbook(io.BytesIO(workbook.workbook(results)))
    pages = [page for page in book if page.title.startswith("Values")]
    assert max(page.max_row for page in pages) == 11
    keys = [row[1] for page in pages for row in list(page.values)[1:]]
    assert keys == list(results._traces[0].values)
