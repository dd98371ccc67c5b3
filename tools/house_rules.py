#!/usr/bin/env python3
"""Finds what works here and would fail on macOS or under Bazel 7 to 9. tools/lint runs it.

Usage: tools/house_rules.py FILE...      (shell scripts and Bazel files)
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A pattern, and what to write in its place. macOS has bash 3.2 and BSD's commands.
SHELL = {
    r"\b(mapfile|readarray)\b": "a `while read` loop",
    r"\b(declare|local|readonly|typeset) +-[a-zA-Z]*[Agnlu]": "a plain variable, or a function",
    r"\bwait +-n\b|\bcoproc\b": "`wait PID`",
    r"&>>|\|&": "`2>&1`",
    r";;?&": "`;;`",
    r"\$\{\w+(\[[^]]*\])?(,|\^|@[A-Za-z]\})": "tr or printf",
    r"\$\{\w+\[-\d+\]": "an index from the front",
    r"\[\[ +(! +)?-v ": "`-n ${name+set}`",
    r"\b(globstar|lastpipe|inherit_errexit|EPOCHSECONDS|EPOCHREALTIME|BASHPID)\b": "what 3.2 has",
    r"\brealpath\b|\breadlink +-[fem]": "`absolute` of tools/common.sh",
    r"\$\(nproc\)": "`cores` of tools/common.sh",
    r"(^|[\s(])timeout +(-|\d)": "`within` of tools/common.sh",
    r"\benv +(-C|--chdir)": "`cd` in a subshell",
    r"\bmktemp\b[^|;)]* (-p|--\w+)": "a template with the folder in it",
    r"\bsed +(-\w+ +)*-\w*i ": "`sed -i.old`, or a second file",
    r"\bgrep +(-\w+ +)*-\w*P": "`grep -E`",
    r"\bfind\b.* -printf\b|\bstat +-c|\bdate +-d": "flags that POSIX has",
}

STARLARK = {
    r"\bnative\.(cc|sh|py|java)_\w+": "a rule loaded from its module",
    r"(?<![\w.])(py|java)_(binary|library|test)\(": "sh_test, which needs no download",
    r'"@(?!rules_cc//cc:defs\.bzl|rules_shell//shell:sh_(test|binary)\.bzl)\w+//':
        "a file that MODULE.bazel and tools/stand_ins both provide",
    r"\bcfg *= *\"host\"|\bexec_tools\b": "`tools`, or the exec configuration",
}


def is_starlark(path: Path) -> bool:
    return path.name in ("BUILD", "WORKSPACE") or path.suffix in (".bzl", ".bazel")


def line_faults(text: str, rules: dict[str, str]) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(text.splitlines(), 1):
        if not line.lstrip().startswith("#"):
            for pattern, instead in rules.items():
                if found := re.search(pattern, line):
                    yield number, f"`{found[0].strip()}` does not work everywhere; use {instead}"


def package_faults(text: str) -> Iterator[tuple[int, str]]:
    public = text.find("//visibility:public")
    if public >= 0 and "@rules_shell" in text:
        yield (text.count("\n", 0, public) + 1,
               "users of a public target lack rules_shell; give the tests a package of their own")


def faults(path: Path) -> list[tuple[int, str]]:
    text = path.read_text(encoding="utf-8")
    if is_starlark(path):
        return [*line_faults(text, STARLARK), *package_faults(text)]
    return list(line_faults(text, SHELL))


def main(files: list[str]) -> int:
    reports = [f"{file}:{line}: {fault}" for file in files for line, fault in faults(Path(file))]
    for report in reports:
        print(report)
    return 1 if reports else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
