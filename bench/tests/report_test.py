#!/usr/bin/env python3
"""Runs each benchmark at a small size, and the reader of key files on good input and on bad."""

import os
import random
import subprocess
import sys
import unittest
from argparse import Namespace
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

import key_file
import tables
from results import Workload

ROOT = Path.cwd()
REPORT = ROOT / "bench/report/report.py"
os.chdir(os.environ["TEST_TMPDIR"])

# A file, the flags, and its keys or the start of the message.
KEY_FILES = [
    ("\ufeff3\r\n+1 \r\n\r\n003\r\n-9223372036854775808", {}, [3, 1, 3, -2**63]),
    ('Orders\nMade Jan 1, 2024\n\n"id"\n"10"\n""\n2\n', {}, [10, 2]),
    ("id;;\n10;;\n;;\n2;;\n", {}, [10, 2]),
    ('10.0.0.1\n café\n42\n"Smith, ""J"""\n', {}, ["10.0.0.1", "café", "42", 'Smith, "J"']),
    ('id,n\n"2",a\n', {"keys_as": "strings", "skip": 1}, ['"2",a']),
    ("name\npear\n", {"column": "Name"}, ["pear"]),
    ("My fruit\n\npear\nfig tree\n\nplum\n", {}, ["pear", "fig tree", "plum"]),
    ("n,m\nkg,m\n1,2\n", {"column": "m", "skip": 2}, [2]),
    ("1O\n2\n3\n", {}, "f:1: '1O' is not an integer"),
    ("1\n\n1.000\n", {}, "f:3: '1.000' is not an integer"),
    ("9223372036854775808\n", {}, "f:1: '9223372036854775808' is not an integer"),
    ('a,b\n"x\ny",1\nz,?\nw,3\nv,4\n', {"column": "b"}, "f:4: '?' is not an integer"),
    ("id,name\n1,a\n2,b\n", {}, "f:2: this is a row of a table"),
    ('"open\nshut\n', {}, "f:1: the quotes are not those of CSV"),
    ("a,n\nb,1\nc, d,2\ne,3\nf,4\n", {"column": "n"}, "f:3: this row has more cells"),
    ("a,n\nb,1\nc,2\nTotal,3\n", {"column": "n"}, "f:4: this is a frame or a total"),
    ("```\na\nb\n```\n", {}, "f:1: this is a frame or a total"),
    ("id,ID\n1,2\n", {"column": "id"}, "f: more than one column"),
    ("id,n\n1,2\n", {"column": "3"}, "f: column 3 has no keys"),
    (" \n", {}, "f: there are no keys"),
] + [(table.replace(",", separator), {"column": column}, keys) for separator in ",;\t|"
     for table in ['Orders,,\n,,\nid,name,x\n10,a,"1,\n5"\n,,\n2,b,\n',
                   'Orders\n\nid,name\n"10","a"\n2, b']
     for column, keys in [("1", [10, 2]), ("id", [10, 2]), ("2", ["a", "b"]), ("name", ["a", "b"])]]

# A call, its status, and what it prints.
CALLS = [
    ("race --size 3000 --repeats 2 --seed 5", 0, r"seed 5\..*stable_set.* ≤ .*48\.[01] .*Checked"),
    ("race --size 1 --epsilon 0.001", 0, r"1 inserts \(1 distinct.*ε = 0\.001"),
    ("race --keys table --column id", 0, r"64-bit integers.\nSkipped line 1.*3 inserts \(3 dis"),
    ("race --keys table --column name", 0, r"as strings.*3 inserts \(2 distinct"),
    ("race --keys absent", 2, "absent"),
    ("race --epsilon nan", 2, "nan is not from 0.001 to 0.9"),
    ("everyday --size 2000 --repeats 2", 0, r"Beside Abseil.*400 C\+\+ symbols.*Geometric mean"),
    ("everyday --size 1000 --only pair-set/find --without-std", 0, r"^(?!.*(std|insert)).*500 p"),
    ("stable --help", 0, "--only"),
    ("stable --only tniy", 2, "  tiny-int-20/find\n"),
    ("stable --size 1000", 0, r"large-int-map/find.*Beside std.*12 maps of 20"),
    ("ranks --size 1000 --repeats 1", 0, r"Beside Boost.*Beside pb_ds.*200 words of a text"),
    ("programs --size 5000 --repeats 1", 0, r"An order book.*mean\*\*.*1 to 300 string"),
    ("programs --size 1000 --only stable-timers,mean-int", 0, r"^(?!.*Abseil).*Timers.*to 16"),
    ("sizes --size 2500", 0, r"1,000 \| 2,500.*erase"),
    ("slowest --size 1000 --epsilon 0.05", 0, "Slowest erase"),
    ("skew --size 1000 --repeats 1 --text table", 0, r"splay tree.*\| 4 words +\| the text"),
    ("costly --size 1000 --repeats 1 --locale C", 0, r"64 hot.*\| 1\d\d,\d+ +\| comparisons"),
    ("costly --locale absent", 2, "no locale called absent"),
    ("experiments --size 1000 --repeats 1", 0, r"1.02 to 1.03 +\| [01]\.\d\d \| +250 "),
    ("experiments --size 1000 --repeats 1 --full", 0, r"1.02 to 1.03 +\| [01]\.\d\d \| +1,000 "),
    ("compile --repeats 1", 0, r"Abseil.*\| stable [^\n]*\| 3\.00 \|[^\n]* 3,000 \|"),
]
# Settings for faulty.cc, and the complaint that they must cause.
FAULTS = [
    ("benchmark=rotation", "work: b and a answer differently"),
    ("benchmark=backward", "life: down and up answer differently"),
    ("set=packed_set flaw=disguise", "hold different lists"),
] + [(f"set={layout}_set flaw={flaw}", complaint)
     for layout in ["linked", "packed", "blocked", "stable", "packed_working"]
     for flaw, complaint in [("answer", "answer differently"), ("lost", "breaks Property"),
                             ("comparisons", f"{layout}_set breaks Comparisons")]]
