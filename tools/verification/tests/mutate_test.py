#!/usr/bin/env python3
"""How tools/mutate makes mutants and judges them. A stand-in takes the compiler's place."""

import sys
import tempfile
import unittest
from pathlib import Path

from verification import process
from verification.builder import Builder, BuildError
from verification.mechanical import mutants_of, shuffled
from verification.mutant import Mutant
from verification.mutate import failures, named
from verification.planted import planted_bugs
from verification.targets import Test, ToolError, Unit
from verification.trial import Court, Verdict


class InScratch(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.tree = self.scratch / "tree"
        (self.tree / "src").mkdir(parents=True)
        self.source = self.tree / "src/a.h"
        self.source.write_text("sound code")


class Mechanical(unittest.TestCase):
    def mutated(self, line):
        text = "{\n  " + line
        return {mutant.apply(text)[4:] for mutant in mutants_of("a.h", text)}

    def test_changes_operators_constants_and_statements(self):
        self.assertEqual(self.mutated("if (!a < 1) ++b;"), {
            "if (a < 1) ++b;", "if (!a <= 1) ++b;", "if (!a < 0) ++b;", "if (!a < 1) --b;", ""})

    def test_leaves_types_declarations_comments_and_text(self):
        for line in ("std::vector<T*>&& x2 = f(y);", "void operator++();", "// a < 1",
                     'auto s = "a + 1";', "list() = default;", "double d = 0.5;"):
            self.assertEqual(self.mutated(line), set(), line)

    def test_a_sample_depends_on_the_seed_and_not_on_other_lines(self):
        def sample(text, seed):
            return [mutant.name for mutant in shuffled(list(mutants_of("a.h", text)), seed)]

        text = "{\n" + "  x = a + 1;\n" * 5
        self.assertEqual(len(set(sample(text, 1))), 15)
        self.assertEqual(sample(text, 1), sample("// More.\n" + text, 1))
        self.assertNotEqual(sample(text, 1), sample(text, 2))


class Planted(InScratch):
    def plant(self, old, new="bad"):
        (self.scratch / "bugs.toml").write_text(
            f"[Order.bug]\nfile = 'src/a.h'\nold = '{old}'\nnew = '{new}'")
        return planted_bugs(self.tree, self.scratch)

    def test_applies_once_or_is_refused(self):
        self.assertEqual(self.plant("code")[0].apply("sound code"), "sound bad")
        self.assertRaisesRegex(ToolError, "bug no longer applies.* 0 times", self.plant, "gone")
        self.assertRaisesRegex(ToolError, "bug no longer applies.* 2 times", self.plant, "o")
        self.assertRaisesRegex(ToolError, "changes nothing", self.plant, "code", "code")

    def test_is_chosen_by_name_or_group(self):
        bugs = self.plant("code")
        self.assertEqual(named(["b*", "Order"], bugs, []), bugs)
        self.assertRaisesRegex(ToolError, "no mutant or group", named, ["other"], bugs, [])


class StandIn(Builder):
    """A program is a copy of src/a.h. A test fails if that has the test's label in it."""

    def __init__(self, tree):
        self.tree, self.cache, self.locks = tree, tree.parent, {}
        self.version = self.compiler = ""

    def inputs(self, unit):
        return ["src/a.h"]

    def compile(self, unit, tree, output):
        if "garbage" in (text := (tree / "src/a.h").read_text()):
            raise BuildError("garbage")
        output.write_text(text)

    def link(self, test, changed, program):
        program.write_text((changed.get(test.units[0]) or self.tree / "src/a.h").read_text())

    def run(self, test, program, env, seconds):
        return process.Outcome(test.label not in program.read_text(), False, len(test.label), "")


class Trial(InScratch):
    def judge(self, new, every_layer=False):
        units = (Unit("a.cc", ()),)
        tests = [Test("slowest", units, tags=("corpus",)), Test("quick", units)]
        court = Court(StandIn(self.tree), tests, every_layer)
        court.pass_unchanged({"src/a.h"}, jobs=1)
        return court.judge(Mutant("bug", "Order", "src/a.h", 0, "sound", new))

    def test_the_quickest_test_to_fail_names_the_layer(self):
        self.assertEqual(self.judge("slowest").caught_by, {"fuzz corpus": "slowest"})
        self.assertEqual(self.judge("slowest quick").caught_by, {"examples": "quick"})
        self.assertEqual(len(self.judge("slowest quick", every_layer=True).caught_by), 2)
        self.assertEqual(self.source.read_text(), "sound code")

    def test_neither_a_survivor_nor_a_build_error_is_a_catch(self):
        for verdict in (self.judge("subtle"), self.judge("quick garbage")):
            self.assertEqual(failures([verdict], [verdict.mutant], {}), ["bug"])

    def test_a_mechanical_mutant_fails_the_run_only_by_surviving_unexplained(self):
        survivor = self.judge("subtle")
        self.assertEqual(failures([survivor], [], {}), ["bug"])
        self.assertEqual(failures([survivor], [], {"bug": "equivalent"}), [])
        self.assertEqual(failures([Verdict(survivor.mutant, build_error="no")], [], {}), [])

    def test_together_each_is_caught_only_by_what_it_fails_alone(self):
        self.source.write_text("0123456")
        tests = [Test(label, (Unit("a.cc", ()),)) for label in ("quick", "slowest")]
        court = Court(StandIn(self.tree), tests, every_layer=False)
        court.pass_unchanged({"src/a.h"}, jobs=1)
        changes = [(0, "qu"), (1, "ick"), (2, "slowest"), (3, "garbage"), (4, "subtle"),
                   (6, "quick"), (6, "overlapping")]
        verdicts = [Verdict(Mutant(new, "Order", "src/a.h", at, str(at), new))
                    for at, new in changes]
        court.judge_together(verdicts, jobs=2)
        self.assertEqual([[*one.caught_by.values()] for one in verdicts],
                         [[], [], ["slowest"], [], [], ["quick"], []])
        self.assertEqual([one.mutant.name for one in verdicts if one.build_error], ["garbage"])

    def test_the_unchanged_sources_must_pass_whatever_an_earlier_run_found(self):
        self.judge("subtle")
        self.source.write_text("sound quick")
        self.assertRaisesRegex(ToolError, "quick fails as the sources are", self.judge, "subtle")


class Limits(InScratch):
    def python(self, code):
        return process.run([sys.executable, "-c", code], self.tree, {}, seconds=1)

    def test_a_sound_program_passes(self):
        outcome = self.python("print('done')")
        self.assertEqual((outcome.passed, outcome.output), (True, "done\n"))

    def test_a_hang_is_cut_short(self):
        outcome = self.python("while True: pass")
        self.assertEqual((outcome.passed, outcome.out_of_time), (False, True))

    def test_memory_runs_out(self):
        outcome = self.python(f"bytes({2 * process.MOST_MEMORY})")
        self.assertEqual((outcome.passed, outcome.out_of_time), (False, False))
        self.assertIn("MemoryError", outcome.output)


if __name__ == "__main__":
    unittest.main()
