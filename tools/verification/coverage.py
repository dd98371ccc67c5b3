"""Prints llvm-cov's report of how much of src/, invariants/ and harness/ the C++ tests reach.

It also writes pages that mark each line that was missed, and says where they are. With patterns,
only the tests whose labels match are run, to show what those alone reach.

Exits 2 if a test fails, or if nothing could be measured.
"""

import sys
import tempfile
from fnmatch import fnmatch
from pathlib import Path

from verification.builder import Builder, cache_folder, call, in_parallel
from verification.command import in_scratch_tree, parser_for, progress
from verification.targets import Test, ToolError, copy_project

NOT_MEASURED = r"/tests/|(^|/)(proptests|fuzz|bench)/|_test\.cc$|/testing\.h$"
FLAGS = ("-fprofile-instr-generate", "-fcoverage-mapping", "-fcoverage-compilation-dir=.",
         "-mllvm", "-runtime-counter-relocation")  # With %c, keeps the counts of a death test.


def run_counting(test: Test, builder: Builder) -> Path:
    """Returns the program. Its counts are beside it."""
    folder = Path(tempfile.mkdtemp(prefix="run-", dir=builder.tree.parent))
    builder.run_unchanged(test, folder / "test", {"LLVM_PROFILE_FILE": f"{folder}/%c%m.raw"})
    progress(f"ran {test.label}")
    return folder / "test"


def report_coverage(tree: Path, patterns: list[str], jobs: int) -> bool:
    tests = [test for test in copy_project(tree)
             if any(fnmatch(test.label, pattern) for pattern in patterns)]
    if not tests:
        raise ToolError(f"no test's label matches {' or '.join(patterns)}")
    builder = Builder(tree, cache_folder("coverage"), FLAGS)
    progress(f"building and running {len(tests)} tests")
    programs = in_parallel(lambda test: run_counting(test, builder), tests, jobs)

    profile = tree.parent / "profile"
    counts = [file for program in programs for file in program.parent.glob("*.raw")]
    call(["llvm-profdata-19", "merge", "--sparse", *counts, "-o", profile], tree)
    measured = [*(f"--object={program}" for program in programs), f"--instr-profile={profile}",
                f"--ignore-filename-regex={NOT_MEASURED}", "--show-region-summary=false"]
    print(call(["llvm-cov-19", "report", *measured], tree))
    pages = tempfile.mkdtemp(prefix="todolist-coverage-")
    call(["llvm-cov-19", "show", *measured, "--format=html", "--show-instantiations=false",
          f"--output-dir={pages}"], tree)
    print(f"Line by line: {pages}/index.html")
    return True


if __name__ == "__main__":
    parser = parser_for("coverage", __doc__)
    parser.add_argument("patterns", nargs="*", default=["*"], metavar="PATTERN",
                        help="such as '//fuzz:*'; default: every test")
    options = parser.parse_args()
    sys.exit(in_scratch_tree(lambda tree: report_coverage(tree, options.patterns, options.jobs)))