# The real compiler takes minutes. This one checks the source, and makes code of a known size.
COMPILER = """for output; do :; done
case $* in --version) exit ;; *-O0*) exec g++ -fsyntax-only "$@" ;; *STABLE*) n=3 ;; esac
printf '.text\n.skip %s000\n.data\n.skip 64\n' ${n:-1} | as -o "$output" """


def keys_of(data, flags):
    Path("f").write_bytes(data)
    try:
        given = Namespace(**{"keys": "f", "keys_as": None, "column": None, "skip": None, **flags})
        kind, keys, _ = key_file.read_keys(given)
        return keys if kind == "strings" else list(map(int, keys))
    except ValueError as error:
        return str(error)


class Report(unittest.TestCase):
    def test_key_files(self):
        for text, flags, wanted in KEY_FILES:
            found = keys_of(text.encode(), flags)
            self.assertEqual(found[:len(wanted)] if isinstance(found, str) else found, wanted, text)

    def test_the_iconv_command_mends_another_encoding(self):
        for encoding in ("utf-16", "cp1252"):
            command = keys_of("tea\ncafé\n".encode(encoding), {}).split("with: ")[1]
            self.assertEqual(keys_of(subprocess.check_output(command.split()), {}), ["tea", "café"])

    def test_any_text_gives_keys_or_a_message_that_names_the_file(self):
        draw = random.Random(1)
        for _ in range(5000):
            text = "".join(draw.choices('a1"-.,;\t \n\n', k=draw.randrange(20)))
            flags = {"column": draw.choice([None, "2", "a"]), "skip": draw.choice([None, 0, 2])}
            found = keys_of(text.encode(), flags)
            self.assertTrue(found.startswith("f:") if isinstance(found, str) else found, text)

    def test_a_speed_is_the_median_of_each_runs_ratio(self):
        work = Workload()
        work.rows = ["find", "copy", "recopy"]
        work.samples["std"] |= {"find": [8, 900, 30], "copy": [1], "recopy": [7]}
        work.samples["stable"] |= {"find": [1, 100, 30], "copy": [2], "recopy": [1]}
        with redirect_stdout(StringIO()) as printed:
            tables.everyday({"work": work}, Namespace())
        self.assertRegex(printed.getvalue(), r"(?s)8.00 \| 0.50 \| +7.00 \|.*std +\| +2.00 \|")

    def test_benchmarks(self):
        Path("table").write_text('id,name\n1,a\n"2",b\n3,a\n')
        Path("compiler").write_text(COMPILER)
        for call, status, wanted in CALLS:
            program = next(ROOT.glob(f"bench/{call.split()[0]}_bench"), ROOT / "bench/sets_bench")
            run = subprocess.run([sys.executable, REPORT, program, *call.split()], text=True,
                                 capture_output=True, env=os.environ | {"CXX": "sh compiler"})
            self.assertEqual(run.returncode, status, call + run.stderr)
            self.assertRegex(run.stderr if status else run.stdout, "(?s)" + wanted)
        self.assertIn(">skiplist<", Path("experiments/insert.svg").read_text("utf-8"))
        micro = subprocess.check_output([ROOT / "bench/sets_bench", "benchmark=micro",
                                         "--benchmark_filter=/1000/", "--benchmark_min_time=0.001"])
        self.assertEqual(micro.count(b"each="), 36)

    def test_each_check_can_fail(self):
        usual = [ROOT / "bench/tests_bench", "benchmark=race", "size=2000", "seed=1", "repeats=1"]
        for fault, complaint in FAULTS:
            run = subprocess.run(usual + fault.split(), text=True, capture_output=True)
            self.assertRegex(f"{run.returncode} {run.stderr}", f"(?s)^1 .*WRONG.*{complaint}")

    def test_figures_replaces_a_table_or_changes_nothing(self):
        Path("printed").write_text("| a | x |\n| 0 |\n\n| a   | b |\n| 2 |\n")
        page = "# A\n\n`cat " + os.getcwd() + "/printed; {}`\n| a | b |\n| {} |\n"
        for then, status, cell in [("true", 0, 2), ("false", 1, 1)]:
            Path("page").write_text(page.format(then, 1))
            self.assertEqual(subprocess.call([ROOT / "tools/figures", "--page", "page"]), status)
            self.assertEqual(Path("page").read_text(), page.format(then, cell))


if __name__ == "__main__":
    unittest.main()
