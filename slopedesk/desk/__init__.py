"""What a user does, as plain functions on an open `Desk`. This is SlopeDesk's public Python API (`docs/api.md`)."""

from slopedesk.desk.appraisal import appraise
from slopedesk.desk.assigning import assign, workloads
from slopedesk.desk.comparing import agreement, table_agreement, worst_first
from slopedesk.desk.desk import Desk, check
from slopedesk.desk.discussing import worth_discussing
from slopedesk.desk.drawings import draw_shapes
from slopedesk.desk.exports import export_ratings, export_slopes
from slopedesk.desk.forms import export_form, import_form, save_form
from slopedesk.desk.funding import set_budget
from slopedesk.desk.gauges import import_rain, tie_gauge
from slopedesk.desk.merging import merge, preview_merge
from slopedesk.desk.movements import export_movements, import_movements, record_findings
from slopedesk.desk.packing import export_packs
from slopedesk.desk.photos import describe_photo, import_photos
from slopedesk.desk.placing import import_backgrounds, place_slope
from slopedesk.desk.priorities import count_study
from slopedesk.desk.priority_review import export_review, review
from slopedesk.desk.profiles import import_profiles, put_profiles
from slopedesk.desk.ranking import ranking
from slopedesk.desk.ratings import import_ratings, set_discussion_limits, submit, withdraw
from slopedesk.desk.reconciling import Conflict, conflicts, settle
from slopedesk.desk.retracing import history, redo, revert, undo
from slopedesk.desk.rounds import open_round, record_consensus, withdraw_consensus
from slopedesk.desk.running import Appraisal, run_study
from slopedesk.desk.safekeeping import back_up, backups, restore, save_copy
from slopedesk.desk.slopes import add_slope, delete_slopes, edit_slope, import_slopes
from slopedesk.desk.spreading import copy_study
from slopedesk.desk.study_export import export_study
from slopedesk.desk.study_files import run_study_file
from slopedesk.desk.study_saving import accept_offer, save_study
from slopedesk.desk.study_updating import update_studies
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.desk.validating import validation
from slopedesk.messages import UserError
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
    "Slope",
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
