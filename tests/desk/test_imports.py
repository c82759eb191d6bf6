import pytest
from openpyxl import Workbook, load_workbook

from slopedesk import desk
from slopedesk.desk.imports import rehearse
from slopedesk.desk.ratings import write_rating_template
from slopedesk.display.language import choose_language
from slopedesk.files.ratings import read_ratings
from slopedesk.files.tables import ReadOptions
from slopedesk.messages import UserError
from tests.files.test_ratings import CRACKS, KEYS, OLD, version
from tests.samples import karte


@pytest.fixture
def table(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "t.csv").write_text(text, encoding=encoding)
        return tmp_path / "t.csv"

    return save


def test_a_rehearsal_counts_and_writes_no_byte(lead, table):
    before, file = lead.path.read_bytes(), table("code,name\n001,North\n002,\n004,New\n")
    told = rehearse(lead, lambda trial: desk.import_slopes(trial, [file]))
    assert (told.added, told.changes, told.unchanged) == (1, ("001",), 1)
    assert (lead.path.read_bytes(), len(lead.survey.dossiers)) == (before, 3)
    assert desk.import_slopes(lead, [file]) == told


def test_chosen_columns_keep_their_units_and_the_rest_are_attributes(lead, table):
    file = table("ID,event,at (km)\n9,崖1,1.5\n", "euc-jp")
    reading = ReadOptions(encoding="euc-jp", columns=(("code", "event"), ("chainage", "at (km)")))
    desk.import_slopes(lead, [file], reading=reading)
    slope = lead.survey.dossier("崖1").slope
    assert (slope.chainage_m, slope.attributes) == (1500, {"ID": "9"})
    with pytest.raises(UserError, match="no column headed evnt"):
        desk.import_slopes(lead, [file], reading=ReadOptions(encoding="euc-jp", columns=(("code", "evnt"),)))


def test_a_swapped_position_is_stored_as_written_with_a_warning(lead, table):
    told = desk.import_slopes(lead, [table("code,lat,lon\na,46,8\nb,46.2,8.1\nc,8.2,46.1\n")])
    assert "swapped for 1 slope, such as c" in told.text()
    assert lead.survey.dossier("c").slope.latitude == 8.2


def test_points_name_one_mark_or_are_refused(table):
    file = table("code,rater,A\n007,a,10\n007,b,7\n007,c,0\n007,d,2\n")
    assert [one.marks["A"] for one in read_ratings(file, OLD, KEYS, marks="points")] == [1, 1.5, 3, 2.5]
    with pytest.raises(UserError, match="all of them fit as points"):
        read_ratings(file, OLD, KEYS)
    with pytest.raises(UserError, match="No mark is worth 5 points"):
        read_ratings(table("code,rater,A\n007,a,5\n"), OLD, KEYS, marks="points")
    twice = version(
        1, CRACKS | {"categories": [*CRACKS["categories"], CRACKS["categories"][1] | {"label": {"en": "x", "ja": "x"}}]}
    )
    with pytest.raises(UserError, match="any of the positions 2, 4"):
        read_ratings(table("code,rater,A\n007,a,4\n"), twice, KEYS, marks="points")


@pytest.mark.parametrize(("cell", "marks", "count"), [(2, None, 1), (2, "positions", 0), (1, None, 0)])
def test_positions_that_could_be_points_get_a_warning(table, cell, marks, count):
    warnings = []
    read_ratings(table(f"code,rater,A\n007,a,{cell}\n"), OLD, KEYS, marks=marks, warn=warnings.append)
    assert len(warnings) == count


def test_one_sheet_a_rater(tmp_path):
    book, path = Workbook(), tmp_path / "team.xlsx"
    for name, mark in (("甲", 1), ("乙", 3)):
        sheet = book.create_sheet(name)
        sheet.append(["code", "A"])
        sheet.append(["007", mark])
    book.save(path)
    assert [(one.rater, one.marks["A"]) for one in read_ratings(path, OLD, KEYS)] == [("甲", 1), ("乙", 3)]
    book["乙"]["B2"] = 9
    book.save(path)
    with pytest.raises(UserError, match="Sheet 乙: Line 2"):
        read_ratings(path, OLD, KEYS)


