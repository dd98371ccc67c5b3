"""The example of the blocked layout passes, and each copy of it with a planted bug is caught."""

import re
import subprocess
import sys
import unittest
from pathlib import Path
from subprocess import PIPE

from support import PROGRAM, CommandLineTest, manual, requests_in

NO_REBUILD = ("            self.rebuild()", "            pass")
WHOLE_EPSILON = ("2 - epsilon / 2", "2 - epsilon")
UNDER_THE_CAP = ("len(blocks) - 1 <=", "len(blocks) - 1 <")
ANY_LARGE_SHAPE = "--kind plain --any-shape --shrink 0 --large"
FIRST, LAST, EVEN = "not left.left and", "not right.right and", "len(both) // 2"

# The judge's traces that must show a bug: [(b, the right text, the wrong text)].
BUGS = {
    "conformance/vectors/blocked/": [
        (2, *NO_REBUILD),
        (2, *WHOLE_EPSILON),
        (2, *UNDER_THE_CAP),
        (2, "len(blocks) - 1 <=", "len(blocks) - 2 <="),
        (2, "self.n <= self.thresholds", "self.n < self.thresholds"),
        (2, "(self.n) + 1 - (band", "(self.n) - (band"),
        (2, "reversed(range(self.root.band))", "[0]"),
        (2, "split(leaf)\n        self.settle()", "split(leaf)"),
        (2, "c <= self.width", "c <= self.width + 1"),
        (2, "max(c // self.f, -(-c // self.width))", "c // self.f"),
        (2, "+ (c - begin) //", "- (begin - c) //"),
        (2, EVEN, "(len(both) + 1) // 2"),
        (2, "block.left or block", "block if block.right else block.left"),
        (2, "if leaf.left and", "if leaf.left and leaf.left.parent is leaf.parent and"),
        (2, "if leaf.right and", "if leaf.right and leaf.right.parent is leaf.parent and"),
        (3, " - self.width // 8", ""),
        (3, " and needs_help(right)", ""),
        (3, FIRST, "left.parent.entries[0] is left and"),
        (3, LAST, "right.parent.entries[-1] is right and"),
        (4, FIRST, "False and"),
        (5, LAST, "False and"),
        (6, "len(both) <= most", "len(both) < most - (left.band == 0)"),
    ],
    "branching trace": [
        (4, FIRST, f"left.band == 0 and {FIRST}"),
        (4, LAST, f"left.band == 0 and {LAST}"),
        (5, EVEN, "(len(both) + (left.band > 0)) // 2"),
        (6, "parent.entries) == self.width", "parent.entries) == self.width - 1"),
    ],
    "thinning trace": [
        *((b, *WHOLE_EPSILON) for b in (3, 4, 5, 6)),
        *((b, *UNDER_THE_CAP) for b in (3, 4)),
        (3, "* b)) + 1", "* b)) + 2"),
        (4, "c // self.f", "c // self.width"),
    ],
}


class BlockedPort(CommandLineTest):
    example = Path("conformance/example/blocked.py")

    def replies(self, b, requests):
        lines = subprocess.check_output([*self.planted(), str(b)], input=requests, text=True)
        return lines.splitlines()

    def test_verdicts(self):
        for b in "234":
            result = self.judge((), f"--blocked {b} --traces 5 --exact-counts", b)
            self.expect(result, 0, "the reference's lists", "Not checked: bulk builds")
        self.expect(self.judge((), "--blocked 3", "2"), 1, "check its b", "with --blocked 3")
        result = self.judge(NO_REBUILD, f"{ANY_LARGE_SHAPE} --large-keys 3300", "4")
        self.expect(result, 1, "thinning trace", "Height", "leaves n = 2,036")

    def test_each_bug_is_caught(self):
        """The judge is stopped once it has noticed, since a report would replay a long trace."""
        for source, bugs in BUGS.items():
            for b, *bug in bugs:
                call = [*f"conform --traces 0 --blocked {b} --".split(), *self.planted(*bug)]
                judge = subprocess.Popen([PROGRAM, *call, str(b)], stderr=PIPE, text=True)
                with self.subTest(f"b = {b}: {bug}"), judge:
                    noticed = next((line for line in judge.stderr if "failed" in line), "")
                    judge.kill()
                    self.assertIn(source, noticed)

    def test_it_gives_the_vectors_replies(self):
        for b in range(2, 7):
            vectors = Path(f"conformance/vectors/blocked/b{b}.trace").read_text()
            self.assertEqual(self.replies(b, vectors), re.findall(r"# => (.*)", vectors))

    def test_the_manuals_example_is_the_first_vector(self):
        rows = re.findall(r"(?m)^\| (insert|erase) ([\d, ]+) \|.*?\| `(.*?)` \|", manual("blocked"))
        self.assertGreater(len(rows), 10)
        requests = []
        for verb, keys, leaves in rows:
            requests += [f"{verb} {key}" for key in keys.split(", ")]
            lists = re.findall(r"\[(.*?)\]", self.replies(2, "\n".join([*requests, "lists"]))[-1])
            self.assertEqual(lists[-1].split(), leaves.replace("/", "").split())
            self.assertEqual(lists[-3].split(), re.findall(r"(\d+) /", leaves), keys)
        vector = requests_in(Path("conformance/vectors/blocked/b2.trace").read_text())
        self.assertEqual([line for line in vector[1:] if line != "lists"][:len(requests)], requests)


@unittest.skipUnless("BlocksOf64" in sys.argv, "slow, and so run only with --test_arg=BlocksOf64")
class BlocksOf64(CommandLineTest):
    example = BlockedPort.example

    def test_they_need_a_rebuild_whatever_their_shape(self):
        self.expect(self.judge(NO_REBUILD, ANY_LARGE_SHAPE, "6"), 1, "leaves n = 129,962")
