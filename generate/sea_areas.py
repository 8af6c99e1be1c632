"""Made-up marine warnings that belong to an area and to no pressure system: fog and monsoon.

Stories and scenarios both use these.
"""

from denbun.codec.marine import Area, MarineWarning, Place, Wind

from .dice import Dice
from .systems import at, warning_class

# The ocean fog is a polygon of our own. Its fixed side runs from Hokkaido along the Kurils to
# Kamchatka, and its northern and southern corners lie on these meridians.
_KURIL_SIDE = (at(42, 143), at(47, 152), at(52, 159))
_NORTH_WEST_EAST = 166
_NORTH_EAST_EAST = 180
_SOUTH_EDGE_EASTS = (180, 167, 154)


def fog_in_seas(*seas: str) -> MarineWarning:
    return _fog(Area(places=tuple(Place(name=sea) for sea in seas)))


def ocean_fog(
    dice: Dice, *, south_edge: tuple[int, int], north_west: tuple[int, int], north_east: int
) -> MarineWarning:
    """Fog over the cold water east of Japan.

    The arguments are the latitudes of its corners. A pair is the least and the most to draw from.
    """
    southern = [at(dice.whole(*south_edge), east) for east in _SOUTH_EDGE_EASTS]
    northern = [at(dice.whole(*north_west), _NORTH_WEST_EAST), at(north_east, _NORTH_EAST_EAST)]
    return _fog(Area(polygon=(*_KURIL_SIDE, *northern, *southern, _KURIL_SIDE[0])))


def _fog(area: Area) -> MarineWarning:
    return MarineWarning(warning_class="dense-fog", cause="fog", areas=(area,))


def prevailing_wind(sea: str, direction: str, knots: int) -> MarineWarning:
    """A warning of a steady wind over one sea, of the class that its speed calls for."""
    return MarineWarning(
        warning_class=warning_class(knots, tropical=False),
        cause="prevailing-wind",
        wind=Wind.model_validate({"direction": direction, "max_kt": knots}),
        areas=(Area(places=(Place(name=sea),)),),
    )
