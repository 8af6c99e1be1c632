"""An endless story of warning bulletins: an office's advisories come, grow into warnings, and end.

Each episode of weather worsens by stages, and eases by the same stages. The episodes and times are
our own choices. The codes are JMA's, and codec/warning/tables/hazards.tsv names them.
"""

from collections.abc import Collection, Iterator
from datetime import datetime, timedelta
from heapq import merge
from typing import NamedTuple

from denbun.codec import WarningBulletin, compose
from denbun.codec.core import JST
from denbun.codec.warning import areas

from ..dice import Dice
from ..places import Focus, sites_of

START = datetime(2011, 9, 1, 5, tzinfo=JST)
_MINUTE = timedelta(minutes=1)
# The least and the most time between two bulletins, and the further pause after an episode.
_MINUTES_BETWEEN_BULLETINS = (70, 400)
_MINUTES_BETWEEN_EPISODES = (600, 4000)
# The chance that some of an office's areas lag a stage behind the rest.
_LAG_CHANCE = 0.6


class _Stage(NamedTuple):
    """The codes that are in force, and the headline that goes with them."""

    kinds: list[str]
    headline: str


class _Episode(NamedTuple):
    """A kind of weather: the months in which it comes, and its stages from mild to severe."""

    months: Collection[int]
    stages: list[_Stage]

    def stage(self, number: int) -> _Stage:
        """Stages count from 1. At 0 or below, nothing is in force."""
        return self.stages[number - 1] if number > 0 else _ALL_CLEAR


_ALL_CLEAR = _Stage([], "注意報を解除します。")
_WINTER = (11, 12, 1, 2, 3)
_HEAVY_RAIN = _Episode(
    months=range(4, 11),
    stages=[
        _Stage(["14"], "落雷に注意してください。"),
        _Stage(["10", "14", "18"], "河川の増水や落雷に注意してください。"),
        _Stage(["03", "04", "14"], "土砂災害や河川の増水に警戒してください。"),
    ],
)
_TYPHOON = _Episode(
    months=range(7, 11),
    stages=[
        _Stage(["15"], "強風に注意してください。"),
        _Stage(["10", "14", "15", "18"], "強風や河川の増水に注意してください。"),
        _Stage(["03", "04", "05", "14"], "暴風や土砂災害に警戒してください。"),
    ],
)
_SNOW = _Episode(
    months=_WINTER,
    stages=[
        _Stage(["23"], "低温による凍結に注意してください。"),
        _Stage(["12", "22", "23", "26"], "大雪やなだれに注意してください。"),
        _Stage(["06", "22", "23", "26"], "大雪に警戒してください。"),
    ],
)
# This is never drawn. It is what the cold air of `_SNOW` brings where it cannot snow.
_MONSOON = _Episode(
    months=_WINTER,
    stages=[
        _Stage(["15"], "強風に注意してください。"),
        _Stage(["14", "15"], "強風や落雷に注意してください。"),
        _Stage(["05", "14"], "暴風に警戒してください。"),
    ],
)
_DRY_AIR = _Episode(
    months=_WINTER,
    stages=[
        _Stage(["21"], "火の取り扱いに注意してください。"),
        _Stage(["15", "21"], "強風や火の取り扱いに注意してください。"),
    ],
)
_FOG = _Episode(
    months=range(1, 13),
    stages=[_Stage(["20"], "濃霧による視程障害に注意してください。")],
)
_EPISODES = [_HEAVY_RAIN, _TYPHOON, _SNOW, _DRY_AIR, _FOG]


def story(dice: Dice, start: datetime, focus: Focus | None) -> Iterator[WarningBulletin]:
    """The bulletins of the offices in `focus` in time order, or else of one taken by chance."""
    if focus is None:
        present_offices = {rows[-1].office for rows in areas.history().values()}
        return _story_of(dice.pick(sorted(present_offices)), dice, start)
    stories = [_story_of(office, dice.fork(office), start) for office in focus.offices]
    return merge(*stories, key=lambda bulletin: bulletin.issued)


def _story_of(office: str, dice: Dice, start: datetime) -> Iterator[WarningBulletin]:
    time = start.replace(second=0, microsecond=0)
    if time < start:
        time += _MINUTE
    previous: list[WarningBulletin] = []
    while True:
        month = time.month
        episode = dice.pick([episode for episode in _EPISODES if month in episode.months])
        worst = dice.whole(1, len(episode.stages))
        # The worst stage comes twice, and the episode ends at stage 0.
        worsening = range(1, worst + 1)
        easing = range(worst, -1, -1)
        for stage in [*worsening, *easing]:
            sites = sites_of(office, time)
            if not sites:
                return  # The office has closed, and handed its areas over.
            lagging = _lagging_areas(dice, list(sites))
            in_force = {}
            # The headline tells of the leading areas, and of snow if any of them has it.
            headline_episode = _MONSOON
            for code, site in sites.items():
                cannot_snow = episode is _SNOW and not site.has_snow_in(month)
                local = _MONSOON if cannot_snow else episode
                kinds = local.stage(stage - 1 if code in lagging else stage).kinds
                if kinds:
                    in_force[code] = kinds
                if local is episode and code not in lagging:
                    headline_episode = episode
            headline = headline_episode.stage(stage).headline
            previous = compose(office, time, in_force, previous[-1:], headline=headline)
            yield from previous
            time += dice.whole(*_MINUTES_BETWEEN_BULLETINS) * _MINUTE
        time += dice.whole(*_MINUTES_BETWEEN_EPISODES) * _MINUTE


def _lagging_areas(dice: Dice, codes: list[str]) -> list[str]:
    """The areas that are a stage behind: some neighbours, or none, but never all."""
    if dice.chance(_LAG_CHANCE):
        return codes[: dice.whole(0, len(codes) - 1)]
    return []
