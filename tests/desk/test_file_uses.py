import pytest

from slopedesk.desk.file_uses import likeliest_use, possible_uses
from slopedesk.files.forms import bundled_forms
from slopedesk.resources import EXAMPLES, FORMS
from tests.map_samples import raster
from tests.samples import photo_file


def use_of(path):
    return likeliest_use(path, bundled_forms().values())


@pytest.mark.parametrize(
    ("text", "use"),
    [
        ("Code,Name\n001,North", "slopes"),
        ("斜面一覧\n整理番号,名称,日付\n001,北沢,2020-01-01", "slopes"),
        ("Code,x,y\n001,10,20\n002,30,40", "slopes"),
        ("Code,Rater,A,B\n001,Sato,1,2", "ratings"),
        ("Code,A,B,C,D,E,F,G,H,I\n001,1,1,1,1,1,1,1,1,1", "ratings"),
        ("Date and time,Rain (mm)\n2020-01-01 01:00,0", "rain"),
        (
            "ダウンロードした時刻：2024/01/01\n\n,東京,東京\n年月日時,降水量(mm),降水量(mm)\n2020/1/1 1:00:00,0,8",
            "rain",
        ),
        ("Code,Movement,Date\n001,yes,2008-06-14", "movements"),
        ("Distance,Elevation\n0,100\n10,90", "profiles"),
        ("Code,Distance,Elevation\n001,0,100\n001,10,90", "profiles"),
        ("", "slopes"),
    ],
)
def test_a_table_is_known_by_its_headers(tmp_path, text, use):
    (tmp_path / "table.CSV").write_text(text, encoding="utf-8")
    assert use_of(tmp_path / "table.CSV") == use


def test_forms_and_studies_share_a_suffix_and_so_do_photos_and_backgrounds(tmp_path):
    raster(tmp_path / "map.tif")
    photo_file(tmp_path / "scan.tif")
    paths = FORMS / "ahp-karte.toml", EXAMPLES / "event-tree.toml", tmp_path / "map.tif", tmp_path / "scan.tif"
    assert list(map(use_of, paths)) == ["form", "study", "background", "photos"]
    assert possible_uses(tmp_path / "letter.docx") == ()
