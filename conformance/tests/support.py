#!/usr/bin/env python3
"""Runs the module of tests that is named, and lets them call the built command line."""

import ast
import os
import subprocess
import sys
import unittest
from collections.abc import Sequence
from pathlib import Path

PROGRAM = str(Path("conformance/todolist").absolute())
SCRATCH = Path(os.environ["TEST_TMPDIR"])
Result = subprocess.CompletedProcess[str]
os.environ |= {"TMPDIR": str(SCRATCH), "PYTHONPATH": "conformance/example"}


def todolist(flags: str, *more: str | Path, stdin: str = "", **environment: str) -> Result:
    call = [PROGRAM, *flags.split(), *more]
    environment = os.environ | environment
    return subprocess.run(call, input=stdin, capture_output=True, text=True, env=environment)


def requests_in(trace: str) -> list[str]:
    return [request for line in trace.splitlines() if (request := line.partition("#")[0].strip())]


def manual(page: str) -> str:
    return Path(f"docs/{page}.md").read_text(encoding="utf-8")


class CommandLineTest(unittest.TestCase):
    example = Path("conformance/example/todolist.py")

    def expect(self, result: Result, status: int, *phrases: str) -> str:
        """A refusal is on standard error, and a result or verdict on standard output."""
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        for phrase in phrases:
            self.assertIn(phrase, result.stderr if status == 2 else result.stdout)
        return result.stdout

    def planted(self, right: str = "", wrong: str = "") -> tuple[str | Path, ...]:
        """The command that starts a copy of the example with this mistake in it."""
        source = self.example.read_text()
        self.assertTrue(not right or source.count(right) == 1, f"it no longer fits: {right}")
        ast.parse(source := source.replace(right, wrong))
        (SCRATCH / "port.py").write_text(source)
        return (sys.executable, "-S", SCRATCH / "port.py")

    def judge(self, bug: Sequence[str], flags: str = "", *words: str, **more: str) -> Result:
        """It plays no random traces unless the flags ask for some."""
        flags += "" if "--traces" in flags else " --traces 0"
        return todolist(f"conform {flags} --", *self.planted(*bug[:2]), *words, **more)


if __name__ == "__main__":
    unittest.main(module=sys.argv.pop(1))