@pytest.mark.parametrize("language", ["en", "ja"])
def test_a_template_filled_from_its_lists_imports(lead, tmp_path, language):
    choose_language(language)
    path = tmp_path / "t.xlsx"
    assert write_rating_template(lead.survey, path, "ahp-karte", "甲") == 3
    book = load_workbook(path)
    sheet = book.worksheets[0]
    for rule in sheet.data_validations.dataValidation:
        if rule.type == "list":
            entries = book["lists"][rule.formula1.partition("!")[2].replace("$", "")]
            sheet[str(rule.sqref).partition(":")[0]] = entries[2][0].value
    book.save(path)
    assert desk.import_ratings(lead, [path], "ahp-karte").added == 1
    [rating] = lead.survey.dossier("001").ratings
    assert (rating.rater, rating.marks, rating.intuition) == ("甲", dict.fromkeys("ABCDEFGHI", 2), None)


def test_codes_that_a_spreadsheet_altered_get_a_warning(lead, table):
    file = table("code\n1\n002\n1月2日\n2024-01-02\n10\n1-2\n")
    zeros, dates = desk.import_slopes(lead, [file]).notes
    assert ": 1 / 001." in zeros
    assert ": 1月2日, 2024-01-02." in dates
    assert desk.import_slopes(lead, [file]).notes == ()


def test_one_name_spelt_two_ways_gets_a_warning(lead, table):
    def notes(*raters):
        rows = "".join(f"001,{rater}{',1' * 9}\n" for rater in raters)
        return desk.import_ratings(lead, [table("code,rater,A,B,C,D,E,F,G,H,I\n" + rows)], "ahp-karte").text()

    assert "different raters" not in notes("髙橋 太郎", "高橋 次郎")
    assert "高橋太郎 / 髙橋 太郎" in notes("高橋太郎")


@pytest.mark.parametrize(("latitude", "changed"), [("38.8866666666667", 0), ("38.88666667", 0), ("38.886667", 1)])
def test_a_number_that_a_spreadsheet_rounded_is_unchanged(lead, table, latitude, changed):
    desk.import_slopes(lead, [table("code,lat,lon\n001,38°53′12″,141\n")])
    assert desk.import_slopes(lead, [table(f"code,lat,lon\n001,{latitude},141\n")]).changed == changed


def test_a_clash_of_rain_says_which_is_the_registers(lead, table):
    desk.import_rain(lead, [table("datetime,rain\n2024/4/1 1:00,0\n2024/4/1 2:00,0\n")])
    with pytest.raises(UserError, match=r"0 mm in the register, but 3\.5 mm in the new file"):
        desk.import_rain(lead, [table("datetime,rain\n2024/4/1 1:00,0\n2024/4/1 2:00,3.5\n")])


def test_a_template_prints_with_its_header_and_codes(lead, tmp_path):
    write_rating_template(lead.survey, tmp_path / "t.xlsx", "ahp-karte")
    sheet = load_workbook(tmp_path / "t.xlsx").worksheets[0]
    assert (sheet.print_title_rows, sheet.print_title_cols) == ("$1:$1", "$A:$A")
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert (sheet.page_setup.orientation, sheet.page_setup.fitToHeight) == ("landscape", 0)


def test_files_of_ratings_may_complete_each_other_but_not_disagree(office, tmp_path):
    lead = office.new("lead")
    desk.add_slope(lead, desk.Slope("K-1"))
    tables = {"first": "1,2,", "rest": ",2,3", "other": "4,,"}
    for name, marks in tables.items():
        (tmp_path / f"{name}.csv").write_text(
            f"code,rater,A,B,C,D,E,F,G,H,I\nK-1,Sato,{marks},,,,,,\n", encoding="utf-8"
        )
    first, rest, other = (tmp_path / f"{name}.csv" for name in tables)
    with pytest.raises(UserError, match=r"Sato rates K-1 differently in \S*first.csv and \S*other.csv"):
        desk.import_ratings(lead, [first, rest, other], "ahp-karte")
    assert not lead.survey.dossier("K-1").ratings
    desk.import_ratings(lead, [first, rest], "ahp-karte")
    assert lead.survey.dossier("K-1").ratings[0].marks == {"A": 1, "B": 2, "C": 3}


def test_exported_ratings_say_which_scores_are_provisional_and_still_import_back(lead, tmp_path):
    desk.submit(lead, karte("001", "A"))
    desk.submit(lead, karte("002", "A", "1 1 2 1 1 1 1 1 1"))
    desk.export_ratings(lead.survey, file := tmp_path / "ratings.csv")
    lasts = [line.rsplit(",", 1)[1] for line in file.read_text(encoding="utf-8-sig").splitlines()]
    assert lasts == ["Score rests on [computed]", "", "provisional points"]
    assert desk.import_ratings(lead, [file], "ahp-karte").unchanged == 2
