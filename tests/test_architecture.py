import ast
import graphlib
import re
import sys

import pytest
from samples import EXAMPLES, ROOT

MAY_IMPORT = {
    "cli": {"render", "generate", "codec"},
    "render": {"codec", "templates"},
    "generate": {"codec"},
    "codec": {"templates"},
    "templates": set(),
}


def sources(package):
    return {path: path.read_text("utf-8") for path in (ROOT / package).rglob("*.py")}


def imported(path, node):
    """The modules, or the names in them, that an import statement asks for."""
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    package = ["denbun", *path.relative_to(ROOT).parts[: -node.level]] if node.level else []
    module = ".".join([*package, *filter(None, [node.module])])
    return [f"{module}.{alias.name}" for alias in node.names]


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    for path, text in sources(package).items():
        statements = [
            n for n in ast.walk(ast.parse(text)) if isinstance(n, ast.Import | ast.ImportFrom)
        ]
        names = [name.split(".") for node in statements for name in imported(path, node)]
        assert {name[1] for name in names if name[0] == "denbun"} <= MAY_IMPORT[package] | {
            package
        }, path


def test_no_modules_load_each_other():
    files = {path: text for package in MAY_IMPORT for path, text in sources(package).items()}
    modules = {
        path: ".".join(["denbun", *path.relative_to(ROOT).with_suffix("").parts]) for path in files
    }
    modules = {path: name.removesuffix(".__init__") for path, name in modules.items()}
    graph = {}
    for path, text in files.items():
        statements = [n for n in ast.parse(text).body if isinstance(n, ast.Import | ast.ImportFrom)]
        names = [name for node in statements for name in imported(path, node)]
        graph[modules[path]] = [n if n in modules.values() else n.rpartition(".")[0] for n in names]
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) >= len(files)


def test_the_codec_prints_nothing_reads_no_clock_and_opens_only_its_tables():
    for path, text in sources("codec").items():
        if path.name != "tables.py":
            assert not re.search(
                r"(?<![\w.])(print|open)\((?!self)|\.(now|today)\(|import time\b", text
            ), path


def test_validating_one_kind_loads_no_other_and_no_extra(shell):
    result = shell(f"{sys.executable} -v -m denbun.cli validate {EXAMPLES}/wwjp60.txt")
    loaded = set(re.findall(r"^import '([\w.]+)'", result.stderr.decode(), re.MULTILINE))
    assert "denbun.codec.wwjp60" in loaded
    assert loaded.isdisjoint(
        ["jinja2", "shapely", "defusedxml", "denbun.generate", "denbun.codec.tide"]
    )
