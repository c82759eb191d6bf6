import pytest
from openpyxl import Workbook

from slopedesk.files.study_file import read_study_file
from slopedesk.messages import UserError
from slopedesk.studies.attached_tables import with_table_read


@pytest.fixture
def read(tmp_path):
    book = Workbook()
    for name, row in (("2023", [100, 0]), ("2024", [400, 1])):
        sheet = book.create_sheet(name)
        sheet.append(["揺れ", "結果"])
        sheet.append(row)
    book.save(tmp_path / "b.xlsx")

    def inputs(text):
        (tmp_path / "s.toml").write_text(f'kind = "fragility"\n{text}', encoding="utf-8")
        return with_table_read(read_study_file(tmp_path / "s.toml")).inputs

    return inputs


def test_a_study_file_chooses_its_sheet_and_columns(read):
    text = 'file = "b.xlsx"\n[reading]\nsheet = "2024"\ncolumns = { gal = "揺れ", failed = "結果" }'
    assert read(text) == {"records": [["Acceleration", "Failed"], ["400", "1"]]}
    assert read('file = "b.xlsx"') == {"file": "b.xlsx"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[reading]\nsheet = "2024"', "names none"),
        ('file = "b.xlsx"\n[reading]\nsheet = 2024', "takes sheet"),
        ('file = "b.xlsx"\n[reading]\nshet = "2024"', "takes sheet"),
        ('file = "b.xlsx"\n[reading]\ncolumns.pga2 = "揺れ"', "no field"),
        ('file = "b.xlsx"\nrecords = [["a"]]\n[reading]', "not both"),
    ],
)
def test_a_wrong_choice_is_refused(read, text, cause):
    with pytest.raises(UserError, match=cause):
        read(text)
