"""The C++ programs as the BUILD files describe them, and a scratch copy of the sources."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ("src", "invariants", "harness", "proptests", "fuzz")


class ToolError(Exception):
    """Why no measurement can be made."""


@dataclass(frozen=True)
class Unit:
    source: str
    flags: tuple[str, ...] = ()


@dataclass(frozen=True)
class Program:
    label: str
    units: tuple[Unit, ...]  # Those of its libraries come last.
    args: tuple[str, ...] = ()
    data: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    is_small: bool = True


def call(*command: str | Path, folder: Path = ROOT, error: type[ToolError] = ToolError) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        raise error(f"{command[0]} failed:\n{done.stderr[:4000]}")
    return done.stdout


def path_of(label: str) -> str:
    return label.replace(":", "/").lstrip("/")


class Project:
    def __init__(self, tree: Path) -> None:
        """Copies the sources to `tree`, generated ones included."""
        self.tree = tree
        rules = ElementTree.fromstring(call("bazel", "query", "--output=xml", "//..."))
        self.rules = {rule.attrib["name"]: rule for rule in rules}
        self.tests = [self.program(label) for label in self.of_class("cc_test")
                      if "vector_path" not in self.values(label, "tags")]
        shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns(".*", "bazel-*"))
        call("bazel", "build", *self.of_class("genrule"))
        generated = Path(call("bazel", "info", "bazel-bin").strip())
        for label in self.of_class("genrule"):
            for path in map(path_of, self.values(label, "outs")):
                shutil.copyfile(generated / path, tree / path)

    def of_class(self, name: str) -> list[str]:
        return sorted(label for label, rule in self.rules.items()
                      if rule.get("class") == name and path_of(label).startswith(FOLDERS))

    def values(self, label: str, attribute: str) -> list[str]:
        held = self.rules[label].find(f"*[@name='{attribute}']") if label in self.rules else None
        items = [] if held is None else held.iter()
        return [item.attrib["value"] for item in items if "value" in item.attrib]

    def with_deps(self, label: str) -> list[str]:
        below = [one for dep in self.values(label, "deps") for one in self.with_deps(dep)]
        return list(dict.fromkeys([label, *below]))

    def units(self, label: str, optimized: bool) -> list[Unit]:
        flags = [flag for flag in self.values(label, "copts") if optimized or flag[:2] != "-O"]
        defines = [name for one in self.with_deps(label) for name in self.values(one, "defines")]
        flags += [f"-D{name}" for name in defines + self.values(label, "local_defines")]
        files = [file for source in self.values(label, "srcs")
                 for file in self.values(source, "outs") or [source]]
        return [Unit(path_of(file), tuple(flags)) for file in files if file.endswith(".cc")]

    def program(self, label: str) -> Program:
        # A small test runs for less time than the optimizer would take over its libraries.
        is_small = self.values(label, "size") == ["small"]
        units = [unit for one in self.with_deps(label)
                 for unit in self.units(one, optimized=one == label or not is_small)]
        return Program(label, tuple(units), tuple(self.values(label, "args")),
                       tuple(map(path_of, self.values(label, "data"))),
                       tuple(self.values(label, "tags")), is_small)


@contextmanager
def scratch_project() -> Iterator[Project]:
    if subprocess.run([ROOT / "tools/setup", "mutate"]).returncode != 0:
        sys.exit(2)
    with tempfile.TemporaryDirectory(prefix="todolist-") as scratch:
        yield Project(Path(scratch) / "tree")
