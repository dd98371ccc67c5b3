#!/usr/bin/env python3
"""run and draw, and every way to call the program wrongly."""

import os
import pty
import subprocess
import unittest
from xml.etree import ElementTree

from command_line import PROGRAM, SCRATCH, CommandLineTest, todolist

SEVEN_KEYS = "".join(f"insert {key}\n" for key in (8, 3, 11, 1, 9, 4, 7))
TRACE = "insert 8\ninsert 3\n# no reply\nlower_bound 5\nerase 4\nfind 3\nlists\n"
REPLIES = "yes 0\nyes 2\n8 2\nno 3\nyes 3\n[] [8] [3 8]\n"


class Calls(CommandLineTest):
    def test_help_and_version(self):
        self.expect(todolist("--help"), 0, "run", "conform", "draw", "Exit status")
        self.expect(todolist("conform", "--help"), 0, "--any-shape")
        self.expect(todolist("help"), 0, todolist("--help").out)
        self.expect(todolist("help", "conform"), 0, todolist("conform", "--help").out)
        self.assertRegex(todolist("--version").out, r"^todolist \d+\.\d+\.\d+ .*format 1")

    def test_bad_calls(self):
        for call, cause in {
            "": "One of run, conform and draw",
            "judge": "'judge' is not a command: use run, conform, draw or help",
            "mine.trace": "todolist run FILE",
            "-": "todolist run FILE",
            "help judge": "'judge' is not a command",
            "run --layout heap": "heap",
            "run a b": "not expected: b",
            "run absent": "absent: cannot open: No such file",
            "run .": "Is a directory",
            "draw --format png": "png",
            "draw --search 1,5": "--search: '1,5' is not an integer",
            "conform --": "The port's command",
            "conform -- ./absent": "cannot start './absent': No such file",
            "conform --kind lazy -- cat": "lazy",
            "conform --seed 99999999999999999999 -- cat": "overflows",
            "conform --traces -1 -- cat": "0 or more",
            "conform --shrink -1 -- cat": "0 or more",
            "conform --large-keys 5 -- cat": "requires --large",
            "conform --large --large-keys 0 -- cat": "0 is not from 1 to 2,000,000",
            "conform --timeout 0 -- cat": "more than 0",
            "conform --timeout 0,5 -- cat": "decimal comma",
            "conform --replay - -- cat": "no requests",
        }.items():
            with self.subTest(call):
                self.expect(todolist(*call.split()), 2, cause)

    def test_paths_are_relative_to_where_bazel_run_was_called(self):
        (SCRATCH / "mine.trace").write_text(TRACE)
        (SCRATCH / "port").write_text(f'#!/bin/sh\nexec "{PROGRAM}" run --layout linked\n')
        (SCRATCH / "port").chmod(0o755)
        there = {"BUILD_WORKING_DIRECTORY": str(SCRATCH)}
        self.expect(todolist("run", "mine.trace", **there), 0, REPLIES)
        self.expect(todolist("draw", "mine.trace", **there), 0, "L_2")
        judged = todolist("conform", "--replay", "mine.trace", "--", "./port", **there)
        self.expect(judged, 0, "PASSED")

    def test_output_that_cannot_be_written_is_an_error(self):
        with open("/dev/full", "wb") as full:
            done = subprocess.run(
                [PROGRAM, "run"], input=b"lists", stdout=full, stderr=subprocess.PIPE
            )
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"cannot write", done.stderr)


