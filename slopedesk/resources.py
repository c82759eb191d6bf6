"""Where the forms, assets and guide are: inside the package in a wheel or a frozen build, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

FORMS = _ROOT / "forms"
ASSETS = _ROOT / "assets"
ICONS = ASSETS / "icons"
TRANSLATIONS = ASSETS / "translations"
EXAMPLES = ASSETS / "examples"
GUIDE = _ROOT / "docs"  # a wheel or a frozen build holds only guide.md, guide.ja.md and images/
