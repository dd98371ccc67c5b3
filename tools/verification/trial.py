"""Puts mutants before the tests."""

import re
import tempfile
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
    "*/stable/*": "stable_script stable_interface",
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

    def fails_the_run(self, explained: dict[str, str]) -> bool:
        is_mechanical = self.mutant.start is not None  # A planted bug has no excuse.
        excused = is_mechanical and (self.build_error or self.mutant.name in explained)
        return not self.caught_by and not excused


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

    def judge(self, mutant: Mutant, every_layer: bool = False) -> Verdict:
        verdict = Verdict(mutant)
        with tempfile.TemporaryDirectory(dir=self.builder.tree.parent) as objects:
            for test in dict.fromkeys(self.likeliest(mutant) + self.tests):
                if layer_of(test) in verdict.caught_by or not self.meets(mutant, test):
                    continue
                limit = 2 + 5 * self.seconds_unchanged(test)  # If this fails, no mutant is blamed.
                try:
                    failure = self.failure(test, mutant, limit, Path(objects))
                except BuildError as error:
                    return Verdict(mutant, verdict.caught_by, str(error))
                if failure:
                    verdict.caught_by[layer_of(test)] = failure
                    (CACHE / mutant.name).write_text(test.label)
                    if not every_layer:
                        break
        return verdict

    def seconds_unchanged(self, test: Program) -> float:
        def make(output: Path) -> None:
            output.write_text(str(self.builder.run_unchanged(test, output.with_name("test"), {})))

        inputs = [path for unit in test.units for path in self.builder.inputs(unit)]
        return float(self.builder.kept(test, [*inputs, *test.data], make).read_text())

    def failure(self, test: Program, mutant: Mutant, limit: float, objects: Path) -> str | None:
        changed = self.builder.changed_objects(test, mutant, objects)
        if all(made.read_bytes() == self.builder.unchanged_object(unit).read_bytes()
               for unit, made in changed.items()):
            return None  # The very program that has passed.
        program = self.builder.link(test, changed, objects / "test")
        outcome = run([program, *test.args], self.builder.tree, limit, STOP_AT_FIRST_FAILURE)
        cases = re.findall(r"^\[ RUN +\] (\S+)", outcome.output, re.MULTILINE)
        late = ["(out of time)"] if outcome.cpu_seconds > 0.9 * limit else []
        return None if outcome.passed else " ".join([test.label, *cases[-1:], *late])
