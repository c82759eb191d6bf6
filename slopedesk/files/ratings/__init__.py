"""Tables of ratings."""

from slopedesk.files.ratings.reading import read_ratings, refuse_clashes
from slopedesk.files.ratings.writing import write_ratings

__all__ = ["read_ratings", "refuse_clashes", "write_ratings"]
