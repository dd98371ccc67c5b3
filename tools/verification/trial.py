"""Puts mutants before the tests."""

import os
import re
import shutil
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from verification.builder import Builder, BuildError, in_parallel
from verification.mutant import Mutant
from verification.order import in_order, is_meant_for
from verification.process import Outcome
from verification.targets import Test, Unit

EXAMPLES = "examples"
LAYER_OF_TAG = {"rapidcheck": "RapidCheck", "exhaustive": "exhaustive search",
                "corpus": "fuzz corpus"}
LAYERS = (EXAMPLES, *LAYER_OF_TAG.values())


def layer_of(test: Test) -> str:
    return next((LAYER_OF_TAG[tag] for tag in test.tags if tag in LAYER_OF_TAG), EXAMPLES)


def stop_at_first_failure(test: Test) -> dict[str, str]:
    return {"GTEST_BREAK_ON_FAILURE": "1",
            "RC_PARAMS": dict(test.env).get("RC_PARAMS", "") + " noshrink=1"}


def how_it_failed(test: Test, outcome: Outcome) -> str:
    cases = re.findall(r"^\[ RUN +\] (\S+)", outcome.output, re.MULTILINE)
    return " ".join([test.label, *cases[-1:], *(["(out of time)"] if outcome.out_of_time else [])])


@dataclass
class Verdict:
    mutant: Mutant
    caught_by: dict[str, str] = field(default_factory=dict)  # For each layer, the test.
    build_error: str | None = None


class Court:
    def __init__(self, builder: Builder, tests: list[Test], every_layer: bool) -> None:
        self.builder = builder
        self.tests = tests
        self.every_layer = every_layer
        self.seconds: dict[Test, float] = {}

    def tests_of(self, path: str) -> list[Test]:
        return [test for test in self.tests
                if is_meant_for(test, path) and self.builder.units_reading(path, test)]

    def pass_unchanged(self, paths: set[str], jobs: int) -> None:
        """Insists that every test that reads one of the files passes, and times it."""
        def time_of(test: Test) -> float:
            return float(self.builder.kept_result(test, lambda scratch: str(
                self.builder.run_unchanged(test, scratch / "test", stop_at_first_failure(test)))))

        tests = list(dict.fromkeys(test for path in sorted(paths) for test in self.tests_of(path)))
        self.seconds = dict(zip(tests, in_parallel(time_of, tests, jobs)))

    def judge(self, mutant: Mutant) -> Verdict:
        with tempfile.TemporaryDirectory(dir=self.builder.tree.parent) as scratch:
            tree = Path(scratch) / "tree"
            shutil.copytree(self.builder.tree, tree, copy_function=os.link)
            file = tree / mutant.path
            text = mutant.apply(file.read_text())
            file.unlink()  # It is a link to the original.
            file.write_text(text)
            try:
                return Verdict(mutant, self.run_tests(mutant, tree))
            except BuildError as error:
                return Verdict(mutant, build_error=str(error))

    def run_tests(self, mutant: Mutant, tree: Path) -> dict[str, str]:
        caught_by: dict[str, str] = {}
        objects: dict[Unit, Path] = {}
        for test in in_order(mutant, self.tests_of(mutant.path), self.seconds):
            if layer_of(test) in caught_by:
                continue
            units = self.builder.units_reading(mutant.path, test)
            for unit in units:
                if unit not in objects:
                    objects[unit] = tree / f"{len(objects)}.o"
                    self.builder.compile(unit, tree, objects[unit])
            if all(objects[unit].read_bytes() == self.builder.unchanged_object(unit).read_bytes()
                   for unit in units):
                continue  # The very program that has passed.
            self.builder.link(test, objects, tree / "test")
            outcome = self.builder.run(test, tree / "test", stop_at_first_failure(test),
                                       seconds=2 + 5 * self.seconds[test])
            if not outcome.passed:
                caught_by[layer_of(test)] = how_it_failed(test, outcome)
                if not self.every_layer:
                    break
        return caught_by
