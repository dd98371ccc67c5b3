"""Ports that cannot speak the protocol get the right diagnosis, and are never left running."""

import os
import signal
import subprocess

from support import PROGRAM, SCRATCH, CommandLineTest, requests_in, todolist

GOOD = f'"{PROGRAM}" run --layout linked'
ON_ERASE = 'while read -r line; do case $line in erase*) {};; esac; echo "$line"; done | ' + GOOD

# A port in the shell: (its timeout, what the report must say).
PORTS = {
    "echo ouch >&2; exit 3": (60, "status 3 before it replied to 'new plain", "# ouch"),
    "ulimit -c 0; kill -SEGV $$": (60, "crashed with signal 11"),
    "sleep 600 & exit 3": (600, "exited with status 3"),
    "exec sleep 600 >&-": (1, "closed its standard output"),
    "read -r line; exec <&-; echo ok; sleep 600": (1, "hangs: no reply to 'lists'"),
    "while :; do echo debugging >&2; done": (0.2, "hangs"),
    'all=$(sed "s/.*/ok/"); echo "$all"': (1, "forgets to flush"),
    "printf ok; sleep 600": (1, "line unfinished", "only 'ok'"),
    "cat": (60, "printed nonsense", "'new plain 0.2': expected ok"),
    r"printf '\377\033\n'": (60, "printed nonsense", r"'\xff\x1b'"),
    r"printf 'ok\nok\n'": (60, "printed nonsense", r"went on with 'ok\x0a'"),
    "cat /dev/zero": (60, "printed nonsense", "a line longer than the limit"),
    f"{GOOD}; exit 4": (60, "status 4 when its input ended"),
    f"{GOOD}; echo bye": (60, "after its last reply: 'bye"),
    f"{GOOD}; sleep 600": (2, "still running 2 s"),
    ON_ERASE.format(f'mkdir "{SCRATCH}/once" && exit'): (60, "not be deterministic", "'erase 5'"),
}


def judge(script, timeout, *words):
    return todolist(f"conform --traces 0 --timeout {timeout} -- sh -c", script, "sh", *words)


class BadPorts(CommandLineTest):
    def test_diagnoses(self):
        for script, (timeout, *phrases) in PORTS.items():
            with self.subTest(script):
                self.assertLess(len(self.expect(judge(script, timeout), 1, *phrases)), 10_000)

    def test_a_hang_is_shrunk(self):
        report = self.expect(judge(ON_ERASE.format("sleep 600"), 2), 1, "hangs", "within 2 s")
        self.assertEqual(requests_in(report), ["new plain 0.2", "erase 1"])

    def test_arguments_arrive_untouched(self):
        words = ["[a,b]", "--", "--help", "run", "", "two words"]
        result = judge('printf "<%s>" "$@" >&2', 60, *words)
        self.expect(result, 1, "".join(f"<{word}>" for word in words))

    def test_nothing_is_left_running(self):
        """The port and its child hold a named pipe open. It reads as ended once both are gone."""
        killed = [(-signal.SIGTERM, "wait"), (-signal.SIGKILL, "wait")]
        for status, then in [(0, GOOD), (1, "echo nonsense; wait"), *killed]:
            os.mkfifo(pipe := SCRATCH / f"pipe{status}")
            script = f'trap "" TERM INT HUP; exec 3>"{pipe}"; sleep 9999 & echo up >&3; {then}'
            call = [PROGRAM, *"conform --traces 0 --timeout 9999 -- sh -c".split(), script]
            with subprocess.Popen(call, stdout=subprocess.DEVNULL) as process, open(pipe) as held:
                self.assertEqual(held.readline(), "up\n")
                if status < 0:
                    process.send_signal(-status)
                self.assertEqual((process.wait(), held.read()), (status, ""))
