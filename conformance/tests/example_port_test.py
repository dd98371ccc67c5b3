"""The example port passes, and each copy of it with a planted bug gets the right report."""

import re
import subprocess
import sys
from pathlib import Path

from support import SCRATCH, CommandLineTest, manual, requests_in, todolist

# The rule that each bug breaks: (the right text, the wrong text, what the report must say).
BUGS = {
    "cap is a floor": ("floor(self.p(i))", "ceil(self.p(i))", "Height"),
    "room's form": ("(1 / self.epsilon + 1)", "(1 + self.epsilon) / self.epsilon", "= 6 and room"),
    "H's boundary": ("n <= self.cap(i)", "n < self.cap(i)", "the reference has h = "),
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
    "the successor rises": ("if path[-1].next:", "if False:", "Lists differ"),
    "the greatest key has no successor": ("if path[-1].next:", "if True:", "AssertionError"),
    "rule 1 grows": ("if self.h < least:", "if False:", "before it replied to 'insert 2'"),
    "rule 1 grows far enough": ("set_height(least)", "set_height(self.h + 1)", "Height"),
    "rule 1 shrinks": ("elif self.h > least + 1:", "elif False:", "Height"),
    "rule 1 shrinks to H + 1": ("set_height(least + 1)", "set_height(least)", "rule 1"),
    "rule 2 applies": ("> 4 * self.n", "> 9 * self.n", "rule 2"),
    "rule 2's boundary": ("> 4 * self.n", ">= 4 * self.n", "Lists differ"),
    "rule 2 comes before rule 3": ("_nodes():", "_nodes() and self.levels[0].size < 2:", "rule 2"),
    "rule 3 applies": ("> self.limit(0)", "> self.limit(0) + 1", "Property 1"),
    "rule 3 starts at the first list": ("next(within)", "self.h", "rule 3"),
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
        "del self.queue[x]; later = sorted(k for k in self.queue if k > x)\n"
        "        if later: self.queue.move_to_end(later[0], last=False)",
        "Lists differ",
    ),
    "there is no rule 2": ("return False\n", "return super().too_many_nodes()\n", "Lists differ"),
    "a rebuild waits for Property 1": (
        "self.settle()\n\n    def forget",
        "self.settle(); self.rebuild(self.h)\n\n    def forget",
        "no settle rule applies",
    ),
    "a rebuild starts within room": (
        "level.size <= self.limit(i))",
        "level.size <= (2 - self.thresholds.epsilon / 2) ** i)",
        "rule 3",
    ),
    "positions up to cap(j - 1)": ("favoured_in(j - 1)", "favoured_in(j)", "Q should be"),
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

UNCOUNTED = ("not self.less(x, node.next.key)", "not x < node.next.key")
OVERCOUNTED = ("*_, last = self.descend(x)", "*_, last = self.descend(x); self.comparisons |= 1")
OWN_SHAPE = BUGS["rule 3 starts at the first list"]
PLAIN_ONLY = (', "working": WorkingTodolist', "")
FEW_LISTS = ("for _ in range(h)]", "for _ in range(min(h, 63))]")
POWER = "self.powers[-1] * (2 - self.epsilon)"
FEW_DIGITS = (POWER, f"float(format({POWER}, '.6'))")
RECURSIVE = (
    "return islice(self.levels[j], 1, None, 2)",
    "evens = lambda at: [at.next, *evens(at.next.next)] if at and at.next else []\n"
    "        return evens(self.levels[j].sentinel.next)",
)
LARGE = "--shrink 0 --large --large-keys"

# (a change to the port, the judge's flags, its exit status, what it must say)
VERDICTS = [
    (UNCOUNTED, "--kind plain", 0, "add --exact-counts", "add --large", "working kind", "memory"),
    (UNCOUNTED, "--exact-counts", 1, "reported 1 for 'insert 1', but the full search makes 2"),
    (UNCOUNTED, "--exact-counts --any-shape", 1, "in the port's own lists", "--exact-counts."),
    (OVERCOUNTED, "--exact-counts --kind working", 1, "count is not exact", "for 'lower_bound"),
    (OWN_SHAPE, "--any-shape --exact-counts --traces 2", 0, "the full search's counts"),
    (BUGS["rule 3 applies"], "--any-shape", 1, "Property 1", "one valid shape"),
    (BUGS["rule 2 applies"], "--any-shape --traces 2", 1, "Space"),
    (WORKING_BUGS["recent keys are favoured"], "--any-shape", 1, "Property 5", "Q should be"),
    (PLAIN_ONLY, "--kind plain", 0),
    (PLAIN_ONLY, "", 1, "before it replied to 'new working 0.2'"),
    (FEW_LISTS, "--kind plain --traces 25 --shrink 0", 1, "random plain trace 25", "IndexError"),
    (RECURSIVE, f"--kind plain {LARGE} 3000", 1, "large trace", "RecursionError"),
    (FEW_DIGITS, f"--kind plain {LARGE} 1600", 1, "large trace 'plain 0.9'", "leaves n = 1,539"),
    ((), f"--exact-counts --traces 10 {LARGE} 300", 0, "--large-keys", "working 0.001\n128 "),
]


