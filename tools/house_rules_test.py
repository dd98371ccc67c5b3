#!/usr/bin/env python3
"""Each of the house rules objects to its fault, and passes the line to write in its place."""

import tempfile
import unittest
from pathlib import Path

from house_rules import faults

SHELL = {
    "mapfile -t names <list": "while read -r name; do :; done <list",
    "local -A groups": "local -a groups",
    "wait -n": 'wait "$pid"',
    "make &>>log": "make &>log",
    "case $1 in a) b ;& esac": "case $1 in a) b ;; esac &",
    'echo "${name,,}"': 'echo "${name:-a,b}"',
    'echo "${names[-1]}"': 'echo "${names[1]}"',
    "[[ -v name ]]": "command -v name",
    "shopt -s globstar": "shopt -s nullglob",
    'realpath -m "$1"': '# realpath -m "$1"',
    'make -j "$(nproc)"': 'make -j "$(cores)"',
    "timeout 5 program": "program -timeout=5",
    "env -C out gnuplot": "env -i gnuplot",
    'mktemp -d -p "$scratch"': 'mktemp -d "$scratch/XXXXXX"',
    "sed -i s/a/b/ file": "sed -i.old s/a/b/ file",
    "grep -oP a": "grep -oE a",
    "stat -c %s file": "wc -c file",
}
STARLARK = {
    "native.sh_test(name = name)": "native.genrule(name = name)",
    'py_test(name = "a")': 'sh_test(name = "a")',
    'load("@rules_cc//cc:cc_test.bzl", "cc_test")': 'load("@rules_cc//cc:defs.bzl", "cc_test")',
    'exec_tools = [":a"]': 'tools = [":a"]',
    '"//visibility:public", "@rules_shell//shell:sh_test.bzl"':
        '"//visibility:private", "@rules_shell//shell:sh_test.bzl"',
}


def lines_at_fault(name, line):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_text(f"\n{line}\n")
        return [number for number, _ in faults(path)]


class HouseRules(unittest.TestCase):
    def test_each_rule(self):
        for name, cases in ("script", SHELL), ("BUILD", STARLARK), ("defs.bzl", STARLARK):
            for bad, good in cases.items():
                with self.subTest(bad):
                    self.assertEqual(lines_at_fault(name, bad), [2])
                    self.assertEqual(lines_at_fault(name, good), [])


if __name__ == "__main__":
    unittest.main()
