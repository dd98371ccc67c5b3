"""Builds and runs programs with clang, outside Bazel.

A precompiled header makes that several times as quick, and no mutant ends up in Bazel's caches.
What comes of the unchanged sources is kept for a day, under the hash of all that went into it.
"""

import math
import os
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from verification.mutants import Mutant, digest
from verification.targets import FOLDERS, Program, ToolError, Unit, call

# Without warnings: they would stop many mutants that the tests should face.
FLAGS = ("-std=c++20", "-w", "-D_GLIBCXX_ASSERTIONS", "-Isrc", "-Iinvariants", "-I.")
LINK = ("-fuse-ld=gold", "-lgtest_main", "-lgtest", "-lrapidcheck", "-pthread")
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "todolist/mutate"


class BuildError(ToolError):
    """The compiler or the linker refused."""


class Outcome(NamedTuple):
    passed: bool
    cpu_seconds: float
    output: str


def llvm(program: str) -> str:
    return call("bash", "-c", f"source tools/common.sh && llvm {program}").strip()


def run(command: Sequence[str | Path], folder: Path, seconds: float, env: Mapping[str, str],
        memory: str = str(2 << 30)) -> Outcome:
    """The limit is on processor time, so that a busy machine cannot turn a pass into a failure."""
    cpu = math.ceil(seconds)
    guard = ["timeout", "--foreground", str(60 + 30 * cpu),  # For a program that only waits.
             "prlimit", f"--cpu={cpu}", f"--as={memory}", f"--fsize={1 << 28}", "--core=0"]
    with tempfile.TemporaryFile() as log, tempfile.TemporaryDirectory() as scratch:
        child = subprocess.Popen([*guard, *command], cwd=folder, stdout=log, stderr=log,
                                 env={**os.environ, "TEST_TMPDIR": scratch, **env})
        _, child.returncode, usage = os.wait4(child.pid, 0)
        log.seek(max(0, log.tell() - (1 << 16)))
        return Outcome(child.returncode == 0, usage.ru_utime + usage.ru_stime,
                       log.read().decode(errors="replace"))


class Builder:
    def __init__(self, tree: Path, *flags: str) -> None:
        """`tree` has the unchanged sources. Its parent is for scratch files."""
        self.tree = tree
        self.compiler = (llvm("clang++"), *FLAGS, *flags)
        self.version = self.clang("--version")
        self.locks: dict[Path, threading.Lock] = {}
        CACHE.mkdir(parents=True, exist_ok=True)
        call("find", CACHE, "-type", "f", "-mtime", "+0", "-delete")

    def clang(self, *arguments: str | Path) -> str:
        return call(*self.compiler, *arguments, folder=self.tree, error=BuildError)

    @cache
    def inputs(self, unit: Unit) -> list[str]:
        """The project's files that the unit reads."""
        words = self.clang(*unit.flags, "-MM", "-MG", "-nostdinc", unit.source).split()
        return sorted(os.path.normpath(word) for word in words if (self.tree / word).is_file())

    def compile(self, unit: Unit, mutant: Mutant | None, output: Path) -> None:
        flags = [*unit.flags, "-include-pch", str(self.precompiled_header(unit))]
        if mutant:
            (changed := output.with_suffix(".text")).write_text(mutant.changed_text(self.tree))
            flags += ["-Xclang", "-remap-file", "-Xclang", f"{mutant.file};{changed}"]
        self.clang(*flags, "-c", unit.source, "-o", output)

    def unchanged_object(self, unit: Unit) -> Path:
        return self.kept(unit, self.inputs(unit), partial(self.compile, unit, None))

    def changed_objects(self, program: Program, mutant: Mutant, folder: Path) -> dict[Unit, Path]:
        """One for each unit that reads the mutant. Later programs find them in the folder."""
        return {unit: self.once(folder / digest(unit), partial(self.compile, unit, mutant))
                for unit in program.units if mutant.file in self.inputs(unit)}

    def link(self, program: Program, changed: Mapping[Unit, Path], output: Path) -> Path:
        objects = [changed.get(unit) or self.unchanged_object(unit) for unit in program.units]
        self.clang(*objects, *LINK, "-o", output)
        return output

    def run_unchanged(self, test: Program, output: Path, env: Mapping[str, str]) -> float:
        """Insists that the test passes, and returns its processor time."""
        outcome = run([self.link(test, {}, output), *test.args], self.tree, 900, env)
        if not outcome.passed:
            raise ToolError(f"{test.label} fails as the sources are:\n{outcome.output[-4000:]}")
        return outcome.cpu_seconds

    def kept(self, recipe: object, inputs: Iterable[str], make: Callable[[Path], object]) -> Path:
        contents = [file.read_bytes() for path in inputs if (file := self.tree / path).is_file()]
        path = self.once(CACHE / digest(self.version, self.compiler, recipe, contents), make)
        path.touch()
        return path

    def once(self, path: Path, make: Callable[[Path], object]) -> Path:
        """Makes a file unless it exists. It appears whole or not at all."""
        with self.locks.setdefault(path, threading.Lock()):
            if not path.exists():
                with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
                    make(Path(scratch) / "made")
                    (Path(scratch) / "made").replace(path)
        return path

    def precompiled_header(self, unit: Unit) -> Path:
        """GoogleTest, and every standard header that a source includes."""
        flags = [flag for flag in unit.flags if not flag.startswith("-D")]
        source = self.tree.parent / f"{digest(flags)}.h"

        def make(output: Path) -> None:
            includes = call("grep", "-rhxE", r"#include <\w+>", *FOLDERS, folder=self.tree)
            source.write_text(includes + "#include <gtest/gtest.h>\n")
            self.clang(*flags, "-fpch-instantiate-templates", "-xc++-header", source, "-o", output)

        return self.once(source.with_suffix(".pch"), make)
