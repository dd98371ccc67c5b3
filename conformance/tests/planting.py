"""Judges a copy of an example port that has a bug planted in it."""

import sys
from pathlib import Path

from command_line import SCRATCH, CommandLineTest, Result, todolist

EXAMPLE = Path("conformance/example/todolist.py")


class PlantedBugTest(CommandLineTest):
    example = EXAMPLE

    def judge(self, right: str, wrong: str, *flags: str | Path, **environment: str) -> Result:
        return todolist("conform", *flags, "--", *self.planted(right, wrong), **environment)

    def planted(self, right: str, wrong: str) -> tuple[str | Path, ...]:
        source = self.example.read_text()
        self.assertEqual(source.count(right), 1, f"the bug no longer fits: {right}")
        copy = SCRATCH / "port.py"
        copy.write_text(source.replace(right, wrong))
        return (sys.executable, "-S", copy)
