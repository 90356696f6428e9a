import ast
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from support import build, exam_toml

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "templates": "",
    "core": "templates",
    "solvers": "core templates",
    "figures": "core templates",
    "generators": "solvers figures core templates",
    "grader": "solvers figures core templates",
    "documents": "generators grader solvers figures core templates",
    "lms": "documents generators grader solvers figures core templates",
    "app": "lms documents generators grader solvers figures core templates",
}


def imported_folders(path):
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            target = (*package[: len(package) + 1 - node.level], *(node.module or node.names[0].name).split("."))
            yield target[0]


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_imports_point_down(folder):
    found = {(name, path.name) for path in (ROOT / folder).rglob("*.py") for name in imported_folders(path)}
    assert {(name, file) for name, file in found if name not in (folder, *MAY_IMPORT[folder].split())} == set()


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = {path.parent.relative_to(ROOT).parts for folder in MAY_IMPORT for path in (ROOT / folder).rglob("*.py")}
    assert {".".join(("flexura", *parts)) for parts in found} == set(listed) - {"flexura"}


def modules_loaded(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "flexura", *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    return {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}


def test_grading_and_exporting_need_the_record_alone(tmp_path):
    exam = build(tmp_path, exam_toml("cranked-shaft"))
    for command in (["grade", exam, exam / "key.csv"], ["export", exam, "--to", "moodle"]):
        loaded = modules_loaded(*command, "-o", tmp_path / f"{command[0]}.xml")
        assert "flexura.core.record" in loaded
        assert not loaded & {"sympy", "flexura.solvers", "flexura.generators.exercises"}


def test_help_and_list_load_nothing_heavy():
    assert not modules_loaded("--help") & {"numpy", "sympy", "jinja2", "flask"}
    assert not modules_loaded("list") & {"numpy", "sympy", "typst", "flask"}
