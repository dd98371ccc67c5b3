#!/usr/bin/env python3
"""Counts that are not exact, and failures in sets too large to look at after every request."""

import sys
import unittest

from command_line import PROGRAM, SCRATCH, requests_in, todolist
from planting import EXAMPLE, PlantedBugTest

UNCOUNTED_EQUALITY = ("not self.less(x, node.next.key)", "not x < node.next.key")
# The key 1001 leaves the lists with the Properties, but not as the rules have them.
NEEDLESS_REBUILD = (
    "path, present = self.search(x)\n        if present:\n            self.remove_next(path)",
    "path, present = self.search(x)\n"
    "        if x == 1001:\n"
    "            self.rebuild(self.h)\n"
    "        if present:\n"
    "            self.remove_next(path)",
)


def late_slip(kind, keys, eps=0.2):
    """A trace that erases the absent 1001 between two looks, and then only searches."""
    inserts = [f"insert {2 * (i * 7919 % keys)}" for i in range(keys)]
    searches = [f"lower_bound {key}" for key in range(100)]
    path = SCRATCH / "slip.trace"
    lines = [f"new {kind} {eps}", *inserts, *searches[:3], "erase 1001", *searches]
    path.write_text("\n".join(lines))
    return path


class ExactCounts(PlantedBugTest):
    def test_a_count_that_leaves_comparisons_out(self):
        flags = ("--traces", "0", "--exact-counts")
        result = self.judge(*UNCOUNTED_EQUALITY, *flags)
        self.expect(result, 1, "reported 1 for 'insert 1', but the full search makes 2")
        self.expect(result, 1, "L_0: 1 < 1, the test for equality", "Replay it with --exact-counts")
        self.expect(self.judge(*UNCOUNTED_EQUALITY, *flags, "--any-shape"), 1, "port's own lists")

    def test_without_the_flag_it_passes_and_is_told_so(self):
        result = self.judge(*UNCOUNTED_EQUALITY, "--traces", "0", "--kind", "plain")
        self.expect(result, 0, "PASSED", "add --exact-counts", "add --large", "the working kind")
        self.expect(result, 0, "Not checked: memory")

    def test_a_count_that_is_too_high_but_within_the_bound(self):
        bug = ("*_, last = self.descend(x)", "*_, last = self.descend(x); self.comparisons |= 1")
        result = self.judge(*bug, "--traces", "0", "--exact-counts", "--kind", "working")
        self.expect(result, 1, "count is not exact", "for 'lower_bound")

    def test_another_shape_is_held_to_its_own_lists(self):
        shape = ("(self.first_within_limit())", "(self.h)")
        result = self.judge(*shape, "--traces", "2", "--exact-counts", "--any-shape")
        self.expect(result, 0, "the full search's counts")

    def test_a_layout_that_saves_comparisons_is_not_exact(self):
        port = ("--", PROGRAM, "run", "--layout", "packed")
        self.expect(todolist("conform", "--exact-counts", *port), 1, "count is not exact")


class Reports(PlantedBugTest):
    def test_the_request_that_went_wrong_is_blamed_and_the_report_is_short(self):
        for kind, eps, flags in (("plain", 0.9, ()), ("working", 0.2, ("--large",))):
            with self.subTest(kind):
                flags += ("--shrink", "0", "--replay")
                result = self.judge(*NEEDLESS_REBUILD, *flags, late_slip(kind, 150, eps))
                self.expect(result, 1, "go wrong at 'erase 1001', which leaves n = 150")
                self.expect(result, 1, "should change nothing", "..] of ", "Lists left out")
                self.assertEqual(requests_in(result.out)[-2:], ["erase 1001", "lists"])
                self.assertNotIn("linked", result.out)
                self.assertLess(len(result.out), 4500, result.out)

    def test_a_wrong_answer_is_traced_to_the_lists_that_caused_it(self):
        bug = ("self.raise_successor(path)", "self.raise_successor(path) if self.n < 99 else 0")
        path = SCRATCH / "erases.trace"
        lines = [f"insert {key}" for key in range(130)] + [f"erase {key}" for key in range(60, 70)]
        path.write_text("\n".join(lines))
        result = self.judge(*bug, "--shrink", "0", "--replay", path)
        self.expect(result, 1, "go wrong at 'erase 60'")

    def test_a_wrong_room_is_shown_beside_the_right_one(self):
        bug = ("(1 / self.epsilon + 1)", "(1 + self.epsilon) / self.epsilon")
        result = self.judge(*bug, "--kind", "working")
        self.expect(result, 1, "no settle rule applies", "|L_0| = 6 and room(0) = 6")

    def test_a_wrong_height_is_named(self):
        result = self.judge("n <= self.cap(i)", "n < self.cap(i)", "--kind", "plain")
        self.assertRegex(result.out, r"the port has h = \d+, but the reference has h = \d+")

    def test_a_working_report_shows_q(self):
        result = self.judge("favoured_in(j - 1)", "favoured_in(j)", "--kind", "working")
        self.expect(result, 1, "Q should be, newest first: ")
        accessed = [r.split()[1] for r in requests_in(result.out) if r.startswith("insert")]
        self.assertIn("newest first: " + " ".join(reversed(accessed)) + "\n", result.out)
        self.assertRegex(result.out, r"Key \d+ is at position \d+ in Q, and cap\(\d+\) is \d+")


class Replays(PlantedBugTest):
    def test_a_kind_that_leaves_nothing_to_play(self):
        call = ("conform", "--kind", "working", "--replay", "-", "--", sys.executable, EXAMPLE)
        result = todolist(*call, stdin="insert 1")
        self.expect(result, 2, "are for the plain kind, which --kind working leaves out")

    def test_pipelined_requests_blame_the_one_that_had_no_reply(self):
        bug = ("todolist.erase(x) else", "todolist.erase(x + 0 // (x - 1001)) else")
        result = self.judge(*bug, "--large", "--shrink", "0", "--replay", late_slip("plain", 150))
        self.expect(result, 1, "before it replied to 'erase 1001'", "ZeroDivisionError")
        self.assertEqual(requests_in(result.out)[-1], "erase 1001")


if __name__ == "__main__":
    unittest.main()
