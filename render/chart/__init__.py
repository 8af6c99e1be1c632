"""SVG: a surface chart for each marine warning, and one set of graphs for all tide reports."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from denbun.codec import MarineText, TideReport, Wwjp60
from denbun.templates import environment

from ..forms import Form, Item, Options
from ..text import WORDS
from .surface import surface
from .tides import tides

WIDTH = 1000


class Chart(NamedTuple):
    svg: str
    height: int


def stream(form: Form, items: Iterable[Item], options: Options) -> Iterator[str]:
    charts: list[Chart] = []
    reports: list[TideReport] = []
    for telegram, *_ in items:
        if isinstance(telegram, Wwjp60 | MarineText):
            charts.append(marine_chart(telegram, options, len(charts)))
        elif isinstance(telegram, TideReport):
            reports.append(telegram)
    if reports:
        charts.append(tide_chart(reports, options))
    if len(charts) == 1:
        yield charts[0].svg
    elif charts:
        yield (
            environment(options.templates)
            .get_template("stack.svg.j2")
            .render(charts=charts, width=WIDTH)
        )


def marine_chart(telegram: Wwjp60 | MarineText, options: Options, number: int) -> Chart:
    """`number` keeps the IDs of several charts in one document apart."""
    env = environment(options.templates)
    words = env.get_template("marine/labels.j2").make_module(WORDS | {"t": telegram})
    drawing = surface(telegram, options.extent, WIDTH, words)
    svg = env.get_template("marine/chart.svg.j2").render(
        WORDS, t=telegram, c=drawing, id=f"c{number}"
    )
    return Chart(svg, drawing.height)


def tide_chart(reports: list[TideReport], options: Options) -> Chart:
    drawing = tides(reports, WIDTH)
    template = environment(options.templates).get_template("tide/chart.svg.j2")
    return Chart(template.render(WORDS, c=drawing), drawing.height)
