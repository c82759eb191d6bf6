"""What a programme may choose from, wherever it came from."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from slopedesk.display.language import speaking
from slopedesk.display.numbers import yen
from slopedesk.engine.economics import annuity_factor
from slopedesk.engine.programme import MOST_YEN, whole_yen
from slopedesk.messages import MOST_PROBLEMS_SHOWN, msg
from slopedesk.model.names import identity
from slopedesk.studies.candidates import Candidate
from slopedesk.studies.inputs import InputError, Values
from slopedesk.studies.programme.decisions import decided
from slopedesk.studies.programme.flat import Cells, read_cells, sites_of
from slopedesk.studies.programme.inputs import Programme, TypedSite
from slopedesk.studies.programme.location import Location, Offer
from slopedesk.studies.site import Site

_ROUNDING = 1.005  # a typed reduction may pass its site's risk by this much, since both are rounded


def table_cells(inputs: Programme, site: Site) -> Cells:
    if inputs.file and inputs.table:
        raise InputError({("file",): msg("Give the table or its file, not both.")})
    return read_cells(site.file(inputs.file)) if inputs.file else inputs.table


def locations(inputs: Programme, site: Site, cells: Cells | None = None) -> list[Location]:
    """Pass `cells` if `table_cells` has read them already."""
    cells = table_cells(inputs, site) if cells is None else cells
    registered = _registered(site) if inputs.from_register else []
    found = [*registered, *(_typed(each, key, inputs) for key, own in _own(inputs, cells).items() for each in own)]
    _check(found, inputs)
    found = [replace(each, offers=tuple(_weighed(offer, inputs) for offer in each.offers)) for each in found]
    if inputs.required or inputs.excluded:
        found = decided(found, inputs, _by_name(found, inputs, site))
    if inputs.objective == "lifetime":
        lacking = (each.name for each in found if not each.is_excluded for offer in each.offers if not offer.life_years)
        if name := next(lacking, None):
            problem = msg("A measure at {site} has no service life. Give one there, or here for all.", site=name)
            raise InputError({("life_years",): problem})
    return found


def basis(values: Values, site: Site) -> Mapping[str, Any]:
    """A digest, because there may be thousands of measures. It is the same in any language and order."""
    if not values.get("from_register") or site.candidates is None:
        return {}
    with speaking("en"):
        lines = sorted(repr(replace(each, why=None, **_floats(each))) for each in site.candidates())
    return {"candidates": hashlib.sha256("\n".join(lines).encode()).hexdigest()}


def kept(values: Values, site: Site) -> Values:
    """A register keeps the file's rows."""
    if not (name := values.get("file")) or values.get("table") or not isinstance(name, str):
        return values
    return {key: value for key, value in values.items() if key != "file"} | {"table": read_cells(site.file(name))}


def _floats(candidate: Candidate) -> dict[str, Any]:
    """To ten digits, so that another computer's last bit does not put a programme out of date."""
    return {key: f"{value:.10g}" for key, value in vars(candidate).items() if type(value) in (int, float)}


def _registered(site: Site) -> list[Location]:
    if site.candidates is None:
        raise InputError({("from_register",): msg("This needs a register. Name one in the file, or with --register.")})
    names = {slope.code: slope.name for slope in site.all_slopes()}
    by_site: dict[str, list[Candidate]] = {}
    for each in site.candidates():
        by_site.setdefault(each.site, []).append(each)
    return [
        Location(
            name,
            own[0].risk,
            tuple(
                Offer(
                    each.measure,
                    whole_yen(each.cost),
                    each.risk_reduction,
                    each.life_years,
                    each.yearly_cost,
                    why=each.why,
                )
                for each in own
            ),
            is_from_register=True,
            slope=own[0].slope,
            slope_name=names.get(own[0].slope, ""),
            caveats=tuple(dict.fromkeys(caveat for each in own for caveat in each.caveats)),
            is_synthetic=any(each.is_synthetic for each in own),
        )
        for name, own in by_site.items()
    ]


def _own(inputs: Programme, cells: Cells) -> dict[str, Sequence[TypedSite]]:
    """The sites that the user gave, by the input that holds them."""
    key = "file" if inputs.file else "table"
    values, problems = sites_of(cells) if cells else ([], {})
    if problems:
        shown = islice(problems.items(), MOST_PROBLEMS_SHOWN)
        raise InputError(
            {(key, line - 1): msg("Line {line}: {problem}", line=line, problem=text) for line, text in shown}
        )
    return {"sites": inputs.sites, key: [TypedSite.model_validate(each) for each in values]}


def _typed(site: TypedSite, key: str, inputs: Programme) -> Location:
    for each in site.measures:
        if site.risk is not None and each.risk_reduction > site.risk * _ROUNDING:
            problem = msg(
                "{site}: “{measure}” removes {reduction} a year, but the risk is only {risk}. Check both.",
                site=site.name,
                measure=each.name,
                reduction=yen(each.risk_reduction),
                risk=yen(site.risk),
            )
            raise InputError({(key,): problem})
    offers = tuple(
        Offer(each.name, whole_yen(each.cost), each.risk_reduction, each.life_years, each.yearly_cost)
        for each in site.measures
    )
    return Location(site.name, site.risk, offers, is_synthetic=inputs.synthetic)


def _check(found: Sequence[Location], inputs: Programme) -> None:
    place = ("table",) if inputs.table else ("sites",) if inputs.sites else ("from_register",)
    if not any(each.offers for each in found):
        in_register = msg("No saved study has a measure yet. Add measures to the slopes' studies.")
        problem = msg("Give sites and their measures, or take the register's.")
        raise InputError({place: in_register if inputs.from_register else problem})
    seen = {identity(each.name) for each in found if each.is_from_register}
    for each in (each for each in found if not each.is_from_register):
        if identity(each.name) in seen:
            raise InputError({place: msg("“{name}” is there twice. Give each its own name.", name=each.name)})
        seen.add(identity(each.name))
    if sum(max((offer.cost for offer in each.offers), default=0) for each in found) > MOST_YEN:
        raise InputError({place: msg("The costs add to more than {most}. Check their unit.", most=yen(MOST_YEN))})


def _weighed(offer: Offer, inputs: Programme) -> Offer:
    if inputs.objective == "yearly":
        return replace(offer, benefit=offer.risk_reduction)
    life = offer.life_years or inputs.life_years
    benefit = (offer.risk_reduction - offer.yearly_cost) * annuity_factor(inputs.discount_rate, life or 0)
    return replace(offer, benefit=benefit, life_years=life, is_life_assumed=not offer.life_years)


def _by_name(found: Sequence[Location], inputs: Programme, site: Site) -> dict[str, list[int]]:
    """A site of the register answers to its slope's code, and to its name in either language."""
    names = [(name, place) for place, each in enumerate(found) for name in (each.name, each.slope) if name]
    for language in ("en", "ja") if inputs.from_register else ():
        with speaking(language):
            names += [(each.name, place) for place, each in enumerate(_registered(site))]
    named: dict[str, list[int]] = {}
    for key, place in dict.fromkeys((identity(name), place) for name, place in names):
        named.setdefault(key, []).append(place)
    return named
