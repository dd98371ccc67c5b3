#!/usr/bin/env python3
"""Ports that cannot speak the protocol get the right diagnosis, and are never left running."""

import os
import signal
import subprocess
import unittest

from command_line import PROGRAM, SCRATCH, CommandLineTest, requests_in, todolist

GOOD_PORT = f'"{PROGRAM}" run --layout linked'
SHORT_WAIT = ("--timeout", "1")


def judge(script, *flags):
    return todolist("conform", "--traces", "0", *flags, "--", "sh", "-c", script)


def on_erase(action):
    """A good port, except that an erase makes it do `action`."""
    return f"""
        while read -r line; do
          case $line in erase*) {action};; esac
          echo "$line"
        done | {GOOD_PORT}"""


class Diagnoses(CommandLineTest):
    def test_exit(self):
        result = judge("echo ouch >&2; exit 3")
        self.expect(result, 1, "exited with status 3 before it replied to 'new plain", "# ouch")

    def test_crash(self):
        self.expect(judge("ulimit -c 0; kill -SEGV $$"), 1, "crashed with signal 11")

    def test_exit_while_a_child_holds_the_pipe(self):
        self.expect(judge("sleep 600 & exit 3", "--timeout", "600"), 1, "exited with status 3")

    def test_closed_output(self):
        self.expect(judge("exec sleep 600 >&-", *SHORT_WAIT), 1, "closed its standard output")

    def test_closed_input(self):
        result = judge("read -r line; exec <&-; echo ok; sleep 600", *SHORT_WAIT)
        self.expect(result, 1, "hangs: no reply to 'lists'")

    def test_hang_is_shrunk(self):
        result = judge(on_erase("sleep 600"), "--timeout", "2")
        self.expect(result, 1, "hangs: no reply to 'erase 1' within 2 s")
        self.assertEqual(requests_in(result.out), ["new plain 0.2", "erase 1"])

    def test_hang_while_flooding_standard_error(self):
        result = judge("while :; do echo debugging >&2; done", "--timeout", "0.2")
        self.expect(result, 1, "hangs")
        self.assertLess(len(result.out), 10_000)

    def test_no_flush(self):
        result = judge('all=$(sed "s/.*/ok/"); echo "$all"', *SHORT_WAIT)
        self.expect(result, 1, "forgets to flush")

    def test_no_newline(self):
        self.expect(judge("printf ok; sleep 600", *SHORT_WAIT), 1, "line unfinished", "only 'ok'")

    def test_nonsense(self):
        for script, shown in {
            "echo Welcome": "'Welcome': expected ok",
            "echo": "'': expected ok",
            "cat": "'new plain 0.2': expected ok",
            r"printf '\377\033\n'": r"'\xFF\x1B'",
            r"printf 'ok\nok\n'": r"went on with 'ok\x0A'",
            "cat /dev/zero": "a line longer than the limit",
        }.items():
            with self.subTest(script):
                self.expect(judge(script, "--timeout", "60"), 1, "printed nonsense", shown)

    def test_bad_endings(self):
        self.expect(judge(f"{GOOD_PORT}; exit 4"), 1, "status 4 when its input ended")
        self.expect(judge(f"{GOOD_PORT}; echo bye"), 1, "after its last reply: 'bye")
        self.expect(judge(f"{GOOD_PORT}; sleep 600", "--timeout", "2"), 1, "still running 2 s")

    def test_a_fault_that_does_not_repeat(self):
        once = f'mkdir "{SCRATCH}/once" && exit'
        self.expect(judge(on_erase(once)), 1, "may not be deterministic", "'erase 5'")

    def test_arguments_arrive_untouched(self):
        words = ["[a,b]", "--", "--help", "run", "", "two words"]
        script = 'printf "<%s>" "$@" >&2'
        result = todolist("conform", "--", "sh", "-c", script, "sh", *words)
        self.expect(result, 1, "".join(f"<{word}>" for word in words))


class NothingIsLeftRunning(CommandLineTest):
    """The port and its child hold a named pipe open. It reads as ended once both are gone."""

    def start(self, name, then):
        pipe = SCRATCH / name
        os.mkfifo(pipe)
        script = f'trap "" TERM INT HUP; exec 3>"{pipe}"; sleep 9999 & echo up >&3; {then}'
        process = subprocess.Popen(
            [PROGRAM, "conform", "--traces", "0", "--timeout", "9999", "--", "sh", "-c", script],
            stdout=subprocess.DEVNULL,
        )
        self.addCleanup(process.wait)
        held = self.enterContext(open(pipe))
        self.assertEqual(held.readline(), "up\n")
        return process, held

    def test_after_either_verdict(self):
        for status, then in enumerate((GOOD_PORT, "echo nonsense; wait")):
            process, held = self.start(f"verdict{status}", then)
            self.assertEqual(process.wait(), status)
            self.assertEqual(held.read(), "")

    def test_when_the_judge_is_killed(self):
        for number in (signal.SIGTERM, signal.SIGKILL):
            process, held = self.start(number.name, "wait")
            process.send_signal(number)
            self.assertEqual(held.read(), "")


if __name__ == "__main__":
    unittest.main()
