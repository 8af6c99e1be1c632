"""The forecaster's phrases that `denbun explain` uses for both marine kinds.

Each function takes the few values that one sentence or a run of groups gives, so any of them may
be absent. The words for places, directions and types come from the dictionary, as they do in
`denbun render`. What joins them is in templates/marine/messages.*.toml, under marine/explain.
"""

from typing import Literal, NamedTuple

from ..core.kana import widen
from ..core.messages import Wording
from .dictionary import Term, compass, term
from .drafts import MotionDraft, PlaceDraft, PositionDraft, WindDraft

_SAY = Wording("marine/explain")
# The dictionary has these under a shorthand, such as STS(西経), so the catalogue spells them out.
_TYPES_SPELT_OUT = ("tropical-depression", "severe-tropical-storm-west", "tropical-storm-west")

# What a radius is measured from. The storm warning area is measured from the forecast circle.
Origin = Literal["centre", "front", "circle"]


class _TyphoonNumber(NamedTuple):
    """YYNN, and NN alone, by which a typhoon is known in Japanese: 台風第17号."""

    code: str
    in_year: int


def word(family: str, value: object) -> Term:
    """A term of the dictionary. A name that it lacks stays in kana, in full width."""
    found = term(family, value)
    return found._replace(kanji=widen(found.kanji), english=widen(found.english))


def warning_class(value: str) -> str:
    return _SAY("class", term=word("class", value))


def cause(type_name: str) -> str:
    return _SAY("cause", type=type_name)


def system_type(value: str | None, *, says_weak: bool = True) -> str:
    """The type of a system. Notice 17 calls a tropical depression weak, and later texts do not."""
    if value is None:
        return _SAY("disturbance")
    if value == "tropical-depression" and says_weak:
        return _SAY("weak-tropical-depression")
    if value in _TYPES_SPELT_OUT:
        return _SAY(value)
    return _SAY("term", term=word("type", value))


def numbered(type_name: str, number: str | None) -> str:
    """The type of a storm with its number, if it has one."""
    if number is None:
        return type_name
    return _SAY("numbered", type=type_name, number=_TyphoonNumber(number, int(number[2:])))


def becoming(value: str, *, says_weak: bool = True) -> str:
    if value == "extratropical-low":
        return _SAY("becoming", type=_SAY(value))
    return _SAY("becoming", type=system_type(value, says_weak=says_weak))


def pressure(hpa: int) -> str:
    return _SAY("pressure", hpa=hpa)


def accuracy(value: str) -> str:
    return _SAY("accuracy", term=word("accuracy", value))


def extra_warning(mark: str) -> str:
    return _SAY(f"extra-warning-{mark}")


def position(point: PositionDraft) -> str:
    longitude = point["longitude_deg"]
    key = "west" if longitude < 0 else "east"
    return _SAY(key, latitude=point["latitude_deg"], longitude=abs(longitude))


def place(draft: PlaceDraft) -> str:
    """Such as 八丈島の南西."""
    name = word("place", draft["name"])
    if "qualifier" not in draft:
        return _SAY("term", term=name)
    return _SAY("part-of-place", name=name, part=word("qualifier", draft["qualifier"]))


def motion(draft: MotionDraft) -> str:
    """Such as 西南西へ6ノット. The draft must have a bearing, a speed or a pace."""
    bearing = draft.get("bearing_deg")
    knots = draft.get("speed_kt")
    pace = draft.get("pace")
    if pace in ("stationary", "almost-stationary"):
        if bearing:
            return _SAY("stationary-heading", pace=word("pace", pace), point=compass(bearing))
        return _SAY("term", term=word("pace", pace))

    speed = None
    if knots is not None:
        speed = _SAY("slow-speed" if pace else "speed", knots=knots)
    elif pace:
        speed = _SAY("term", term=word("pace", pace))
    if not bearing:
        return _SAY("moving-at", speed=speed)
    return _SAY("moving-to-at" if speed else "moving-to", point=compass(bearing), speed=speed)


def course_change(value: str) -> str:
    """A recurvature or a change of speed."""
    return _SAY(f"course-{value}")


def wind(draft: WindDraft) -> str:
    """Such as 中心付近の最大風速75ノット. With `from_kt` the wind is a range."""
    most = draft.get("max_kt")
    least = draft.get("from_kt")
    direction = draft.get("direction")
    where = draft.get("where")

    said = _SAY("wind")
    if most is not None:
        said = _SAY("wind-range" if least else "max-wind", least=least, most=most)
    if draft.get("or_more"):
        said = _SAY("or-more" if most is not None else "or-more-alone", wind=said)
    if direction:
        key = "with-direction" if most is not None else "direction-alone"
        said = _SAY(key, wind=said, direction=word("wind-direction", direction))
    if where:
        said = _SAY(where, wind=said)
    if draft.get("cold_surge"):
        said = _SAY("cold-surge", wind=said)
    return said


def within(origin: Origin, side: str | None, miles: int) -> str:
    """Such as 中心から100海里以内, or 中心の北東側700海里以内."""
    if side in (None, "all"):
        return _SAY("within", origin=_SAY(origin), miles=miles)
    return _SAY("within-on-side", origin=_SAY(origin), side=word("side", side), miles=miles)


def beside_front(front: str | None, side: str | None, miles: int | None = None) -> str:
    """Such as 寒冷前線付近の北西側100海里以内."""
    said = _SAY("term", term=word("near-front", front or "any"))
    if side:
        key = "both-sides" if side == "all" else "one-side"
        said = _SAY(key, front=said, side=word("side", side))
    return _SAY("front-within", front=said, miles=miles) if miles else said
