#!/usr/bin/env python3
"""The example of the blocked layout passes, and each copy of it with a planted bug is caught."""

import re
import subprocess
import sys
import unittest
from pathlib import Path

from command_line import SCRATCH, requests_in, todolist
from planting import PlantedBugTest

BLOCKED = Path("conformance/example/blocked.py")
NO_REBUILD = ("            self.rebuild()", "            pass")
ANY_LARGE_SHAPE = ("--kind", "plain", "--any-shape", "--large")

# The rule that each bug breaks: (the b whose vectors show it, the right text, the wrong text).
BUGS = {
    "a merge fills a leaf": (6, "len(both) <= most", "len(both) < most - (left.band == 0)"),
    "the first block is left far from its limit": (4, "not left.left and", "False and"),
    "so is the last": (5, "not right.right and", "False and"),
    "the left block has the lesser half": (3, "len(both) // 2", "(len(both) + 1) // 2"),
    "a neighbour needs an eighth free": (3, " - self.width // 8", ""),
    "an erase looks to the left first": (
        2,
        "block.left or block",
        "block if block.right else block.left",
    ),
    "there is a rebuild": (2, *NO_REBUILD),
    "a rebuild starts as high as it can": (2, "reversed(range(self.root.band))", "[0]"),
    "no branch overflows": (2, "max(c // self.f, -(-c // self.width))", "c // self.f"),
    "the smaller branches come first": (2, "+ (c - begin) //", "- (begin - c) //"),
}


def replies(b, requests):
    port = [sys.executable, BLOCKED, str(b)]
    done = subprocess.run(port, input=requests, capture_output=True, text=True, check=True)
    return done.stdout.splitlines()


class PlantedBlockedTest(PlantedBugTest):
    example = BLOCKED

    def judge_with(self, b, right, wrong, *flags):
        port = (*self.planted(right, wrong), str(b))
        environment = {"PYTHONPATH": str(BLOCKED.parent.absolute()), "TMPDIR": str(SCRATCH)}
        flags = ("--traces", "0", "--shrink", "0", *flags)
        return todolist("conform", *flags, "--", *port, **environment)


class BlockedPort(PlantedBlockedTest):
    def test_it_passes(self):
        for b in "23":
            flags = ("--blocked", b, "--traces", "5", "--exact-counts")
            result = todolist("conform", *flags, "--", sys.executable, BLOCKED, b)
            self.expect(result, 0, "PASSED", "the reference's lists", "Not checked: bulk builds")

    def test_it_gives_the_vectors_replies(self):
        for b in range(2, 7):
            vectors = Path(f"conformance/vectors/blocked/b{b}.trace").read_text()
            self.assertEqual(replies(b, vectors), re.findall(r"# => (.*)", vectors))

    def test_the_manuals_example_is_the_first_vector(self):
        manual = Path("docs/blocked.md").read_text(encoding="utf-8")
        rows = re.findall(r"^\| (insert|erase) ([\d, ]+) \|.*?\| `(.*?)` \|", manual, re.MULTILINE)
        self.assertGreater(len(rows), 10)
        requests = ""
        for verb, keys, leaves in rows:
            requests += "".join(f"{verb} {key}\n" for key in keys.split(", "))
            lists = re.findall(r"\[(.*?)\]", replies(2, requests + "lists")[-1])
            self.assertEqual(lists[-1].split(), leaves.replace("/", "").split())
            closing = lists[-3].split() if len(lists) > 2 else []
            self.assertEqual(closing, re.findall(r"(\d+) /", leaves), keys)
        vector = requests_in(Path("conformance/vectors/blocked/b2.trace").read_text())
        updates = [request for request in vector[1:] if request != "lists"]
        self.assertEqual(updates[: len(requests_in(requests))], requests_in(requests))

    def test_the_vectors_alone_catch_each_bug(self):
        for rule, (b, right, wrong) in BUGS.items():
            with self.subTest(rule):
                result = self.judge_with(b, right, wrong, "--blocked", str(b))
                self.expect(result, 1, f"vectors/blocked/b{b}.trace", f"with --blocked {b}")

    def test_thinning_shows_what_the_vectors_miss(self):
        result = self.judge_with(5, *NO_REBUILD, "--blocked", "5")
        self.expect(result, 1, "thinning trace 'plain 0.001'", "Height", "leaves n = 16,269")
        result = self.judge_with(4, "c // self.f", "c // self.width", "--blocked", "4")
        self.expect(result, 1, "thinning trace 'plain 0.1'", "Lists differ")

    def test_any_shape_needs_a_rebuild_too(self):
        result = self.judge_with(4, *NO_REBUILD, *ANY_LARGE_SHAPE, "--large-keys", "3300")
        self.expect(result, 1, "thinning trace", "Height", "leaves n = 2,036")

    def test_the_wrong_b_is_suggested_as_a_cause(self):
        result = todolist("conform", "--blocked", "3", "--", sys.executable, BLOCKED, "2")
        self.expect(result, 1, "check its b")

    def test_flags_that_do_not_go_with_it(self):
        for flags, phrase in (
            (("7",), "7 is not from 2 to 6"),
            (("2", "--any-shape"), "excludes"),
            (("2", "--kind", "working"), "the blocked layout has no working kind"),
        ):
            self.expect(todolist("conform", "--blocked", *flags, "--", "true"), 2, phrase)


class BlocksOf64(PlantedBlockedTest):
    """Slow, and so run only with --test_arg=BlocksOf64."""

    def test_they_need_a_rebuild_whatever_their_shape(self):
        result = self.judge_with(6, *NO_REBUILD, *ANY_LARGE_SHAPE)
        self.expect(result, 1, "thinning trace", "Height", "leaves n = 129,962")


if __name__ == "__main__":
    unittest.main(defaultTest="BlockedPort")
