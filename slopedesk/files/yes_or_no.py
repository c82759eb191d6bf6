"""The words for yes and no in a table's cell."""

from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity

YES = frozenset({"1", "1.0", "true", "yes", "y", "はい", "あり", "有", "有り", "○", "〇"})
NO = frozenset({"0", "0.0", "false", "no", "n", "いいえ", "なし", "無", "無し", "×"})


def parse_yes_or_no(text: str) -> bool:
    """A blank or a dash is no."""
    if (word := identity(text)) not in YES | NO | {"", "-"}:
        raise UserError(msg("“{value}” is neither yes nor no. Write 1 for yes, or leave it blank.", value=text))
    return word in YES
