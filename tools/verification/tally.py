"""Coverage merged over tests and template instantiations: one that gets there is enough."""

import json
import re
from collections import defaultdict
from dataclasses import dataclass, field

from verification.cpp_text import code_only, does_something, end_of_statement

EXCUSE = "// Not covered: "

# A line and column, the line and column where the condition ends, and the condition's value.
Branch = tuple[int, int, int, int, bool]


@dataclass
class FileTally:
    """Whether each line was run and each branch taken."""

    lines: dict[int, bool] = field(default_factory=dict)
    branches: dict[Branch, bool] = field(default_factory=dict)


class Tally:
    def __init__(self) -> None:
        self.files: dict[str, FileTally] = defaultdict(FileTally)

    def add_lines(self, lcov: str) -> None:
        """Takes the output of `llvm-cov export --format=lcov`."""
        for record in lcov.split("SF:")[1:]:
            lines = self.files[record.partition("\n")[0]].lines
            for number, count in re.findall(r"^DA:(\d+),(\d+)", record, re.MULTILINE):
                lines[int(number)] = lines.get(int(number), False) or count != "0"

    def add_branches(self, export: str) -> None:
        """Takes the output of `llvm-cov export`, which has a record for each instantiation."""
        for file in json.loads(export)["data"][0]["files"]:
            branches = self.files[file["filename"]].branches
            for line, column, end_line, end_column, if_true, if_false, *_ in file["branches"]:
                if if_true == if_false == 0:
                    continue  # A constant, or else another gap keeps the tests from getting here.
                for value, count in ((True, if_true), (False, if_false)):
                    branch = (line, column, end_line, end_column, value)
                    branches[branch] = branches.get(branch, False) or count > 0


@dataclass(frozen=True)
class Gap:
    line: int
    is_branch: bool
    text: str
    excuse: str | None


@dataclass(frozen=True)
class FileReport:
    lines: int
    branches: int
    gaps: list[Gap]
    idle_excuses: list[int]  # The lines of those that excuse nothing.


def excused_lines(source: list[str], code: list[str]) -> dict[int, int]:
    """From a line's number to that of its excuse, which is on it or before its statement."""
    excused = {}
    for index, line in enumerate(source):
        if EXCUSE in line:
            first = next(i for i in range(index, len(code)) if code[i].strip())
            if first == index:
                last = index
            elif source[index - 1].startswith("#"):
                last = next(i for i in range(index, len(source))
                            if re.match(r"#(if|el|endif)", source[i])) - 1
            else:
                last = end_of_statement(code, first)
            excused.update({i + 1: index + 1 for i in range(first, last + 1)})
    return excused


def report_on(text: str, tally: FileTally) -> FileReport:
    source, code = text.splitlines(), code_only(text).splitlines()
    excused = excused_lines(source, code)

    def gap(line: int, is_branch: bool, what: str) -> Gap:
        excuse = source[excused[line] - 1].partition(EXCUSE)[2] if line in excused else None
        return Gap(line, is_branch, what, excuse)

    lines = {line: run for line, run in tally.lines.items() if code[line - 1].strip(" {}")}
    gaps = [gap(line, False, f"never run: {source[line - 1].strip()}")
            for line, run in lines.items() if not run]
    # llvm-cov knows nothing of a template that no test instantiates, or of what #if leaves out.
    unseen = [line for line, words in enumerate(code, 1)
              if line not in lines and does_something(words)]
    gaps += [gap(line, False, f"never compiled: {source[line - 1].strip()}") for line in unseen]
    for (line, column, end_line, end_column, value), taken in tally.branches.items():
        if not taken:
            end = end_column - 1 if end_line == line else None
            condition = source[line - 1].encode()[column - 1:end].decode()
            gaps.append(gap(line, True, f"never {str(value).lower()}: {condition}"))
    idle = set(excused.values()) - {excused.get(one.line) for one in gaps}
    return FileReport(len(lines) + len(unseen), len(tally.branches),
                      sorted(gaps, key=lambda one: one.line), sorted(idle))
