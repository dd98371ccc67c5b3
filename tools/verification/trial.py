"""Puts mutants before the tests."""

import os
import re
import shutil
import sys
import tempfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from verification.builder import Builder, BuildError, digest, in_parallel
from verification.mutant import Mutant
from verification.order import in_order, is_meant_for, likeliest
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


def plant(mutants: list[Mutant], tree: Path) -> None:
    """From the end of each file, so that every mutant's place is still right."""
    changed_from: dict[str, int] = {}
    for mutant in sorted(mutants, key=lambda one: -one.start):
        if mutant.start + len(mutant.old) > changed_from.get(mutant.path, sys.maxsize):
            raise BuildError("two mutants overlap")
        changed_from[mutant.path] = mutant.start
        file = tree / mutant.path
        text = mutant.apply(file.read_text())
        file.unlink()  # It is a link to the original.
        file.write_text(text)


@dataclass
class Verdict:
    mutant: Mutant
    caught_by: dict[str, str] = field(default_factory=dict)  # For each layer, the test.
    build_error: str | None = None

    def stands(self) -> bool:
        return not self.caught_by and not self.build_error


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
            return self.builder.seconds_unchanged(test, stop_at_first_failure(test))

        tests = list(dict.fromkeys(test for path in sorted(paths) for test in self.tests_of(path)))
        self.seconds = dict(zip(tests, in_parallel(time_of, tests, jobs)))

    def judge(self, mutant: Mutant, likeliest_only: bool = False) -> Verdict:
        verdict = Verdict(mutant)
        tests = in_order(mutant, self.tests_of(mutant.path), self.seconds)
        with tempfile.TemporaryDirectory(dir=self.builder.tree.parent) as scratch:
            for test in tests:
                if likeliest_only and test.label not in likeliest(mutant):
                    break
                if layer_of(test) not in verdict.caught_by:
                    self.try_alone(verdict, test, Path(scratch))
                if verdict.build_error or (verdict.caught_by and not self.every_layer):
                    break
        return verdict

    def judge_together(self, verdicts: list[Verdict], jobs: int) -> None:
        """Plants all at once. Where that fails a test, halving finds those that fail it alone.

        Each would take minutes by itself, and most pass. One may hide another, which can only make
        a survivor of a catch.
        """
        def sift(test: Test, suspects: list[Verdict], known_to_fail: bool = False) -> bool:
            suspects = [one for one in suspects if one.stands()]
            if len(suspects) <= 1:
                return any(self.try_alone(one, test, objects) for one in suspects)
            with suppress(BuildError):
                mutants = [one.mutant for one in suspects]
                if not known_to_fail and self.failure(test, mutants, objects) is None:
                    return False
            half = len(suspects) // 2
            sift(test, suspects[half:], known_to_fail=not sift(test, suspects[:half]))
            return True

        by_path = sorted(verdicts, key=lambda one: one.mutant.path)
        meets = {one.mutant: self.tests_of(one.mutant.path) for one in verdicts}
        with tempfile.TemporaryDirectory(dir=self.builder.tree.parent) as scratch:
            objects = Path(scratch)
            in_parallel(lambda test: sift(test, [v for v in by_path if test in meets[v.mutant]]),
                        sorted(self.seconds, key=self.seconds.__getitem__), jobs)

    def try_alone(self, verdict: Verdict, test: Test, objects: Path) -> bool:
        """Records what the test makes of the mutant, and says whether that was any failure."""
        try:
            failure = self.failure(test, [verdict.mutant], objects)
        except BuildError as error:
            verdict.build_error = str(error)
            return True
        if failure is not None:
            verdict.caught_by[layer_of(test)] = failure
        return failure is not None

    def failure(self, test: Test, mutants: list[Mutant], objects: Path) -> str | None:
        changed = {unit: self.object_with(read, unit, objects) for unit in test.units
                   if (read := [one for one in mutants if one.path in self.builder.inputs(unit)])}
        if all(made.read_bytes() == self.builder.unchanged_object(unit).read_bytes()
               for unit, made in changed.items()):
            return None  # The very program that has passed.
        with tempfile.TemporaryDirectory(dir=objects) as scratch:
            program = Path(scratch) / "test"
            self.builder.link(test, changed, program)
            outcome = self.builder.run(test, program, stop_at_first_failure(test),
                                       seconds=2 + 5 * self.seconds[test])
        return None if outcome.passed else how_it_failed(test, outcome)

    def object_with(self, mutants: list[Mutant], unit: Unit, objects: Path) -> Path:
        def make(output: Path) -> None:
            tree = output.parent / "tree"
            shutil.copytree(self.builder.tree, tree, copy_function=os.link,
                            ignore=shutil.ignore_patterns("corpus"))
            plant(mutants, tree)
            self.builder.compile(unit, tree, output)

        return self.builder.once(objects / digest(unit, mutants), make)