class ExamplePort(CommandLineTest):
    def test_the_vectors_alone_catch_each_bug(self):
        for flags, bugs in (("", BUGS), ("--kind working", WORKING_BUGS)):
            for rule, bug in bugs.items():
                with self.subTest(rule):
                    report = self.expect(self.judge(bug, flags), 1, "from conformance/vec", bug[2])
                    self.assertLessEqual(len(requests_in(report)), 30, report)

    def test_verdicts(self):
        for bug, flags, *outcome in VERDICTS:
            with self.subTest(f"{bug} {flags}"):
                self.expect(self.judge(bug, flags), *outcome)

    def test_the_manuals_port_and_reports_are_as_it_says(self):
        text, port = manual("porting"), SCRATCH / "my_port.py"
        port.write_text("".join(re.findall(r"(?ms)^```python\n(.*?)^```", text)))
        result = todolist("conform --kind plain --exact-counts --", sys.executable, port)
        self.assertIn(self.expect(result, 0, "PASSED"), text)
        (SCRATCH / "conformance").symlink_to(Path("conformance").absolute())
        loop = re.search(r"(?s)for v in .*?\ndone", text)[0]
        self.assertEqual(subprocess.check_output(["bash", "-c", loop], cwd=SCRATCH), b"")
        bug = BUGS["rule 3 applies"]
        report = self.expect(self.judge(bug), 1, "<- differs")
        self.assertIn(report, text)
        self.expect(self.judge(bug, "--replay -", stdin=report), 1, "Property 1")

    def test_random_traces_find_what_the_vectors_miss(self):
        bug = ("present\n\n    def erase", "present or self.n > 40\n\n    def erase")
        result = self.judge(bug, "--kind plain --traces 100 --seed 07")
        report = self.expect(result, 1, "random plain trace", "--seed 7", "Answer")
        self.assertEqual(len(requests_in(report)), 43)  # new, 41 keys and one of them again

    def test_state_that_outlives_new_is_shown_with_both_starts(self):
        report = self.expect(self.judge(("kinds[k", "todolist if todolist.n else kinds[k")), 1)
        verbs = [request.split()[0] for request in requests_in(report)]
        self.assertEqual(verbs, ["new", "insert", "new", "lists"])

    def test_the_request_to_blame_is_found_between_two_looks(self):
        inserts = "".join(f"insert {2 * (i * 7919 % 150)}\n" for i in range(150))
        trace = inserts + "lower_bound 1\n" * 3 + "erase 1001\n" + "lower_bound 1\n" * 100
        rebuilds = ("present\n\n    # Search", "present or self.rebuild(self.h)\n\n    # Search")
        crashes = ("present\n\n    # Search", "present or 0 // (x - 1001)\n\n    # Search")
        for bug, start, flags, *phrases in (
            (rebuilds, "plain 0.9", "", "at 'erase 1001', which leaves n = 150", "Lists left out"),
            (rebuilds, "working 0.2", "--large", "should change nothing", "..] of ", "Q should be"),
            (crashes, "plain 0.2", "--large", "replied to 'erase 1001'", "ZeroDivisionError"),
        ):
            flags += " --shrink 0 --replay -"
            report = self.expect(self.judge(bug, flags, stdin=f"new {start}\n{trace}"), 1, *phrases)
            self.assertIn("erase 1001", requests_in(report)[-2:])
            self.assertLess(len(report), 5000, report)

    def test_a_long_failure_is_saved_if_it_can_be(self):
        bug = ("self.size += 1", "self.size = (self.size + 1) % 4096")
        report = self.expect(self.judge(bug, f"--kind plain {LARGE} 5000"), 1, "leaves n = 4,096")
        self.assertLess(len(report), 5000, report)
        saved = Path(re.search(f"saved in ({SCRATCH}.*)", report)[1]).read_text()
        again = self.judge(bug, "--large --shrink 0 --replay -", stdin=saved, TMPDIR="/absent")
        self.assertEqual(requests_in(self.expect(again, 1, "n = 4,096")), requests_in(saved))
