#!/usr/bin/env python3
"""How tools/coverage merges, excuses and counts."""

import json
import unittest

from verification.coverage import figures, is_measured
from verification.tally import FileTally, Tally, report_on

SOURCE = """\
int f(int x) {
  // Not covered: never negative.
  if (x < 0) {
    ++x;
  } else {
    --x;
  }
  return x;  // Not covered: stale.
}
int g(auto x) { return x; }
"""


def export(*records):
    return json.dumps({"data": [{"files": [{"filename": "a.h", "branches": records}]}]})


class Coverage(unittest.TestCase):
    def test_any_test_or_instantiation_is_enough(self):
        tally = Tally()
        tally.add_lines("SF:a.h\nDA:1,5\nDA:2,0\nDA:3,0\nSF:b.h\nDA:3,1\n")
        tally.add_lines("SF:a.h\nDA:1,0\nDA:2,10\nDA:3,0\n")
        tally.add_branches(export([1, 2, 1, 4, 7, 0], [1, 2, 1, 4, 0, 0], [1, 6, 1, 9, 0, 1]))
        tally.add_branches(export([1, 2, 1, 4, 0, 3], [2, 1, 2, 5, 0, 0]))
        self.assertEqual(tally.files["a.h"].lines, {1: True, 2: True, 3: False})
        self.assertEqual([key for key, taken in tally.files["a.h"].branches.items() if not taken],
                         [(1, 6, 1, 9, True)])

    def test_gaps_excuses_and_figures(self):
        report = report_on(SOURCE, FileTally(
            {1: True, 3: True, 4: False, 6: False, 8: True},
            {(3, 7, 3, 12, True): False, (3, 7, 3, 12, False): True}))
        self.assertEqual([(gap.line, gap.text, gap.excuse) for gap in report.gaps], [
            (3, "never true: x < 0", "never negative."),
            (4, "never run: ++x;", "never negative."),
            (6, "never run: --x;", None),
            (10, "never compiled: int g(auto x) { return x; }", None)])
        self.assertEqual(report.idle_excuses, [8])
        self.assertEqual(" ".join(figures([report], is_branch=False).split()),
                         "3 of 6, 50.0%; without the 1 excused, 60.0%")

    def test_an_excuse_at_the_head_of_an_arm_covers_it(self):
        source = "#if A\n// Not covered: A.\nreturn 1;\nreturn 2;\n#else\nreturn 3;\n#endif\n"
        self.assertEqual([gap.excuse for gap in report_on(source, FileTally()).gaps],
                         ["A.", "A.", None])

    def test_tests_are_not_measured(self):
        paths = ["src/todolist/a.h", "src/tests/a.h", "harness/text/a.cc", "proptests/a.cc",
                 "harness/text/a_test.cc"]
        self.assertEqual([*filter(is_measured, paths)],
                         ["src/todolist/a.h", "harness/text/a.cc"])


if __name__ == "__main__":
    unittest.main()
