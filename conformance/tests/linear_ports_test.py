"""Ports with the right lists and linear time fail. This takes minutes, so run it by name.

Load can only put a verdict off to a larger size. parts_test.cc tests the margins.
"""

from support import CommandLineTest

BUGS = {
    "plain": ("return self.levels[-1].size", "return sum(1 for _ in self.levels[-1])"),
    "working": (
        "set(islice(self.queue, self.thresholds.cap(i)))",
        "{x for at, x in enumerate(self.queue) if at < self.thresholds.cap(i)}",
    ),
}


class LinearPorts(CommandLineTest):
    def test_they_fail(self):
        for kind, bug in BUGS.items():
            self.expect(self.judge(bug, f"--kind {kind} --large"), 1, "linearly", "second run")
