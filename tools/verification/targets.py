"""The C++ tests as the BUILD files describe them, and a scratch copy of what they need."""

import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ("src", "invariants", "harness", "proptests", "fuzz")
ALSO_READ = ("bench/key_file",)  # By a fuzz target.


class ToolError(Exception):
    """Why no measurement can be made."""


@dataclass(frozen=True)
class Unit:
    """A translation unit."""

    source: str
    flags: tuple[str, ...]


@dataclass(frozen=True)
class Test:
    label: str
    units: tuple[Unit, ...]  # Those of its libraries come last.
    linkopts: tuple[str, ...] = ()
    args: tuple[str, ...] = ()
    env: tuple[tuple[str, str], ...] = ()
    data: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    is_small: bool = True


def path_of(label: str) -> str:
    return label.replace(":", "/").lstrip("/")


class Rules:
    """The output of `bazel query --output=xml`."""

    def __init__(self, xml: str) -> None:
        self.rules = {rule.attrib["name"]: rule for rule in ElementTree.fromstring(xml)}

    def of_class(self, name: str) -> list[str]:
        return sorted(label for label, rule in self.rules.items() if rule.get("class") == name)

    def values(self, label: str, attribute: str) -> list[str]:
        holder = self.rules[label].find(f"*[@name='{attribute}']")
        if holder is None:
            return []
        return [item.attrib["value"] for item in holder.iter() if "value" in item.attrib]

    def with_deps(self, label: str) -> list[str]:
        below = [one for dep in self.values(label, "deps") for one in self.with_deps(dep)]
        return list(dict.fromkeys([label, *below]))

    def inherited(self, label: str, attribute: str) -> list[str]:
        return [value for one in self.with_deps(label) for value in self.values(one, attribute)]

    def units(self, label: str, optimized: bool) -> list[Unit]:
        flags = [flag for flag in self.values(label, "copts") if optimized or flag[:2] != "-O"]
        flags += [f"-D{name}" for name in self.inherited(label, "defines")]
        sources = [file for source in self.values(label, "srcs")
                   for file in (self.values(source, "outs") if source in self.rules else [source])]
        return [Unit(path_of(file), tuple(flags)) for file in sources if file.endswith(".cc")]

    def test(self, label: str) -> Test:
        # A small test runs for less time than the optimizer would take over its libraries.
        is_small = self.values(label, "size") == ["small"]
        units = [unit for one in self.with_deps(label)
                 for unit in self.units(one, optimized=one == label or not is_small)]
        env = self.values(label, "env")
        return Test(label, tuple(units), tuple(self.inherited(label, "linkopts")),
                    tuple(self.values(label, "args")), tuple(zip(env[::2], env[1::2])),
                    tuple(map(path_of, self.values(label, "data"))),
                    tuple(self.values(label, "tags")), is_small)


def bazel(*arguments: str) -> str:
    done = subprocess.run(["bazel", *arguments], cwd=ROOT, capture_output=True, text=True)
    if done.returncode != 0:
        raise ToolError(f"bazel {arguments[0]} failed:\n{done.stderr}")
    return done.stdout


def copy_project(tree: Path) -> list[Test]:
    """Copies the sources to `tree`, generated ones included, and returns the tests."""
    everything = " + ".join(f"//{folder}/..." for folder in FOLDERS)
    query = f"kind(rule, deps(kind(cc_test, {everything})))"
    rules = Rules(bazel("query", "--noimplicit_deps", "--output=xml", query))
    for folder in FOLDERS + ALSO_READ:
        shutil.copytree(ROOT / folder, tree / folder)
    generators = rules.of_class("genrule")
    bazel("build", *generators)
    generated = Path(bazel("info", "bazel-bin").strip())
    for label in generators:
        for path in map(path_of, rules.values(label, "outs")):
            shutil.copyfile(generated / path, tree / path)
    return [rules.test(label) for label in rules.of_class("cc_test")
            if "vector_path" not in rules.values(label, "tags")]
