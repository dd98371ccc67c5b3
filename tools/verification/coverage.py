"""Reports which lines and branches of src/, invariants/ and harness/ the C++ tests never reach.

A line or branch counts as covered when any test reaches it in any instantiation of its template.
A comment that starts "// Not covered: " excuses its own line or, on a line by itself, the next
statement, block or arm of an #if. The figures are given with and without what is excused.

With patterns, only the tests whose labels match are run, to show what those alone reach.

Exits 1 if a gap has no excuse or an excuse has no gap, and 2 if nothing could be measured.
"""

import json
import re
import sys
from fnmatch import fnmatch
from pathlib import Path

from verification.builder import Builder, cache_folder, call, in_parallel
from verification.command import in_scratch_tree, parser_for, progress
from verification.tally import FileReport, Tally, report_on
from verification.targets import Test, ToolError, copy_project

FOLDERS = ("src/", "invariants/", "harness/")
TEST_CODE = r"/tests/|_test\.cc$|_fuzz\.cc$|/testing\.h$"
FLAGS = ("-fprofile-instr-generate", "-fcoverage-mapping", "-fcoverage-compilation-dir=.",
         "-mllvm", "-runtime-counter-relocation")  # With %c, keeps the counts of a death test.


def is_measured(path: str) -> bool:
    return path.startswith(FOLDERS) and not re.search(TEST_CODE, path)


def exports_of(test: Test, builder: Builder) -> list[str]:
    """llvm-cov's account of one test: by lines, and by branches."""
    def measure(scratch: Path) -> str:
        program, profile = scratch / "test", scratch / "profile"
        builder.run_unchanged(test, program, {"LLVM_PROFILE_FILE": f"{scratch}/%c%m.raw"})
        call(["llvm-profdata-19", "merge", "--sparse", *scratch.glob("*.raw"), "-o", profile],
             scratch)
        export = ["llvm-cov-19", "export", str(program), f"--instr-profile={profile}",
                  "--skip-functions", "--skip-expansions", f"--ignore-filename-regex={TEST_CODE}"]
        return json.dumps([call([*export, "--format=lcov", "--skip-branches"], builder.tree),
                           call(export, builder.tree)])

    exports: list[str] = json.loads(builder.kept_result(test, measure))
    progress(f"ran {test.label}")
    return exports


def figures(reports: list[FileReport], is_branch: bool) -> str:
    total = sum(one.branches if is_branch else one.lines for one in reports)
    gaps = [gap for one in reports for gap in one.gaps if gap.is_branch == is_branch]
    covered, excused = total - len(gaps), sum(gap.excuse is not None for gap in gaps)
    # Rounded down, so that 100% means all.
    raw, rest = (covered * 1000 // max(1, whole) / 10 for whole in (total, total - excused))
    return f"{covered:5} of {total:5}, {raw:5}%; without the {excused:2} excused, {rest:5}%"


def print_report(reports: dict[str, FileReport]) -> bool:
    gaps = [(f"  {path}:{gap.line}: {gap.text}", gap.excuse)
            for path, report in reports.items() for gap in report.gaps]
    excused = [f"{text}\n      {excuse}" for text, excuse in gaps if excuse is not None]
    unexcused = [text for text, excuse in gaps if excuse is None]
    idle = [f"  {path}:{line}" for path, one in reports.items() for line in one.idle_excuses]
    for title, items in (("Excused:", excused), ("Not covered:", unexcused),
                         ("Excuses with nothing to excuse:", idle)):
        if items:
            print(title, *items, "", sep="\n")
    for folder in FOLDERS:
        inside = [report for path, report in reports.items() if path.startswith(folder)]
        print(f"{folder:12} lines    {figures(inside, is_branch=False)}")
        print(f"{folder:12} branches {figures(inside, is_branch=True)}")
    return not unexcused and not idle


def measure_coverage(tree: Path, patterns: list[str], jobs: int) -> bool:
    tests = [test for test in copy_project(tree)
             if any(fnmatch(test.label, pattern) for pattern in patterns)]
    if not tests:
        raise ToolError(f"no test's label matches {' or '.join(patterns)}")
    builder = Builder(tree, cache_folder("coverage"), FLAGS)
    progress(f"building and running {len(tests)} tests")
    tally = Tally()
    for lines, branches in in_parallel(lambda test: exports_of(test, builder), tests, jobs):
        tally.add_lines(lines)
        tally.add_branches(branches)
    paths = sorted(str(file.relative_to(tree)) for pattern in ("*.h", "*.cc")
                   for file in tree.rglob(pattern))
    return print_report({path: report_on((tree / path).read_text(), tally.files[path])
                         for path in paths if is_measured(path)})


if __name__ == "__main__":
    parser = parser_for("coverage", __doc__)
    parser.add_argument("patterns", nargs="*", default=["*"], metavar="PATTERN",
                        help="such as '//fuzz:*'; default: every test")
    options = parser.parse_args()
    sys.exit(in_scratch_tree(lambda tree: measure_coverage(tree, options.patterns, options.jobs)))
