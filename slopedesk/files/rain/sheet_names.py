"""Whether a workbook's sheets are periods of one gauge, or a gauge each."""

import re
from collections.abc import Sequence

from slopedesk.model.names import identity, tidy

_PERIOD = re.compile(
    r"(?P<gauge>(?:(?<![a-z])(?:no|st|station|gauge)|#|観測所|観測点|地点|雨量計)[. ]*[0-9]{1,3}(?![0-9年月日])"
    r"|[0-9]+(?:号|観測所))"
    r"|(?:昭和|平成|令和|fy|\b[shr])?(?:[0-9]+|元(?=年))(?:年度?|月分?|日)?|[上下前後]半?期|sheet|シート"
    r"|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:r?uary|ch|il|e|y|ust|t|t?ember|ober)?(?![a-z])",
    re.IGNORECASE,
)
_AROUND = " _-.~〜()"


def stations_of(sheets: Sequence[str]) -> list[str]:
    """The gauge that each sheet is named after, or nothing if the names differ only in their periods.

    The 1 of No.1 or 1号 is no period.
    """
    names = [_PERIOD.sub(r"\g<gauge>", tidy(sheet)).strip(_AROUND) for sheet in sheets]
    if len({identity(name) for name in names if name}) < 2:
        return []
    return [name or tidy(sheet) for name, sheet in zip(names, sheets, strict=True)]
