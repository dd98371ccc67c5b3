"""Puts mutants before the tests."""

import re
import tempfile
from contextlib import suppress
from dataclasses import dataclass, field
from fnmatch import fnmatch
from pathlib import Path

from verification.builder import CACHE, Builder, BuildError, run
from verification.mutants import Mutant
from verification.targets import Program

STOP_AT_FIRST_FAILURE = {"GTEST_BREAK_ON_FAILURE": "1", "RC_PARAMS": "noshrink=1"}
LAYERS = ("rapidcheck", "exhaustive", "corpus")  # Tags of tests. The others are examples.

# The first pattern that a file matches gives the tests likeliest to notice, for their cost. The
# order of the tests saves time, and changes no verdict.
LIKELIEST = {
    "*/linked_*": "plain_short_corpus working_short_corpus linked",
    "*/working/*": "working_short_corpus working_script",
    "*/packed/*": "plain_short_corpus packed_script",
    "*/blocked/*": "plain_short_corpus blocked_script",
    "*/stable/*": "stable_script stable_validity",
    "*/keys/*": "blocked_script packed_script",
    "src/*": "packed_script packed_interface packed_parameters blocked_script",
    "*/verify/layouts/*": "harness",
    "invariants/*": "verify harness",
    "harness/*": "harness byte_trace",
}

# The tests of `tools/test large` take minutes, so they meet only the mutants that they are for.
ONLY_FOR = {"//proptests/shapes:": "/keys/|/blocked/|/stable/|/search.h",
            "//proptests:scale_test": "/packed/|/working/|/thresholds.h"}


def layer_of(test: Program) -> str:
    return next((tag for tag in test.tags if tag in LAYERS), "examples")


@dataclass
class Verdict:
    mutant: Mutant
    caught_by: dict[str, str] = field(default_factory=dict)  # For each layer, the test.
    build_error: str | None = None

    def stands(self) -> bool:
        return not self.caught_by and not self.build_error

    def fails_the_run(self, explained: dict[str, str]) -> bool:
        if self.mutant.start is None:  # A planted bug must compile, too.
            return not self.caught_by
        return self.stands() and self.mutant.name not in explained


class Court:
    def __init__(self, builder: Builder, tests: list[Program]) -> None:
        self.builder = builder
        self.tests = sorted(tests, key=lambda test: (not test.is_small, len(test.units)))

    def meets(self, mutant: Mutant, test: Program) -> bool:
        return (all(re.search(files, mutant.file) or test.label == mutant.try_first
                    for label, files in ONLY_FOR.items() if test.label.startswith(label))
                and any(mutant.file in self.builder.inputs(unit) for unit in test.units))

    def likeliest(self, mutant: Mutant) -> list[Program]:
        """First comes the test that caught it in the last run."""
        last = (CACHE / mutant.name).read_text() if (CACHE / mutant.name).exists() else None
        usual = next(names for files, names in LIKELIEST.items() if fnmatch(mutant.file, files))
        endings = [last, mutant.try_first, *(f":{name}_test" for name in usual.split())]
        return [test for end in endings for test in self.tests if end and test.label.endswith(end)]

    def judge(self, mutant: Mutant, every_layer: bool = False,
              likeliest_only: bool = False) -> Verdict:
        verdict = Verdict(mutant)
        others = [] if likeliest_only else self.tests
        with tempfile.TemporaryDirectory(dir=self.builder.tree.parent) as objects:
            for test in dict.fromkeys(self.likeliest(mutant) + others):
                if layer_of(test) not in verdict.caught_by and self.meets(mutant, test):
                    self.try_alone(verdict, test, Path(objects))
                if verdict.build_error or (verdict.caught_by and not every_layer):
                    break
        return verdict

    def sift(self, verdicts: list[Verdict], test: Program, objects: Path) -> None:
        """Plants all at once. Where that fails the test, halving finds those that fail it alone.

        Each would take minutes by itself, and most pass. One may hide another, which can only make
        a survivor of a catch.
        """
        suspects = [one for one in verdicts if one.stands() and self.meets(one.mutant, test)]
        if len(suspects) == 1:
            self.try_alone(suspects[0], test, objects)
        elif suspects:
            with suppress(BuildError):
                if self.failure(test, [one.mutant for one in suspects], objects) is None:
                    return
            self.sift(suspects[:len(suspects) // 2], test, objects)
            self.sift(suspects[len(suspects) // 2:], test, objects)

    def try_alone(self, verdict: Verdict, test: Program, objects: Path) -> None:
        self.seconds_unchanged(test)  # If this cannot be built, the mutant is not to blame.
        try:
            if failure := self.failure(test, [verdict.mutant], objects):
                verdict.caught_by[layer_of(test)] = failure
                (CACHE / verdict.mutant.name).write_text(test.label)
        except BuildError as error:
            verdict.build_error = str(error)

    def seconds_unchanged(self, test: Program) -> float:
        def make(output: Path) -> None:
            output.write_text(str(self.builder.run_unchanged(test, output.with_name("test"), {})))

        inputs = [path for unit in test.units for path in self.builder.inputs(unit)]
        return float(self.builder.kept(test, [*inputs, *test.data], make).read_text())

    def failure(self, test: Program, mutants: list[Mutant], objects: Path) -> str | None:
        changed = self.builder.changed_objects(test, mutants, objects)
        if all(made.read_bytes() == self.builder.unchanged_object(unit).read_bytes()
               for unit, made in changed.items()):
            return None  # The very program that has passed.
        limit = 2 + 5 * self.seconds_unchanged(test)
        with tempfile.TemporaryDirectory(dir=objects) as scratch:
            program = self.builder.link(test, changed, Path(scratch) / "test")
            outcome = run([program, *test.args], self.builder.tree, limit, STOP_AT_FIRST_FAILURE)
        cases = re.findall(r"^\[ RUN +\] (\S+)", outcome.output, re.MULTILINE)
        late = ["(out of time)"] if outcome.cpu_seconds > 0.9 * limit else []
        return None if outcome.passed else " ".join([test.label, *cases[-1:], *late])
