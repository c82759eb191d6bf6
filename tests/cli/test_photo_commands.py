import pytest

from tests.photo_samples import field_photo


@pytest.fixture
def _field(run, tmp_path):
    (tmp_path / "slopes.csv").write_text("code,latitude,longitude\nK-1,36,140\nK-2,37,140\n", encoding="utf-8")
    run("new a.slopedesk")
    run("import slopes a.slopedesk slopes.csv")
    field_photo(tmp_path / "field" / "K-2.jpg")
    field_photo(tmp_path / "field" / "far.jpg", (36, 1, 0), (140, 0, 0), colour="red")
    field_photo(tmp_path / "field" / "near.jpg", (36, 0, 1), (140, 0, 0), "2024:05:01 10:00:00")


pytestmark = pytest.mark.usefixtures("_field")


def test_a_dry_run_shows_the_matches_and_changes_nothing(run, tmp_path):
    before = (tmp_path / "a.slopedesk").read_bytes()
    offers = run("import photos a.slopedesk field --dry-run --json")["photos"]
    assert [(each["slope"], each["basis"]) for each in offers] == [
        (None, "too-far"),
        ("K-2", "name"),
        ("K-1", "position"),
    ]
    assert "1.9 km" in run("import photos a.slopedesk field --dry-run")
    assert "far.jpg" in run("import photos a.slopedesk field", status=1)
    assert (tmp_path / "a.slopedesk").read_bytes() == before


def test_photos_are_imported_described_paired_and_removed(run):
    assert run("import photos a.slopedesk field --skip-unmatched --json")["added"] == 2
    assert run("import photos a.slopedesk field --within 2000 --scale 1:8000 --json")["changed"] == 2
    run("photo set a.slopedesk k-1 #1 --year S51 --number C3-4 --scale=")
    run("photo pair a.slopedesk K-1 near.jpg C3-4")
    run("photo remove a.slopedesk K-2 K-2.jpg")
    assert [[*each.values()] for each in run("photo list a.slopedesk --json")["photos"]] == [
        ["K-1", "far.jpg", 1976, "C3-4", None, "right", []],
        ["K-1", "near.jpg", 2024, None, 8000, "left", []],
    ]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("photo set a.slopedesk K-2 K-2.jpg --year 76", "not a year"),
        ("photo set a.slopedesk K-2 other.jpg --year 1976", "#1 K-2.jpg"),
        ("photo pair a.slopedesk K-2 #1 #1", "two different photos"),
        ("import photos a.slopedesk field --within nan", "0 or more"),
        ("import photos a.slopedesk none.jpg", "could not be read"),
    ],
)
def test_bad_input_says_what_is_wrong(run, line, said):
    run("import photos a.slopedesk field/K-2.jpg")
    assert said in run(line, status=1)
