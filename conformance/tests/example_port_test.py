#!/usr/bin/env python3
"""The example port passes, and each copy of it with a planted bug is caught."""

import re
import sys
import unittest
from pathlib import Path

from command_line import SCRATCH, requests_in, todolist
from planting import EXAMPLE, PlantedBugTest

# The rule that each bug breaks: (the right text, the wrong text, what the report must say).
BUGS = {
    "cap is a floor": ("floor(self.p(i))", "ceil(self.p(i))", "Height"),
    "room's formula": ("(1 / self.epsilon + 1)", "(1 + self.epsilon) / self.epsilon", "room(0)"),
    "H's boundary": ("n <= self.cap(i)", "n < self.cap(i)", "Lists differ"),
    "epsilon is used": ("(float(epsilon))", "(0.2)", "Height"),
    "keys have 64 bits": ("return a < b", "return float(a) < float(b)", "Answer"),
    "no key is reserved": ("if key is None else", "if not key else", "Answer"),
    "one comparison a list": (
        "node = self.step(node.down, x)",
        "node = self.step(self.step(node.down, x), x)",
        "Comparisons",
    ),
    "comparisons are counted": ("self.comparisons += 1", "pass", "does not count"),
    "insert reaches every list": ("reversed(range(self.h))", "range(self.h - 1, 0, -1)", "L_0"),
    "erase reaches every list": ("levels), reversed", "levels[-1:]), reversed", "Property 2"),
    "the successor rises": ("self.raise_successor(path)", "pass", "Lists differ"),
    "the greatest key has no successor": ("if path[-1].next:", "if True:", "AssertionError"),
    "rule 1 grows": ("if self.too_short():", "if False:", "before it replied to 'insert 2'"),
    "rule 1 grows far enough": ("least_height(self.n))", "least_height(0) + self.h + 1)", "Height"),
    "rule 1 shrinks": ("elif self.too_tall():", "elif False:", "Height"),
    "rule 1 shrinks to H + 1": ("least_height(self.n) + 1)", "least_height(self.n))", "rule 1"),
    "rule 2 applies": ("> 4 * self.n", "> 9 * self.n", "rule 2"),
    "rule 2's boundary": ("> 4 * self.n", ">= 4 * self.n", "Lists differ"),
    "rule 2 comes before rule 3": (
        "elif self.too_many_nodes():",
        "elif self.too_many_nodes() and not self.top_too_long():",
        "rule 2",
    ),
    "rule 3 applies": ("> self.limit(0)", "> self.limit(0) + 1", "Property 1"),
    "rule 3 starts at the first list": ("(self.first_within_limit())", "(self.h)", "rule 3"),
    "rule 3's boundary": ("<= self.limit(i))", "< self.limit(i) or i == self.h)", "rule 3"),
    "rebuild takes even places": ("[j], 1, None, 2)", "[j], 0, None, 2)", "Lists differ"),
}
WORKING_BUGS = {
    "L_0 is scanned": ("while node.next and self.less", "if node.next and self.less", "Answer"),
    "equality in L_h": (" or i == self.h\n", "\n", "Answer"),
    "equality in square lists": ("math.isqrt(i) ** 2 == i or i", "i", "Comparisons"),
    "a hit is an access": ("if present:\n            self.access(path, x)", "pass", "Property 5"),
    "inserting a present key is an access": (
        "self.access(path, x)\n        return not",
        "    self.access(path, x)\n        return not",
        "Property 5",
    ),
    "an access moves to the front": ("move_to_end(x, last=False)", "move_to_end(x)", "Property 5"),
    "an erased key leaves Q": ("del self.queue[x]", "pass", "Lists differ"),
    "the successor keeps its place in Q": (
        "del self.queue[x]",
        "del self.queue[x]; [*map(self.put_first, sorted(k for k in self.queue if k > x)[:1])]",
        "Lists differ",
    ),
    "there is no rule 2": ("return False\n", "return super().too_many_nodes()\n", "Lists differ"),
    "a rebuild waits for Property 1": (
        "self.settle()\n\n    def put_first",
        "self.settle(); self.rebuild(self.h)\n\n    def put_first",
        "no settle rule applies",
    ),
    "a rebuild starts within room": (
        "level.size <= self.limit(i))",
        "level.size <= (2 - self.thresholds.epsilon / 2) ** i)",
        "rule 3",
    ),
    "positions up to cap(j - 1)": ("favoured_in(j - 1)", "favoured_in(j)", "Lists differ"),
    "labels are cleared": (
        "return set(islice(self.queue, self.thresholds.cap(i)))",
        "labels = vars(self).setdefault('labels', {})\n"
        "        labels.update(zip(islice(self.queue, self.thresholds.cap(i)), count(1)))\n"
        "        return {x for x, at in labels.items() if at <= self.thresholds.cap(i)}",
        "Lists differ",
    ),
    "recent keys are favoured": ("node.key in favoured or not taken", "not taken", "Property 5"),
    "a gap is closed": ("node.key in favoured or not taken", "node.key in favoured", "Property 3"),
    "the first key closes no gap": ("taken = True ", "taken = False ", "Lists differ"),
}


