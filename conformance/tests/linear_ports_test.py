#!/usr/bin/env python3
"""Ports with the right lists and linear time fail. This takes minutes, so run it by name.

Load can only put a verdict off to a larger size. growth_test.cc tests the margins.
"""

import unittest

from planting import PlantedBugTest

LARGE = ("--traces", "0", "--large")


class Growth(PlantedBugTest):
    def test_lengths_are_recounted(self):
        bug = ("return self.levels[-1].size", "return sum(1 for _ in self.levels[-1])")
        result = self.judge(*bug, "--kind", "plain", *LARGE)
        self.expect(result, 1, "grows linearly", "second run")

    def test_all_of_q_is_labelled(self):
        bug = (
            "return set(islice(self.queue, self.thresholds.cap(i)))",
            "return {x for at, x in enumerate(self.queue) if at < self.thresholds.cap(i)}",
        )
        self.expect(self.judge(*bug, "--kind", "working", *LARGE), 1, "grows linearly")


if __name__ == "__main__":
    unittest.main()
