"""What import-linter, which holds the layers in `make lint`, does not see."""

import ast
import graphlib
import re
import sys
from importlib import import_module
from pkgutil import iter_modules

import grimp
import pytest
from samples import EXAMPLES, ROOT

import denbun
from denbun import codec
from denbun.codec.marine import content
from denbun.codec.reading.kinds import KINDS, folder
from denbun.codec.wwjp60.layout import LAYOUTS


def sources(package):
    return {path: path.read_text("utf-8") for path in (ROOT / package).rglob("*.py")}


def test_no_module_is_in_a_cycle():
    """grimp counts the imports inside functions and under TYPE_CHECKING too."""
    graph = grimp.build_graph("denbun", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) > 100


@pytest.mark.parametrize("package", ["cli", "harness", "render", "generate", "root"])
def test_outside_the_codec_only_its_packages_names_are_imported(package):
    for path, text in sources(package).items():
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.Import):
                assert not any(alias.name.startswith("denbun.codec.") for alias in node.names), path
            elif isinstance(node, ast.ImportFrom) and (node.module or "").startswith(
                "denbun.codec"
            ):
                module = import_module(node.module)
                assert hasattr(module, "__path__"), (path, node.module)
                packages = {found.name for found in iter_modules(module.__path__) if found.ispkg}
                assert {alias.name for alias in node.names} <= {*module.__all__, *packages}, path


def test_the_root_package_has_the_main_functions(shell):
    for name in ("decode", "encode", "read", "validate"):
        assert getattr(denbun, name) is getattr(codec, name)
    assert f'\nversion = "{denbun.__version__}"' in (ROOT / "pyproject.toml").read_text()
    assert denbun.__version__ in shell(f"{sys.executable} -m denbun --version").stdout.decode()


@pytest.mark.parametrize(
    ("layout", "model"),
    [
        ("warning", content.MarineWarning),
        ("disturbance", content.Disturbance),
        ("forecast", content.Forecast),
        ("front", content.Front),
        ("summary", content.Summary),
    ],
)
def test_each_slot_of_wwjp60_names_a_field(layout, model):
    for slot in LAYOUTS[layout]:
        part = model.model_fields[slot.part].annotation.__args__[0] if slot.part else model
        assert slot.field in part.model_fields


def test_the_codec_prints_nothing_reads_no_clock_and_opens_only_its_tables():
    for path, text in sources("codec").items():
        if path.name != "tables.py":
            assert not re.search(
                r"(?<![\w.])(print|open)\((?!self)|\.(now|today)\(|import time\b", text
            ), path


def test_validating_one_kind_loads_no_other_and_no_extra(shell):
    result = shell(f"{sys.executable} -v -m denbun validate {EXAMPLES}/wwjp60.txt")
    loaded = set(re.findall(r"^import '([\w.]+)'", result.stderr.decode(), re.MULTILINE))
    assert "denbun.codec.wwjp60" in loaded
    assert loaded.isdisjoint(
        [
            "jinja2",
            "shapely",
            "defusedxml",
            "denbun.generate",
            "denbun.harness",
            "denbun.codec.tide",
        ]
    )


def paths_in_the_tour():
    """Whatever docs/architecture.md sets as code and has a slash or a file's extension."""
    tour = (ROOT / "docs/architecture.md").read_text("utf-8")
    # Code with quotes, such as a catalogue's ["status/words"], is no path.
    words = " ".join(code for code in re.findall(r"`([^`]+)`", tour) if '"' not in code).split()
    return sorted({word for word in words if re.search(r"/|\.(py|j2|tsv|toml|md)$", word)})


@pytest.mark.parametrize("path", paths_in_the_tour())
def test_every_path_in_the_tour_exists(path):
    for kind in KINDS:
        assert (ROOT / path.replace("KIND", folder(kind))).exists()


SOURCE_FOLDERS = ["cli", "codec", "generate", "harness", "render", "root", "templates"]
# A file with or without its folders, such as reader.py or ../marine/drafts.py, but no glob.
FILE_NAME = re.compile(r"(?<![\w./*{}-])[\w./-]*\w\.(?:py|tsv|j2|toml|md)\b", re.ASCII)


def files_in(folders):
    for name in folders:
        for path in (ROOT / name).rglob("*"):
            if path.suffix in {".py", ".tsv", ".j2", ".toml", ".md"}:
                yield path


def test_every_file_that_the_source_names_exists():
    """A name is either a path from the file that has it, or the end of a path in the project."""
    known = [*files_in([*SOURCE_FOLDERS, "docs", "tests", "scripts", "benchmarks", "examples"])]
    endings = {path.name for path in ROOT.iterdir()}
    # templates/__init__.py names these endings to choose what Jinja escapes.
    endings.update(["html.j2", "svg.j2"])
    for path in known:
        parts = path.relative_to(ROOT).parts
        endings.update("/".join(parts[start:]) for start in range(len(parts)))

    stale = []
    for path in files_in(SOURCE_FOLDERS):
        for name in FILE_NAME.findall(path.read_text("utf-8")):
            if name not in endings and not (path.parent / name).exists():
                stale.append(f"{path.relative_to(ROOT)}: {name}")
    assert stale == []
