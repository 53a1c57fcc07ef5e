"""Imports run up the list of packages in CONTRIBUTING.md."""

import ast

import pytest

LAYERS = ["arithmetic", "formula", "table", "notation", "evaluate", "series", "numeric", "proof", "illustrate"]
LAYERS += ["check", "advice", "lookup", "render", "cli"]
CHECKING = {"evaluate", "series", "numeric", "proof", "illustrate", "check", "advice"}


def imports(folder):
    """Those at the top of each module. A notebook's display imports the printer late, inside a method."""
    for file in folder.rglob("*.py"):
        for node in ast.parse(file.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ImportFrom) and node.module.startswith("gfdoc."):
                yield from (f"{node.module}.{name.name}".split(".")[1:] for name in node.names)


@pytest.mark.parametrize("layer", LAYERS[:-1])
def test_imports_run_up_the_list(root, layer):
    allowed = set(LAYERS[: LAYERS.index(layer) + 1]) - (CHECKING if layer == "render" else set())
    assert {path[0] for path in imports(root / "gfdoc" / layer)} <= allowed


def test_the_kernel_imports_no_search_and_no_numerics(root):
    found = {tuple(path[:2]) for path in imports(root / "gfdoc/proof/kernel")}
    assert {path for path in found if path[0] != "formula"} == {("proof", "kernel"), ("arithmetic", "meter")}
