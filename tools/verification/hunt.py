"""Sets the fuzzers on planted bugs, each from an empty corpus."""

import re
import tempfile
from dataclasses import replace
from pathlib import Path

from verification.builder import Builder, run
from verification.mutants import Mutant
from verification.targets import Project, ToolError, Unit

SANITIZE = ("-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-DTODOLIST_POISON",
            "-fsanitize=fuzzer", "-fno-sanitize-coverage=trace-cmp")


def can_be_shown(bug: Mutant) -> bool:
    """The fuzzers count no work, and their comparators are sound."""
    return (re.search("/linked_.*set.h|/packed/|/working/|/blocked/|/stable/", bug.file) is not None
            and bug.group not in ("Amortized cost", "Wrong comparators") and not bug.no_input_shows)


def as_fuzzed(unit: Unit) -> Unit:
    """As in .bazelrc, only the containers' branches are explored. They are not optimized here,
    which saves most of the time, and can only make a bug slower to find."""
    flag = "-O0" if unit.source.startswith("harness/variants/") else "-fno-sanitize=fuzzer"
    return Unit(unit.source, (*unit.flags, flag))


def hunt(project: Project, builder: Builder, seed: int, bug: Mutant) -> str | None:
    """Says how the bug was found. The targets share 30 seconds of processor time."""
    short = "working_short" if "working" in bug.file else "plain_short"
    turns = {short: 30} if "linked_" in bug.file else {short: 10, "operations": 20}
    with tempfile.TemporaryDirectory(dir=project.tree.parent) as folder:
        scratch, spent = Path(folder), 0.0
        for target, seconds in turns.items():
            program = project.program(f"//fuzz:{target}_fuzzer")
            program = replace(program, units=tuple(map(as_fuzzed, program.units)))
            changed = builder.changed_objects(program, bug, scratch)
            fuzzer = builder.link(program, changed, scratch / target)
            outcome = run([fuzzer, f"-seed={seed}", "-timeout=3", "-len_control=10",
                           "-entropic_scale_per_exec_time=1", "-exact_artifact_path=found"],
                          scratch, seconds, {"ASAN_OPTIONS": "symbolize=0"}, memory="unlimited")
            spent += outcome.cpu_seconds
            if (scratch / "found").exists():
                builder.link(program, {}, fuzzer)
                control = run([fuzzer, "found"], scratch, 60, {}, memory="unlimited")
                if not control.passed:
                    raise ToolError(f"{target} fails as the sources are:\n{control.output[-4000:]}")
                kinds = re.findall(r"ERROR: AddressSanitizer: (\S+)", outcome.output)
                return ", as ".join([f"found by {target} after {spent:.1f} s", *kinds[:1]])
    return None
