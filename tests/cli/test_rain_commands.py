from pathlib import Path

PERIOD = "--wet-only 2023-01-01 2023-12-31"


def test_a_list_of_wet_hours_is_mapped_rehearsed_and_imported(run):
    Path("wet.csv").write_text("観測した時,観測値\n2023/6/1 3:00,2\n2023/6/9 8:00,5\n", "euc-jp")
    run("new a.slopedesk")
    line = "import rain a.slopedesk wet.csv --encoding euc-jp --column datetime=観測した時 --column rain=観測値"
    assert "--wet-only 2015-01-01" in run(line, 1)
    [rehearsed] = run(f"{line} {PERIOD} --dry-run --json")["stations"]
    assert (rehearsed["hours"], rehearsed["missing_hours"], rehearsed["total_mm"]) == (365 * 24, 0, 7)
    assert run("show a.slopedesk --json")["gauges"] == []
    assert run(f"{line} {PERIOD} --json")["stations"] == [rehearsed]
    assert run("show a.slopedesk --json")["gauges"] == ["wet"]


def test_rising_rain_is_read_only_when_vouched_for(run):
    Path("rising.csv").write_text(
        "datetime,rain\n" + "".join(f"2023/6/1 {hour}:00,{hour}\n" for hour in range(8)), encoding="utf-8"
    )
    assert "give --not-total" in run("rain rising.csv", 1)
    assert run("rain rising.csv --not-total --json")["stations"][0]["total_mm"] == 28


def test_a_gauge_is_tied_and_untied(run):
    Path("hill.csv").write_text("datetime,rain\n2023/6/1 3:00,2\n2023/6/1 4:00,0\n", encoding="utf-8")
    for line in ("new a.slopedesk", "slope add a.slopedesk K-1", "import rain a.slopedesk hill.csv"):
        run(line)
    for given, said, gauge in (("hill", "Tied hill to K-1.", "hill"), ("", "Untied the gauge from K-1.", "")):
        assert said in run(["tie", "a.slopedesk", given, "K-1"])
        assert run("show a.slopedesk --json")["slopes"][0]["gauge"] == gauge
