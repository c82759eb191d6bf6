"""What a user does, as plain functions on an open `Desk`. The names in `__all__` are the public API (`docs/api.md`).

A function that changes a register takes the `Desk`, and one that only reads mostly takes its immutable `Survey`.

    The open register     desk; survey, dossier and kartes are its state, which loading builds and remembering caches
    How it is stored      records (slopes and sheets), kinds/ (everything else), record_wording
    Slopes and ratings    slopes, ratings, overview*
    Files in and out      imports, exports, file_uses, refusals, numbering
    What a slope has      photo*, drawings, gauges, rainfall_chart, movements, profiles, maps/
    Forms                 form*, and validating to test one against what moved
    Several people        team/, merging, merge_*
    Going back            change_history, safekeeping
    Running a study       study_running (from inputs), study_files (from a file), study_appraisal (a saved one, on
                          what sites gives it), study_watching (the same for the window)
    Keeping a study       the other study_*, outcomes, staleness, spreading, found_slopes
    What to fund, and why priorities/, explaining
    Help and the demo     help/, demo/
"""

from slopedesk.desk.change_history import history, redo, revert, undo
from slopedesk.desk.desk import Desk, check
from slopedesk.desk.drawings import draw_shapes
from slopedesk.desk.exports import export_ratings, export_slopes
from slopedesk.desk.forms import export_form, import_form, save_form
from slopedesk.desk.gauges import import_rain, tie_gauge
from slopedesk.desk.maps.placing import import_backgrounds, place_slope
from slopedesk.desk.merge_conflicts import Conflict, conflicts, settle
from slopedesk.desk.merging import merge, preview_merge
from slopedesk.desk.movements import export_movements, import_movements, record_findings
from slopedesk.desk.photos import describe_photo, import_photos
from slopedesk.desk.priorities.by_hazard import count_study
from slopedesk.desk.priorities.discussing import worth_discussing
from slopedesk.desk.priorities.funding import programme_named, set_budget
from slopedesk.desk.priorities.ranking import ranking
from slopedesk.desk.priorities.review import export_review, review
from slopedesk.desk.profiles import import_profiles, put_profiles
from slopedesk.desk.ratings import import_ratings, set_discussion_limits, submit, withdraw
from slopedesk.desk.safekeeping import back_up, backups, restore, save_copy
from slopedesk.desk.slopes import add_slope, delete_slopes, edit_slope, import_slopes
from slopedesk.desk.spreading import copy_study
from slopedesk.desk.study_appraisal import appraise
from slopedesk.desk.study_export import export_study
from slopedesk.desk.study_files import run_study_file
from slopedesk.desk.study_list import StudyKey
from slopedesk.desk.study_running import Appraisal, run_study
from slopedesk.desk.study_saving import accept_offer, save_study
from slopedesk.desk.study_updating import update_studies
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.desk.team.agreement import agreement, table_agreement, worst_first
from slopedesk.desk.team.assigning import assign, workloads
from slopedesk.desk.team.packing import export_packs
from slopedesk.desk.team.rounds import open_round, record_consensus, withdraw_consensus
from slopedesk.desk.validating import validation
from slopedesk.messages import UserError
from slopedesk.model.drawing import Shape
from slopedesk.model.form import Form
from slopedesk.model.karte import DiscussionLimits, Karte
from slopedesk.model.movement import Finding
from slopedesk.model.profile import Profile
from slopedesk.model.rating import Rating
from slopedesk.model.slope import Slope

__all__ = [
    "Appraisal",
    "Conflict",
    "Desk",
    "DiscussionLimits",
    "Dossier",
    "Finding",
    "Form",
    "Karte",
    "Profile",
    "Rating",
    "Shape",
    "Slope",
    "StudyKey",
    "Survey",
    "UserError",
    "accept_offer",
    "add_slope",
    "agreement",
    "appraise",
    "assign",
    "back_up",
    "backups",
    "check",
    "conflicts",
    "copy_study",
    "count_study",
    "delete_slopes",
    "describe_photo",
    "draw_shapes",
    "edit_slope",
    "export_form",
    "export_movements",
    "export_packs",
    "export_ratings",
    "export_review",
    "export_slopes",
    "export_study",
    "history",
    "import_backgrounds",
    "import_form",
    "import_movements",
    "import_photos",
    "import_profiles",
    "import_rain",
    "import_ratings",
    "import_slopes",
    "merge",
    "open_round",
    "place_slope",
    "preview_merge",
    "programme_named",
    "put_profiles",
    "ranking",
    "record_consensus",
    "record_findings",
    "redo",
    "restore",
    "revert",
    "review",
    "run_study",
    "run_study_file",
    "save_copy",
    "save_form",
    "save_study",
    "set_budget",
    "set_discussion_limits",
    "settle",
    "submit",
    "table_agreement",
    "tie_gauge",
    "undo",
    "update_studies",
    "validation",
    "withdraw",
    "withdraw_consensus",
    "workloads",
    "worst_first",
    "worth_discussing",
]