class ExamplePort(PlantedBugTest):
    def test_it_passes(self):
        result = todolist(
            "conform", "--traces", "50", "--exact-counts", "--", sys.executable, EXAMPLE
        )
        self.expect(result, 0, "PASSED", "the full search's counts")
        self.assertNotIn("--exact-counts", result.out)

    def test_the_vectors_alone_catch_each_bug(self):
        for flags, bugs in (((), BUGS), (("--kind", "working"), WORKING_BUGS)):
            for rule, (right, wrong, phrase) in bugs.items():
                with self.subTest(rule):
                    result = self.judge(right, wrong, "--traces", "0", *flags)
                    self.expect(result, 1, "shrunk from conformance/vectors/", phrase)
                    self.assertLessEqual(len(requests_in(result.out)), 30, result.out)

    def test_a_report_shows_the_lists_and_replays(self):
        bug = BUGS["rule 3 applies"][:2]
        report = self.judge(*bug).out
        self.assertRegex(report, r"before settling +expected +the port\n# L_0 .* <- differs")
        self.assertIn(report, Path("docs/porting.md").read_text(encoding="utf-8"))
        self.expect(todolist("run", stdin=report), 0)
        saved = SCRATCH / "failure.trace"
        saved.write_text(report)
        self.expect(self.judge(*bug, "--replay", saved), 1, "Property 1")

    def test_the_port_of_the_walk_through_passes(self):
        manual = Path("docs/porting.md").read_text(encoding="utf-8")
        port = SCRATCH / "my_port.py"
        port.write_text("".join(re.findall(r"(?ms)^```python\n(.*?)^```", manual)[:4]))
        flags = ("--kind", "plain", "--exact-counts")
        result = todolist("conform", *flags, "--", sys.executable, port)
        self.expect(result, 0, "PASSED")
        self.assertIn(result.out, manual)

    def test_random_traces_find_what_the_vectors_miss(self):
        bug = ("present\n\n    def erase", "present or self.n > 40\n\n    def erase")
        self.expect(self.judge(*bug, "--kind", "plain", "--traces", "0"), 0)
        result = self.judge(*bug, "--kind", "plain", "--seed", "7")
        self.expect(result, 1, "random plain trace", "--seed 7", "Answer")
        self.assertEqual(len(requests_in(result.out)), 43)  # new, 41 keys and one of them again

    def test_state_that_outlives_new_is_shown_with_both_starts(self):
        result = self.judge(
            "todolist = KINDS[kind](float(epsilon))",
            "todolist = todolist if todolist.n else KINDS[kind](float(epsilon))",
        )
        self.expect(result, 1, "Property 4")
        verbs = [request.split()[0] for request in requests_in(result.out)]
        self.assertEqual(verbs, ["new", "insert", "new", "lists"])

    def test_any_shape_asks_for_the_properties_alone(self):
        flags = ("--any-shape", "--traces", "2")
        self.expect(self.judge(*BUGS["rule 3 starts at the first list"][:2], *flags), 0, "PASSED")
        for right, wrong, phrase in (
            BUGS["rule 3 applies"],
            BUGS["rule 2 applies"][:2] + ("Space",),
            WORKING_BUGS["recent keys are favoured"],
        ):
            self.expect(self.judge(right, wrong, *flags), 1, phrase, "one valid shape")

    def test_kind_leaves_the_other_kind_alone(self):
        bug = (', "working": WorkingTodolist', "")
        self.expect(self.judge(*bug, "--kind", "plain", "--traces", "2"), 0, "PASSED")
        self.expect(self.judge(*bug), 1, "before it replied to 'new working 0.2'")


if __name__ == "__main__":
    unittest.main()
