import io
import zipfile

import pytest
from schedules import doubts_of, read, refusal, workbook

from inputs.problems import BadInput
from inputs.reading.decoding import decode


@pytest.mark.parametrize(
    "words", ["ﾊﾘ1", "ﾊｼﾗ", "ｸｲ", "ﾌｰﾁﾝｸﾞ", "ﾎﾟｰﾁ", "ﾃｽﾄ ﾋﾞﾙ", "ﾆｼ1", "ｼﾙﾄ･ｽﾅ", "｢ｷｿ｣", "X軸", "C1ｰ2"]
)
def test_shift_jis_with_little_but_half_width_kana(words):
    assert decode(f"id,pile\n{words},P1\n".encode("cp932"), "f") == f"id,pile\n{words},P1\n"


@pytest.mark.parametrize("words", ["±700", "m²", "γt", "Łódź", "X1ʼ", "φ600", "ﾊﾘ"])
def test_utf_8_stays_utf_8(words):
    assert decode(words.encode(), "f") == words


@pytest.mark.parametrize("words", ["柱符号,杭符号", "はしら", "シルト", "Ｃ１", "長期軸力"])
def test_euc_jp_is_not_taken_for_kana(words):
    with pytest.raises(BadInput):
        decode(words.encode("euc_jp"), "f")


def with_cell(place, xml):
    """A schedule in a workbook, one of whose cells is written as a spreadsheet would store it."""
    rows = [["id", "pile", "long", "seismic", "note"], ["C1", "P1", 900, 300, "a"]]
    rows[1]["ABCDE".index(place)] = 12345
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(rows))) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b't="n"><v>12345</v>', xml.encode()))
    return file.getvalue()


@pytest.mark.parametrize("cell", ['t="inlineStr"><is><t>{}</t></is>', 't="str"><f>Z1</f><v>{}</v>'])
@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ("C_x005F_1", "C_1"),
        ("C_x005F_x000D_", "C_x000D_"),
        ("C_x005f_x0031_", "C_x0031_"),
        ("_x0043_1_x000d_", "C1"),
        ("_xD842__xDFB7_1", "𠮷1"),
        ("C_x12_", "C_x12_"),
    ],
)
def test_escapes_in_a_workbook(cell, stored, shown):
    assert read(with_cell("A", cell.format(stored))).columns[0].id == shown


ERRORS = ["#SPILL!", "#CALC!", "#FIELD!", "#BLOCKED!", "#BUSY!", "#GETTING_DATA", "#N/A", "#REF!"]


@pytest.mark.parametrize("error", ERRORS)
@pytest.mark.parametrize("kind", ["e", "n", "str"])
def test_an_error_value_is_no_force_but_may_be_a_remark(error, kind):
    cell = f't="{kind}"><v>{error}</v>'
    assert f'an error, "{error}"' in refusal(with_cell("C", cell))
    assert read(with_cell("E", cell)).columns[0].long == 900


def test_a_newer_error_that_is_saved_as_an_older_one_is_named():
    assert "#SPILL!" in refusal(with_cell("A", 't="e" vm="1"><v>#VALUE!</v>'))


def test_a_mark_that_is_an_error_saved_as_text_is_a_doubt():
    assert doubts_of("id,pile,long,seismic\n#SPILL!,P1,900,300") == {"error_value"}
