"""Calls the built command line, for tests that Bazel starts at the root of their runfiles."""

import os
import subprocess
import unittest
from dataclasses import dataclass
from pathlib import Path

PROGRAM = str(Path("conformance/todolist").absolute())
SCRATCH = Path(os.environ["TEST_TMPDIR"])


@dataclass
class Result:
    status: int
    out: str
    err: str


def todolist(*arguments: str | Path, stdin: str | bytes = "", **environment: str) -> Result:
    done = subprocess.run(
        [PROGRAM, *arguments],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env=os.environ | environment,
        check=False,
    )
    return Result(done.returncode, done.stdout.decode(), done.stderr.decode())


def requests_in(trace: str) -> list[str]:
    lines = (line.partition("#")[0].strip() for line in trace.splitlines())
    return [line for line in lines if line]


class CommandLineTest(unittest.TestCase):
    def expect(self, result: Result, status: int, *phrases: str) -> None:
        """A refusal is on standard error, and a result or verdict on standard output."""
        self.assertEqual(result.status, status, result.out + result.err)
        for phrase in phrases:
            self.assertIn(phrase, result.err if status == 2 else result.out)
