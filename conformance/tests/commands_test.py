"""run and draw, the files that they made, and every way to call the program wrongly."""

import os
import pty
import re
import subprocess
from pathlib import Path
from subprocess import PIPE

from support import PROGRAM, SCRATCH, CommandLineTest, manual, todolist

STORED = Path("conformance/vectors/02_worked_examples.trace").read_text()
REPLIES = "".join(re.findall(r"# => (.*\n)", STORED))

# A call: (its input, its exit status, what it must say).
CALLS = {
    "--help": ("", 0, "run", "conform", "draw", "Exit status"),
    "--version": ("", 0, "vectors, format 1"),
    "": ("", 2, "One of run, conform and draw"),
    "judge": ("", 2, "not expected: judge"),
    "run --layout heap": ("", 2, "heap"),
    "run absent": ("", 2, "absent: cannot open: No such file"),
    "run .": ("", 2, "Is a directory"),
    "run --annotate": ("# a\n\nfind 1 # why # => stale", 0, "# a\n\nfind 1 # why      # => no 0\n"),
    "run --layout blocked": ("new working 0.2", 2, "<stdin>:1: the blocked layout has no working"),
    "run --layout stable": ("new working 0.2", 2, "<stdin>:1: the stable layout has no working"),
    "run /dev/zero": ("", 2, "this is not UTF-8 text"),
    "draw": ("", 0, "L_0  *\n"),
    "draw --search -010": ("insert -5", 0, "L_0 [*]-(-5)\nfind -10: absent after 2 comparisons"),
    "draw --search 1,5": ("", 2, "--search: '1,5' is not an integer"),
    "draw --format png": ("", 2, "png"),
    "draw --layout linked": ("".join(f"insert {x}\n" for x in range(1001)), 2, "1,001 keys"),
    "conform --": ("", 2, "the port's command"),
    "conform -- ./absent": ("", 2, "cannot start './absent': No such file"),
    "conform --kind lazy -- cat": ("", 2, "lazy"),
    "conform --seed 99999999999999999999 -- cat": ("", 2, "overflows"),
    "conform --traces -1 -- cat": ("", 2, "0 or more"),
    "conform --shrink -1 -- cat": ("", 2, "0 or more"),
    "conform --timeout nan -- cat": ("", 2, "more than 0"),
    "conform --large-keys 5 -- cat": ("", 2, "requires --large"),
    "conform --large --large-keys 0 -- cat": ("", 2, "not in range"),
    "conform --blocked 7 -- cat": ("", 2, "not in range"),
    "conform --blocked 2 --any-shape -- cat": ("", 2, "excludes"),
    "conform --blocked 2 --kind working -- cat": ("", 2, "has no working kind"),
    "conform --replay - -- cat": ("", 2, "no requests"),
    "conform --kind working --replay - -- cat": ("lists", 2, "which --kind working leaves out"),
}


class Commands(CommandLineTest):
    def test_calls(self):
        for call, (stdin, *outcome) in CALLS.items():
            with self.subTest(call):
                self.expect(todolist(call, stdin=stdin), *outcome)

    def test_each_layout_is_a_port(self):
        for layout, flags, *outcome in (
            ("linked", "--exact-counts", 0),
            ("packed", "", 0),
            ("packed", "--exact-counts", 1, "count is not exact"),
            ("stable", "--kind plain --any-shape", 0),
            ("blocked", "--kind plain --any-shape", 0),
            ("blocked", "--kind plain", 1, "Lists differ", "--any-shape"),
            ("blocked", "--any-shape", 1, "add --kind plain"),
        ):
            port = (PROGRAM, "run", "--layout", layout)
            self.expect(todolist(f"conform --traces 1 {flags} --", *port), *outcome)

    def test_a_trace_plays_as_saved_or_after_the_command_that_the_refusal_gives(self):
        there = {"BUILD_WORKING_DIRECTORY": str(SCRATCH)}  # as under `bazel run`
        saved = SCRATCH / "it's mine.trace"
        saved.write_text(STORED, encoding="utf-8-sig", newline="\r\n")
        self.expect(todolist("run", saved.name, **there), 0, REPLIES)
        wide = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
        files = [(start + STORED).encode(e) for e in wide for start in ("", "\n", "\ufeff\n")]
        files += [STORED.replace(" ", "\xa0").encode("cp1252"), STORED.replace("\n", "\r").encode()]
        for content in files:
            with self.subTest(content[:12]):
                saved.write_bytes(content)
                self.expect(refusal := todolist("run", saved.name, **there), 2, saved.name)
                command = re.search(r": ((iconv|tr) .*)", refusal.stderr)[1]
                subprocess.run(command, shell=True, check=True, cwd=SCRATCH)
                self.assertEqual(todolist("run", f"{saved}.utf8").stdout, REPLIES)

    def test_a_mistake_stops_it_except_at_a_terminal(self):
        typed = "insert 1\ninsrt 2\nlists\n"
        self.assertEqual(self.expect(todolist("run", stdin=typed), 2, "<stdin>:2:"), "yes 0\n")
        keyboard, terminal = pty.openpty()
        os.write(keyboard, typed.encode() + b"\x04")
        result = subprocess.run([PROGRAM, "run"], stdin=terminal, capture_output=True, text=True)
        self.assertEqual(self.expect(result, 2, "<stdin>:2: unknown verb"), "yes 0\n[1]\n")

    def test_it_replies_or_refuses_before_more_input_comes(self):
        for source in ("-", "/dev/stdin"):
            with subprocess.Popen([PROGRAM, "run", source], 0, stdin=PIPE, stdout=PIPE) as process:
                process.stdin.write(b"lists\r\n#")
                self.assertEqual(process.stdout.readline(), b"[]\n")
                process.stdin.write(b"#" * 65537)
                self.assertEqual(process.wait(), 2)

    def test_output_that_cannot_be_written_is_an_error(self):
        command = f'echo lists | "{PROGRAM}" run > /dev/full'
        result = subprocess.run(command, shell=True, capture_output=True, text=True)
        self.expect(result, 2, "cannot write")

    def test_the_committed_vectors_and_pictures_are_fresh(self):
        vectors = Path("conformance/vectors").glob("*.trace")
        made_by = {path: f"run --annotate {path}" for path in vectors}
        for path in Path("docs/images").glob("*.trace"):
            command = re.search(": todolist (.*)", path.read_text())[1]
            made_by[path.with_suffix(".svg")] = command.replace(path.name, str(path))
        self.assertGreaterEqual(len(made_by), 12)
        for path, command in made_by.items():
            self.assertEqual(self.expect(todolist(command), 0), path.read_text(), command)
        command, drawing = re.search(r"\$ todolist (.*)\n([^`]*)", manual("porting")).groups()
        self.assertEqual(todolist(command).stdout, drawing)
