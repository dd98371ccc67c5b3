#!/usr/bin/env python3
"""The data of tools/mutate fits today's sources, though the tool itself is too slow for CI."""

import unittest
from pathlib import Path

from verification.mechanical import mechanical_mutants
from verification.mutate import explained_survivors
from verification.planted import planted_bugs


class StillApply(unittest.TestCase):
    def test_every_planted_bug(self):
        self.assertGreaterEqual(len(planted_bugs(Path.cwd())), 60)

    def test_every_explained_survivor(self):
        names = {mutant.name for mutant in mechanical_mutants(Path.cwd())}
        self.assertEqual(explained_survivors().keys() - names, set(),
                         "these lines have changed: take them out of survivors.toml")


if __name__ == "__main__":
    unittest.main()
