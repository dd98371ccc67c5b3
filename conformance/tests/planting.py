"""Judges a copy of the example port that has a bug planted in it."""

import sys
from pathlib import Path

from command_line import SCRATCH, CommandLineTest, Result, todolist

EXAMPLE = Path("conformance/example/todolist.py")


class PlantedBugTest(CommandLineTest):
    def judge(self, right: str, wrong: str, *flags: str | Path, **environment: str) -> Result:
        source = EXAMPLE.read_text()
        self.assertEqual(source.count(right), 1, f"the bug no longer fits: {right}")
        copy = SCRATCH / "port.py"
        copy.write_text(source.replace(right, wrong))
        return todolist("conform", *flags, "--", sys.executable, "-S", copy, **environment)
