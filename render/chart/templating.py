"""Runs the templates of the charts, in Japanese unless another language is asked for.

Beside the helpers of all templates, each is given `lang` and `phrase(key, **values)`, which is an
entry of templates/chart/messages.*.toml.
"""

from denbun.templates import environment, messages

from ..forms import Options
from ..text import TEMPLATE_HELPERS


def fill(template: str, options: Options, **values: object) -> str:
    loaded = environment(options.templates).get_template(template)
    return loaded.render(_helpers(options), **values)


class Macros:
    """The macros of a template, to be called from Python."""

    def __init__(self, template: str, options: Options, **values: object) -> None:
        loaded = environment(options.templates).get_template(template)
        self._module = loaded.make_module(_helpers(options) | values)

    def call(self, name: str, *arguments: object) -> str:
        """A user's template may lack a macro, and then has no words for that."""
        macro = getattr(self._module, name, None)
        return "" if macro is None else str(macro(*arguments))


def _helpers(options: Options) -> dict[str, object]:
    lang = options.lang or "ja"
    phrases = messages("chart/words", lang)

    def phrase(key: str, /, **values: object) -> str:
        return phrases[key].format(**values)

    def say(japanese: object, english: object) -> object:
        """For users' templates, which have no catalogue of their own."""
        return english if lang == "en" else japanese

    return TEMPLATE_HELPERS | {
        "lang": lang,
        "phrase": phrase,
        "has_phrase": phrases.__contains__,
        "say": say,
    }
