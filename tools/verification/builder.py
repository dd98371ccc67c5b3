"""Builds and runs tests with clang, outside Bazel.

A precompiled header makes that several times as quick, and no mutant ends up in Bazel's caches.
What comes of the unchanged sources is kept for a day, under the hash of all that went into it.
"""

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from verification import process
from verification.targets import Test, ToolError, Unit

# Without warnings: they would stop many mutants that the tests should face.
COMPILER = ("clang++-19", "-std=c++20", "-w", "-D_GLIBCXX_ASSERTIONS", "-Isrc", "-Iinvariants",
            "-I.")
DAY = 24 * 60 * 60

Item = TypeVar("Item")
Result = TypeVar("Result")


class BuildError(ToolError):
    """The compiler or the linker refused."""


def call(command: Sequence[str | Path], folder: Path) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        raise BuildError(f"{command[0]} failed:\n{done.stderr[:4000]}")
    return done.stdout


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def in_parallel(work: Callable[[Item], Result], items: Iterable[Item], jobs: int) -> list[Result]:
    with ThreadPoolExecutor(jobs) as pool:
        return list(pool.map(work, items))


def cache_folder(name: str) -> Path:
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "todolist" / name
    folder.mkdir(parents=True, exist_ok=True)
    for entry in folder.iterdir():
        if entry.stat().st_mtime < time.time() - DAY:
            entry.unlink()
    return folder


class Builder:
    def __init__(self, tree: Path, cache: Path, flags: Sequence[str] = ()) -> None:
        """`tree` has the unchanged sources. Its parent is for scratch files."""
        self.tree = tree
        self.cache = cache
        self.compiler = (*COMPILER, *flags)
        self.version = call([COMPILER[0], "--version"], tree)
        self.known_inputs: dict[Unit, list[str]] = {}
        self.locks: dict[Path, threading.Lock] = {}

    def inputs(self, unit: Unit) -> list[str]:
        """The project's files that the unit reads."""
        if unit not in self.known_inputs:
            rule = call([*COMPILER, *unit.flags, "-MM", "-MG", "-nostdinc", unit.source], self.tree)
            self.known_inputs[unit] = sorted(
                os.path.normpath(word) for word in rule.split() if (self.tree / word).is_file())
        return self.known_inputs[unit]

    def units_reading(self, path: str, test: Test) -> list[Unit]:
        return [unit for unit in test.units if path in self.inputs(unit)]

    def compile(self, unit: Unit, tree: Path, output: Path) -> None:
        header = self.precompiled_header([flag for flag in unit.flags if flag.startswith("-O")])
        call([*self.compiler, *unit.flags, "-include-pch", header, "-c", unit.source, "-o", output],
             tree)

    def unchanged_object(self, unit: Unit) -> Path:
        return self.kept(unit, self.inputs(unit), lambda to: self.compile(unit, self.tree, to))

    def link(self, test: Test, changed: Mapping[Unit, Path], program: Path) -> None:
        objects = [changed.get(unit) or self.unchanged_object(unit) for unit in test.units]
        call([*self.compiler, "-fuse-ld=gold", *objects, *test.linkopts, "-o", program], self.tree)

    def run(self, test: Test, program: Path, env: Mapping[str, str],
            seconds: float) -> process.Outcome:
        with tempfile.TemporaryDirectory(dir=self.tree.parent) as scratch:
            return process.run([str(program), *test.args], self.tree,
                               {**dict(test.env), "TEST_TMPDIR": scratch, **env}, seconds)

    def run_unchanged(self, test: Test, program: Path, env: Mapping[str, str]) -> float:
        """Insists that the test passes, and returns its processor time."""
        self.link(test, {}, program)
        outcome = self.run(test, program, env, seconds=600)
        if not outcome.passed:
            raise ToolError(f"{test.label} fails as the sources are:\n{outcome.output[-4000:]}")
        return outcome.cpu_seconds

    def seconds_unchanged(self, test: Test, env: Mapping[str, str]) -> float:
        """What run_unchanged gives, now or in an earlier run on the same sources."""
        def make(output: Path) -> None:
            output.write_text(str(self.run_unchanged(test, output.parent / "test", env)))

        inputs = [path for unit in test.units for path in self.inputs(unit)]
        return float(self.kept(test, [*inputs, *test.data], make).read_text())

    def kept(self, recipe: object, inputs: Iterable[str], make: Callable[[Path], None]) -> Path:
        contents = [(self.tree / path).read_bytes() for path in inputs]
        path = self.once(self.cache / digest(self.version, self.compiler, recipe, contents), make)
        path.touch()
        return path

    def once(self, path: Path, make: Callable[[Path], None]) -> Path:
        """Makes a file unless it exists. It appears whole or not at all."""
        with self.locks.setdefault(path, threading.Lock()):
            if not path.exists():
                with tempfile.TemporaryDirectory(dir=self.tree.parent) as scratch:
                    make(Path(scratch) / "made")
                    partial = path.with_suffix(f".{os.getpid()}")
                    shutil.move(Path(scratch) / "made", partial)
                    partial.replace(path)
        return path

    def precompiled_header(self, flags: Sequence[str]) -> Path:
        """GoogleTest, and every standard header that a source includes."""
        path = self.tree.parent / f"headers{''.join(flags)}.pch"

        def make(output: Path) -> None:
            text = "".join(file.read_text() for pattern in ("*.h", "*.cc")
                           for file in self.tree.rglob(pattern))
            includes = sorted(set(re.findall(r"^#include <\w+>\n", text, re.MULTILINE)))
            source = path.with_suffix(".h")
            source.write_text("".join(includes) + "#include <gtest/gtest.h>\n")
            call([*self.compiler, *flags, "-fpch-instantiate-templates", "-x", "c++-header", source,
                  "-o", output], self.tree)

        return self.once(path, make)
