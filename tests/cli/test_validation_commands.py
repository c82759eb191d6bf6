from pathlib import Path

from slopedesk.desk.ratings import put_ratings
from tests.samples import karte


def test_from_movements_to_figures(run, office):
    lead = office.new("lead", "A", "B", "C")
    put_ratings(lead, [karte("A", "R"), karte("B", "R"), karte("C", "R", "4 4 3 3 5 4 4 4 3")])
    run(f"movement {lead.path} moved A --date 2008/6/14 --trigger earthquake")
    assert run(f"validate {lead.path} --form ahp-karte --json")["roc"]["area"]["value"] is None
    assert run(f"movement {lead.path} not-moved --rest --json")["added"] == 2
    assert run(f"bands {lead.path} 50 --form ahp-karte --json")["edges"] == [50]
    found = run(f"validate {lead.path} --form ahp-karte --json")
    assert [band["share"]["value"] for band in found["bands"]] == [0, 0.5]
    assert found["roc"]["area"]["value"] == 0.75
    assert "contradicts" in run(f"movement {lead.path} not-moved A", status=1)
    assert "Give the slopes' codes" in run(f"movement {lead.path} moved --rest", status=2)


def test_the_toe_ratio_of_a_bare_table_and_in_a_register(run, office):
    lead = office.new("lead", "A")
    Path("ground.csv").write_text("0,0\n10,6\n30,9\n", encoding="utf-8")
    assert run("toe-ratio ground.csv -o ground.pdf --json")["profiles"][0]["toe_ratio"] == 2
    run(f"import profiles {lead.path} ground.csv --slope A")
    assert run(f"validate {lead.path} --form ahp-karte --json")["toe_ratio"]["all"] == {
        "slopes": 1,
        "mean": 2,
        "sd": None,
    }
    assert run(f"remove-profile {lead.path} A --json") == {"removed": 1}


def test_movements_and_profiles_take_the_options_of_any_table(run, office):
    lead = office.new("lead", "A")
    Path("seen.csv").write_text("箇所,状況,担当\nA,あり,伊藤\n", "euc-jp")
    line = f"import movements {lead.path} seen.csv --encoding euc-jp --column code=箇所 --column moved=状況"
    assert "left out: 担当" in run(f"{line} --dry-run")
    assert run(f"{line} --json")["added"] == 1
    Path("ground.csv").write_text("L,H\n0,0\n10,6\n30,9\n", encoding="utf-8")
    chosen = "ground.csv --column distance=L --column elevation=H"
    assert run(f"toe-ratio {chosen} --json")["profiles"][0]["toe_ratio"] == 2
    assert "--slope" in run(f"import profiles {lead.path} {chosen}", status=1)
    assert run(f"import profiles {lead.path} {chosen} --slope A --dry-run --json")["added"] == 1
    assert run(f"import profiles {lead.path} {chosen} --slope A --json")["added"] == 1
