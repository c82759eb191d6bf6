"""The demo's studies of the whole register: new points for the karte, and a sheet fitted to synthetic failures."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.study_saving import save_study
from slopedesk.display.language import tr
from slopedesk.studies.examples import example_values


def add_studies(desk: Desk) -> None:
    """Neither form is saved, so the user can try that step, and the demo's ratings stay on the newest version."""
    first = {
        "name": tr("Judge {number}", number=1),
        "groups": [["1", "4", "1"], ["1/4", "1", "1/4"], ["1", "4", "1"]],
        "items": {"Setting": [["1", "1"], ["1", "1"]]},
    }
    second = {
        "name": tr("Judge {number}", number=2),
        "groups": [["1", "3", "1/2"], ["1/3", "1", "1/5"], ["2", "5", "1"]],
    }
    note = tr("Example: the judges and their judgments are made up.")
    weights = {"karte": "ahp-karte", "judges": [first, second], "note": note}
    save_study(desk, "", "ahp-weights", weights, tr("More weight on the setting (example)"))
    sheet = example_values("sheet-calibration")
    save_study(desk, "", "sheet-calibration", sheet, sheet["title"])
