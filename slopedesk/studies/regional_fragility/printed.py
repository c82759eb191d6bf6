"""The paper's chances at 200 gal beside those of the Izu presets."""

import numpy as np

from slopedesk.display.language import say
from slopedesk.display.numbers import fixed
from slopedesk.engine.fragility import IZU
from slopedesk.messages import msg
from slopedesk.studies.fragility.inputs import IZU_NAMES
from slopedesk.studies.regional_fragility.inputs import Region
from slopedesk.studies.regional_fragility.run import RegionResult
from slopedesk.studies.study import Printed

_PRINTED_AT_200_GAL = {"low": 0.010, "middle": 0.012, "high": 0.023}


def printed(inputs: Region, result: RegionResult) -> list[Printed]:
    return [
        Printed(
            msg("{name}: chance at 200 gal", name=say(IZU_NAMES[key])),
            fixed(chance, 3),
            fixed(IZU[key].probability(np.array([200.0]))[0], 3),
        )
        for key, chance in _PRINTED_AT_200_GAL.items()
        if inputs.curves == "izu"
    ]
