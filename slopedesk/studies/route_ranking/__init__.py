"""Which stretch of road to treat first, from its slopes' ranks, its length and its traffic (Sugita and Nakagawa)."""

from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import Values
from slopedesk.studies.route_ranking.counting import by_route
from slopedesk.studies.route_ranking.inputs import RouteRanking, with_counts_apart
from slopedesk.studies.route_ranking.printed import printed
from slopedesk.studies.route_ranking.run import Ranking, basis, run
from slopedesk.studies.route_ranking.show import show
from slopedesk.studies.site import Site
from slopedesk.studies.study import Headline, Start, Study


def _starts(site: Site) -> list[Start]:
    example = Start(tr("The paper's example"), example_values("route-ranking"))
    rated = [slopes[0].slope.route for slopes in by_route(site).values() if any(each.ranks for each in slopes)]
    own = Start(tr("The register's rated routes"), {"sections": [{"name": route} for route in rated]})
    return [example, own] if rated else [example]


def _kept(values: Values, site: Site) -> Values:
    rows = values.get("sections")
    return {**values, "sections": list(map(with_counts_apart, rows))} if isinstance(rows, list) else values


def _headline(result: Ranking) -> Headline:
    if indices := [each.traffic_index for each in result.sections if each.traffic_index is not None]:
        return Headline(msg("Greatest traffic index"), max(indices), "")
    return Headline(msg("Greatest score per km"), max(each.per_km for each in result.sections), "")


STUDY = Study(
    kind="route-ranking",
    title=msg("Route ranking"),
    source=msg("Sugita and Nakagawa"),
    inputs=RouteRanking,
    run=run,
    show=show,
    starts=_starts,
    basis=basis,
    kept=_kept,
    headline=_headline,
    printed=printed,
)