class Run(CommandLineTest):
    def test_a_trace_gives_the_same_replies_however_it_was_saved(self):
        for saved in (
            TRACE.encode(),
            TRACE.rstrip().encode("utf-8-sig"),
            TRACE.replace("\n", "\r\n").encode("utf-16"),
            TRACE.replace("\n", "\r").encode("utf-16-be"),
            TRACE.upper().replace(" ", "\t +").replace("\n", " \n\n").encode(),
        ):
            with self.subTest(saved):
                result = todolist("run", stdin=saved)
                self.assertEqual((result.status, result.out, result.err), (0, REPLIES, ""))

    def test_a_mistake_stops_it_after_the_replies_so_far(self):
        result = todolist("run", stdin="insert 1\n\ninsert 2,5\ninsert 3\n")
        self.expect(result, 2, "<stdin>:3: '2,5' is not an integer")
        self.assertEqual(result.out, "yes 0\n")

    def test_a_mistake_at_a_terminal_keeps_the_set(self):
        keyboard, terminal = pty.openpty()
        os.write(keyboard, b"insert 1\ninsrt 2\nlists\n\x04")
        done = subprocess.run([PROGRAM, "run"], stdin=terminal, capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout), (2, "yes 0\n[1]\n"))
        self.assertIn("<stdin>:2: unknown verb 'insrt'", done.stderr)

    def test_it_replies_before_more_input_comes(self):
        for source in ("-", "/dev/stdin"):
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
            with subprocess.Popen([PROGRAM, "run", source], **pipes) as process:
                for line in (b"lists\r\n", b"lists\r", b"lists\n# then\n\n"):
                    process.stdin.write(line)
                    self.assertEqual(process.stdout.readline(), b"[]\n")

    def test_an_endless_line_is_refused_without_waiting_for_its_end(self):
        pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0}
        with subprocess.Popen([PROGRAM, "run"], **pipes) as process:
            process.stdin.write(b"#" * 65537)
            self.assertEqual(process.wait(), 2)
            self.assertIn(b"<stdin>:1: the line is longer than the limit", process.stderr.read())

    def test_annotate_replaces_replies_and_keeps_comments(self):
        result = todolist("run", "--annotate", stdin="# a\n\nfind 1 # why # => stale\nlists")
        expected = "# a\n\nfind 1 # why      # => no 0\nlists             # => []\n"
        self.assertEqual(result.out, expected)

    def test_the_linked_and_packed_layouts_are_ports(self):
        for layout in ("linked", "packed"):
            port = (PROGRAM, "run", "--layout", layout)
            self.expect(todolist("conform", "--traces", "3", "--", *port), 0, "PASSED")

    def test_the_blocked_layout_is_a_plain_port_of_another_shape(self):
        port = ("--traces", "3", "--", PROGRAM, "run", "--layout", "blocked")
        self.expect(todolist("conform", "--kind", "plain", "--any-shape", *port), 0, "PASSED")
        self.expect(todolist("conform", "--kind", "plain", *port), 1, "Lists differ", "--any-shape")
        self.expect(todolist("conform", "--any-shape", *port), 1, "add --kind plain")
        refused = todolist("run", "--layout", "blocked", stdin="new working 0.2")
        self.expect(refused, 2, "<stdin>:1: the blocked layout has no working-todolist")

    def test_the_stable_layout_is_one_too(self):
        port = ("--traces", "0", "--", PROGRAM, "run", "--layout", "stable")
        self.expect(todolist("conform", "--kind", "plain", "--any-shape", *port), 0, "PASSED")
        refused = todolist("run", "--layout", "stable", stdin="new working 0.2")
        self.expect(refused, 2, "<stdin>:1: the stable layout has no working-todolist")


class Draw(CommandLineTest):
    def test_columns_with_a_search(self):
        self.assertEqual(
            todolist("draw", "--search", "9", stdin=SEVEN_KEYS).out.splitlines(),
            [
                "L_0 [*]-------------[7]",
                "L_1  * -------------[7]",
                "L_2  * -------------[7]-[8]",
                "L_3  * ----- 3 ----- 7 -[8]-----(11)",
                "L_4  * - 1 - 3 - 4 - 7 -[8]-<9>- 11",
                "find 9: found after 5 comparisons; [on the path] (compared only) <found>",
            ],
        )

    def test_no_keys_and_negative_keys(self):
        self.assertEqual(todolist("draw").out, "L_0  *\n")
        drawn = todolist("draw", "--search", "-7", stdin="insert -5")
        self.expect(drawn, 0, "L_0 [*]-(-5)\nfind -7: absent after 2 comparisons")

    def test_svg_has_a_label_for_each_node(self):
        svg = ElementTree.fromstring(todolist("draw", "--format", "svg", stdin=SEVEN_KEYS).out)
        labels = [text.text for text in svg.findall("{*}text")]
        self.assertEqual(" ".join(labels), "L 7 L 7 L 7 8 L 3 7 8 11 L 1 3 4 7 8 9 11")

    def test_a_set_too_large_to_see_is_refused(self):
        keys = "".join(f"insert {key}\n" for key in range(1001))
        self.expect(todolist("draw", "--layout", "linked", stdin=keys), 2, "1001 keys", "most 1000")


if __name__ == "__main__":
    unittest.main()
