#!/usr/bin/env python3
"""Bugs that show only at size are caught. The sizes are as small as the bugs allow."""

import re
import sys
import unittest
from pathlib import Path

from command_line import SCRATCH, requests_in, todolist
from planting import EXAMPLE, PlantedBugTest


def large(kind, keys):
    return ("--kind", kind, "--traces", "0", "--shrink", "0", "--large", "--large-keys", str(keys))


class DefaultTraces(PlantedBugTest):
    def test_a_fixed_array_of_lists(self):
        bug = ("for _ in range(h)]", "for _ in range(min(h, 63))]")
        for kind in ("plain", "working"):
            result = self.judge(*bug, "--kind", kind, "--shrink", "0")
            self.expect(result, 1, f"random {kind} trace 25", "IndexError")


class LargeTraces(PlantedBugTest):
    def test_the_example_passes(self):
        flags = ("--traces", "0", "--exact-counts", "--large", "--large-keys", "300")
        result = todolist("conform", *flags, "--", sys.executable, EXAMPLE)
        self.expect(result, 0, "PASSED", "leave out --large-keys")
        self.assertRegex(result.out, r"keys +plain 0.2 +working 0.2 .* working 0.001\n128 +\d")

    def test_a_narrow_counter(self):
        bug = ("self.size += 1", "self.size = (self.size + 1) % 4096")
        result = self.judge(*bug, *large("plain", 5000), TMPDIR=str(SCRATCH))
        self.expect(result, 1, "which leaves n = 4,096", "Replay it with --large")
        self.assertLess(len(result.out), 5000, result.out)

        saved = Path(re.search(r"saved in (.*)", result.out)[1])
        self.assertEqual(saved.parent, SCRATCH)
        self.assertGreater(len(requests_in(saved.read_text())), 10_000)
        again = self.judge(*bug, "--large", "--shrink", "0", "--replay", saved, TMPDIR="/absent")
        self.expect(again, 1, "which leaves n = 4,096")
        self.assertEqual(requests_in(again.out), requests_in(saved.read_text()))

    def test_recursion_along_a_list(self):
        bug = (
            "        return islice(self.levels[j], 1, None, 2)",
            "        def evens(node):\n"
            "            return [node.next, *evens(node.next.next)] if node and node.next else []\n"
            "        return evens(self.levels[j].sentinel.next)",
        )
        self.expect(self.judge(*bug, *large("plain", 3000)), 1, "large trace", "RecursionError")

    def test_thresholds_with_too_few_digits(self):
        bug = (
            "self.powers[-1] * (2 - self.epsilon)",
            "float(f'{self.powers[-1] * (2 - self.epsilon):.6}')",
        )
        result = self.judge(*bug, *large("plain", 1600))
        self.expect(result, 1, "large trace 'plain 0.9'", "which leaves n = 1,539")


if __name__ == "__main__":
    unittest.main()
