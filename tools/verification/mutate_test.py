"""How tools/mutate makes mutants and judges them, and that its data fits today's sources."""

import tempfile
import unittest
from pathlib import Path

from verification.builder import Builder
from verification.mutants import (Mutant, explained_survivors, mechanical_mutants, mutants_of,
                                  planted_bugs)
from verification.targets import FOLDERS, ROOT, Program, ToolError, Unit
from verification.trial import Court

HEADER = "int sum = 2 + 2; int unread = 0; bool go_on = false;"


class Mutants(unittest.TestCase):
    def test_only_operators_constants_and_statements_change(self):
        def changes(line):
            return {mutant.old: mutant.new for mutant in mutants_of("a.h", "{\n  " + line)}

        line = "if (!a < 1) ++b;"
        self.assertEqual(changes(line), {"!": "", "<": "<=", "1": "0", "++": "--", line: ""})
        for line in ("std::vector<T*>&& x2 = f(y);", "void operator++();", "// a < 1",
                     'auto s = "a + 1";', "list() = default;", "double d = 0.5;"):
            self.assertEqual(changes(line), {}, line)

    def test_the_planted_bugs_and_the_explained_survivors_still_apply(self):
        bugs = [*planted_bugs(ROOT), Mutant("control", "", "BUILD", "absent text", "")]
        self.assertEqual([bug.name for bug in bugs if not bug.applies_to(ROOT)], ["control"])
        names = {mutant.name for mutant in mechanical_mutants(ROOT)}
        self.assertEqual(explained_survivors(ROOT).keys() - names, set(), "see survivors.toml")


class Trial(unittest.TestCase):
    def test_each_mutant_gets_its_own_verdict(self):
        tree = Path(self.enterContext(tempfile.TemporaryDirectory())) / "tree"
        for folder in FOLDERS:
            (tree / folder).mkdir(parents=True)
        (tree / "src/a.h").write_text(HEADER)
        (tree / "src/a.cc").write_text('#include <cstddef>\n#include "a.h"\n'
                                       "int main() { while (go_on) {} return sum - 4; }")
        test = Program("//src:a_test", (Unit("src/a.cc"),))
        court = Court(Builder(tree), [test])
        mutants = [Mutant(new, "", "src/a.h", old, new, HEADER.index(old))
                   for old, new in [("+", "-"), ("0", "1"), ("bool", "junk"), ("false", "true")]]
        verdicts = [court.judge(mutant) for mutant in mutants]
        self.assertEqual([one.caught_by.get("examples") for one in verdicts],
                         ["//src:a_test", None, None, "//src:a_test (out of time)"])
        self.assertEqual([one.mutant.new for one in verdicts if one.fails_the_run({})], ["1"])
        self.assertFalse(verdicts[1].fails_the_run({"1": "equivalent"}))
        self.assertTrue(court.judge(Mutant("bug", "", "src/a.h", "bool", "x")).fails_the_run({}))
        (tree / "src/a.h").write_text(HEADER.replace("2 + 2", "2 + 3"))
        self.assertRaisesRegex(ToolError, "fails as the sources are", court.judge, mutants[1])


if __name__ == "__main__":
    unittest.main()
