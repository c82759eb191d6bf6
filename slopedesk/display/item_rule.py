"""How a measured item's value becomes its points, in words."""

from slopedesk.display.language import listed, tr
from slopedesk.display.numbers import fixed, plain
from slopedesk.model.form import Form
from slopedesk.model.items import NumberItem

_POWERS = ("", "x", "x²", "x³", "x⁴", "x⁵")


def rule_text(form: Form, item: NumberItem) -> str:
    if item.polynomial == (0, 1):
        return tr("The value is the points.")
    if item.polynomial:
        terms = " ".join(f"{each:+.10g}{power}" for each, power in zip(item.polynomial, _POWERS, strict=False) if each)
        return tr("Points for a value x: {formula}", formula=terms.removeprefix("+") or "0")
    limits = [f"< {plain(band.below)}" if band.below is not None else tr("otherwise") for band in item.bands]
    return listed(
        f"{limit}: {fixed(band.points, form.decimals)}" for limit, band in zip(limits, item.bands, strict=True)
    )
