"""The paper's experiments: CSV files, a table beside the paper's findings, and plots."""

import subprocess
from argparse import Namespace
from collections import defaultdict
from collections.abc import Iterator
from statistics import median

from results import Results
from tables import figure, table

Row = list[str]  # a structure, x, a measure, and its median, least and greatest

# The figures of arXiv:1407.7917.
FINDINGS = [
    ("comparisons_per_log2_n", "linked_set", "about 1.2"),
    ("comparisons_per_log2_n", "packed_set", "about 1.2"),
    ("comparisons_per_log2_n", "packed_set ε=0.35", "about 1.35"),
    ("comparisons_per_log2_n", "std::set", "1.02 to 1.03"),
    ("search_over_static_tree", "packed_set", "about 1"),
    ("search_over_static_tree", "std::set", "1.4 at large n"),
    ("insert_over_std_set", "packed_set ε=0.35", "3 to 4"),
]
TITLES = {
    "comparisons_per_log2_n": "Comparisons ÷ log₂ n", "comparisons": "Comparisons for a hit",
    "search_ns": "Search, ns", "search_over_static_tree": "Search time ÷ the static tree's",
    "insert_ns": "Insert, ns", "insert_over_std_set": "Insert time ÷ std::set's",
    "hit_ns": "Hit, ns",
}
# Each CSV file's column for the x axis, and its plots, with the measure of each panel.
FILES = {
    "epsilon": ("epsilon", {"epsilon": ["search_ns", "insert_ns"]}),
    "size": ("inserts", {"search": ["search_ns", "search_over_static_tree"],
                         "insert": ["insert_ns", "insert_over_std_set"]}),
    "working_set": ("hot_keys", {"working_set": ["comparisons", "hit_ns"]}),
}
# Middle tones, which read on a light page and on a dark one. Ours have filled marks.
STYLES = {
    "linked_set": ("a66be0", 13), "packed_set": ("2f7fe8", 7), "packed_set ε=0.35": ("19a7c4", 9),
    "blocked_set": ("1fa350", 5), "packed_working_set": ("e8730c", 11),
    "packed_working_set <=>": ("c49a00", 15), "std::set": ("e5484d", 6), "treap": ("8a9a1e", 10),
    "absl::btree_set": ("de55b0", 4), "scapegoat tree": ("b0794a", 8), "skiplist": ("7b83c9", 12),
    "splay tree": ("8f6bc9", 2), "sorted array": ("8f8779", 1), "static tree": ("80868e", 3),
}
PREAMBLE = """set terminal svg size 940, 480 dynamic font "sans-serif,13" noenhanced
ink = "#80868e"; set border 3 lc rgb ink; set tics nomirror out scale 0.5 textcolor rgb ink
set grid lt 1 lc rgb "#d080868e"; set xlabel textcolor rgb ink; set title textcolor rgb ink
set key at screen 0.5, 0.15 center top vertical maxrows 3 Left reverse textcolor rgb ink
set multiplot layout 1, 2 margins 0.08, 0.96, 0.29, 0.92 spacing 0.1
set offsets graph 0.02, graph 0.02; set autoscale fix
"""
LOG_AXIS = """set logscale y; set ytics ("1" 1)
do for [e = -2:5] { do for [m in "1 2 5"] { y = m * 10.0**e; set ytics add (sprintf("%g", y) y) } }
"""


def rows_of(results: Results, file: str) -> Iterator[Row]:
    for name, work in results.items():
        own_file, _, x = name.replace("size ", "size/").partition("/")
        for one, samples in work.samples.items() if own_file == file else []:
            measures = {"search_ns": samples["search"], "insert_ns": samples["insert"],
                        "hit_ns": samples["find"], "comparisons": samples["find mean"],
                        "comparisons_per_log2_n": samples["comparisons_per_log2_n"]}
            if file == "size":
                measures["search_over_static_tree"] = work.ratios(one, "static tree", "search")
                measures["insert_over_std_set"] = work.ratios(one, "std::set", "insert")
            if one in ("static tree", "sorted array"):  # which are built at once
                del measures["insert_ns"], measures["insert_over_std_set"]
            yield from ([*([one, x] if x else one.split(" ε=")), measure,
                         *(f"{y:.6f}" for y in (median(runs), min(runs), max(runs)))]
                        for measure, runs in measures.items() if runs)


def plot(rows: list[Row], axis: str, measures: list[str]) -> bytes:
    """A panel for each measure. A line joins medians, and a bar spans the runs."""
    script = PREAMBLE + f'set xlabel "{axis.replace("_", " ")}"\n'
    script += "" if axis == "epsilon" else 'set logscale x; set format x "%.0s%c"\n'
    for measure in measures:
        points: dict[str, str] = defaultdict(str)
        for structure, x, what, *values in rows:
            if what == measure:
                points[structure] += " ".join([x, *values]) + "\n"
        script += "" if measure == "comparisons" else LOG_AXIS
        curves = []
        for i, (structure, lines) in enumerate(points.items()):
            colour, mark = STYLES[structure]
            script += f"$set{i} << END\n{lines}END\n"
            curves += [f'$set{i} using 1:3:(0):($4 - $3) with vectors nohead lc "#{colour}" t ""',
                       f'$set{i} with linespoints lc "#{colour}" pt {mark} ps 0.6 t "{structure}"']
        script += f'set title "{TITLES[measure]}"\nplot {", ".join(curves)}\nunset key\n'
    return subprocess.check_output("gnuplot", input=(script + "unset multiplot\n").encode())


def report(results: Results, given: Namespace) -> None:
    for file, (axis, plots) in FILES.items():
        rows = list(rows_of(results, file))
        lines = [f"structure,{axis},measure,median,least,greatest", *map(",".join, rows), ""]
        (given.out / f"{file}.csv").write_text("\n".join(lines), "utf-8")
        for name, measures in plots.items():
            (given.out / f"{name}.svg").write_bytes(plot(rows, axis, measures))
    at_largest = {(one, measure): [figure(float(middle)), f"{int(n):,}"]
                  for one, n, measure, middle, *_ in rows_of(results, "size")}
    table(["Figure", "Of", "The paper", "Here", "Inserts"],
          [[TITLES[measure], one, claim, *at_largest[one, measure]]
           for measure, one, claim in FINDINGS], 3)
    print(f"The CSV files and their plots are in {given.out}.")
