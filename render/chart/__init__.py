"""SVG: a surface chart for each marine warning, and one set of graphs for all tide reports.

Python lays a chart out in pixels (`surface`, `tides`), and a template draws that layout.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from denbun.codec import MarineText, TideReport, Wwjp60

from ..features import features
from ..forms import Content, Form, Options
from .past import history
from .surface import SurfaceChart
from .systems import System, describe, systems
from .templating import Macros, fill
from .tides import tide_graphs

__all__ = ["Chart", "System", "describe", "marine_chart", "stream", "systems", "tide_chart"]

WIDTH = 1000


class Chart(NamedTuple):
    """A whole <svg> element, and its height in pixels."""

    svg: str
    height: int


def stream(form: Form, telegrams: Iterable[Content], options: Options) -> Iterator[str]:
    """One SVG document. Several charts stand one under another."""
    listed = list(telegrams)
    marine = [telegram for telegram in listed if isinstance(telegram, Wwjp60 | MarineText)]
    tides = [telegram for telegram in listed if isinstance(telegram, TideReport)]
    charts = []
    for number, telegram in enumerate(marine):
        charts.append(marine_chart(telegram, options, number, earlier=marine))
    if tides:
        charts.append(tide_chart(tides, options))
    if len(charts) == 1:
        yield charts[0].svg
    elif charts:
        yield fill("stack.svg.j2", options, charts=charts, width=WIDTH)


def marine_chart(
    telegram: Wwjp60 | MarineText,
    options: Options,
    number: int,
    earlier: Iterable[Wwjp60 | MarineText] = (),
) -> Chart:
    """The surface chart. `number` keeps the IDs of several charts in one document apart.

    `earlier` gives the past tracks. It may hold later telegrams too, in any order.
    """
    layout = SurfaceChart(
        list(features(telegram)),
        history(telegram, earlier),
        options.extent,
        WIDTH,
        Macros("marine/labels.j2", options, t=telegram),
    )
    svg = fill(
        "marine/chart.svg.j2",
        options,
        t=telegram,
        c=layout,
        id=f"c{number}",
        systems=systems(telegram, options),
    )
    return Chart(svg, layout.height)


def tide_chart(reports: list[TideReport], options: Options) -> Chart:
    layout = tide_graphs(reports, WIDTH)
    return Chart(fill("tide/chart.svg.j2", options, c=layout), layout.height)
