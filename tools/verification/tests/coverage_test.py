#!/usr/bin/env python3
"""What tools/coverage chooses to run and to report. The measuring itself is llvm-cov's."""

import re
import unittest
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from verification import coverage
from verification.targets import ToolError


class Choices(unittest.TestCase):
    def test_reports_the_code_and_not_its_tests(self):
        for path in ("src/todolist/linked_set.h", "harness/checks.cc", "harness/trace.cc"):
            self.assertIsNone(re.search(coverage.NOT_MEASURED, path), path)
        for path in ("src/tests/support/subject.h", "proptests/seed.h", "fuzz/journal.cc",
                     "harness/text/protocol_test.cc", "harness/text/testing.h"):
            self.assertIsNotNone(re.search(coverage.NOT_MEASURED, path), path)

    def test_refuses_a_pattern_that_matches_no_test(self):
        tests = [SimpleNamespace(label="//fuzz:plain_corpus_test")]
        with mock.patch.object(coverage, "copy_project", return_value=tests):
            with self.assertRaisesRegex(ToolError, r"no test's label matches //bench:\*"):
                coverage.report_coverage(Path("unused"), ["//bench:*"], 1)


if __name__ == "__main__":
    unittest.main()
