"""Sets the fuzzers on planted bugs, each from an empty corpus.

The fuzzers are those of tools/fuzz: Bazel builds them, and only the files that read a changed
header are compiled again, by Bazel's own commands. They are not optimized, which saves most of the
time, and can only make a bug slower to find.
"""

import json
import os
import re
import tempfile
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

from verification import process
from verification.builder import call
from verification.mutant import Mutant
from verification.targets import ROOT, ToolError, bazel

ENGINE_FILES = ("*/linked_*set.h", "*/packed/*", "*/working/*", "*/blocked/*", "*/stable/*")
# The fuzzers count no work, and their comparators are sound.
UNSEEN_GROUPS = ("Amortized cost", "Wrong comparators")
LINK = ("clang++-19", "-fsanitize=address,undefined,fuzzer")
TARGETS = ("plain_short", "working_short", "operations")


def can_be_shown(bug: Mutant) -> bool:
    return (any(fnmatch(bug.path, pattern) for pattern in ENGINE_FILES)
            and bug.group not in UNSEEN_GROUPS and not bug.no_input_shows)


def turns_for(bug: Mutant) -> dict[str, int]:
    """Each target's share of the 30 seconds of processor time."""
    short = "working_short" if "working" in bug.path else "plain_short"
    return {short: 30} if "linked_" in bug.path else {short: 10, "operations": 20}


@dataclass(frozen=True)
class Find:
    target: str
    seconds: float
    sanitizer_says: str | None


class Hunt:
    def __init__(self, seed: int) -> None:
        self.seed = seed
        bazel("build", "--config=fuzz", *(f"//fuzz:{name}_fuzzer" for name in TARGETS))
        self.workspace = Path(bazel("info", "--config=fuzz", "execution_root").strip())
        self.programs = Path(bazel("info", "--config=fuzz", "bazel-bin").strip()) / "fuzz"
        self.commands = {name: self.compilations(name) for name in TARGETS}

    def compilations(self, target: str) -> dict[Path, list[str]]:
        """For each object of the target, the command that makes it."""
        query = f"mnemonic(CppCompile, deps(//fuzz:{target}_fuzzer))"
        actions = json.loads(bazel("aquery", "--config=fuzz", "--output=jsonproto", query))
        commands = [action["arguments"] for action in actions["actions"]]
        made = {self.workspace / command[command.index("-o") + 1]: command for command in commands}
        # Bazel lists each source twice, as position-independent code and not, and needs one.
        return {path: command for path, command in made.items() if path.exists()}

    def build(self, target: str, bug: Mutant, scratch: Path) -> Path:
        header = bug.path.removeprefix("src/")
        objects = []
        for original, command in self.commands[target].items():
            if header not in original.with_suffix(".d").read_text():
                objects.append(original)
                continue
            changed = scratch / re.sub(r"\W", "_", str(original.relative_to(self.workspace)))
            if not changed.exists():
                call([command[0], f"-I{scratch}/src", *command[1:], "-w", "-g0", "-O0",
                      "-MF", os.devnull, "-o", changed], self.workspace)
            objects.append(changed)
        call([*LINK, *objects, "-o", scratch / target], scratch)
        return scratch / target

    def look_for(self, bug: Mutant) -> Find | None:
        with tempfile.TemporaryDirectory(prefix="todolist-") as folder:
            scratch = Path(folder)
            (scratch / bug.path).parent.mkdir(parents=True)
            (scratch / bug.path).write_text(bug.apply((ROOT / bug.path).read_text()))
            spent = 0.0
            for target, seconds in turns_for(bug).items():
                fuzzer = self.build(target, bug, scratch)
                outcome = process.run(
                    [str(fuzzer), f"-seed={self.seed}", "-timeout=3", "-len_control=10",
                     "-entropic_scale_per_exec_time=1", "-exact_artifact_path=found"],
                    scratch, {"ASAN_OPTIONS": "symbolize=0"}, seconds, sanitized=True)
                spent += outcome.cpu_seconds
                if (scratch / "found").exists():
                    self.insist_on_passing(target, scratch)
                    report = re.search(r"ERROR: AddressSanitizer: (\S+)", outcome.output)
                    return Find(target, spent, report[1] if report else None)
        return None

    def insist_on_passing(self, target: str, scratch: Path) -> None:
        outcome = process.run([str(self.programs / f"{target}_fuzzer"), "found"], scratch, {}, 60,
                              sanitized=True)
        if not outcome.passed:
            raise ToolError(f"{target} fails as the sources are:\n{outcome.output[-4000:]}")
