"""Takes measurements: from Google Benchmark's JSON, or by running the compiler."""

import json
import os
import shlex
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from resource import RUSAGE_CHILDREN, getrusage
from statistics import median

STARTED = time.monotonic()
LOGGED: set[int] = set()


class Workload:
    """What each library recorded at one piece of work, with a sample from each of its runs."""

    def __init__(self) -> None:
        self.about = ""
        self.rows: list[str] = []  # those that --only has chosen
        self.samples: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))

    def median(self, library: str, figure: str) -> float:
        return median(self.samples[library][figure])

    def ratios(self, over: str, under: str, figure: str) -> list[float]:
        """Run by run, so that a slow spell of the machine cancels out."""
        return [a / b for a, b in zip(self.samples[over][figure], self.samples[under][figure])]


Results = dict[str, Workload]


def parts_of(turn: str) -> tuple[str, str]:
    """The workload and the library. Comparisons are counted apart, but join the times here."""
    workload, _, library = turn.partition("/run:")[0].rpartition("/")
    return workload.removesuffix("/counting"), library


def progress(text: str) -> None:
    """A terminal shows it in place, until an empty text wipes it. A log gets one every 5 s."""
    seconds = int(time.monotonic() - STARTED)
    line = text and f"[{seconds} s] {text}"
    if sys.stderr.isatty():
        print(f"{line:.79}\033[K", end="\r", file=sys.stderr)
    elif text and seconds // 5 not in LOGGED:
        LOGGED.add(seconds // 5)
        print(line, file=sys.stderr)


def output_of(command: list[str], turns: Iterable[str] = ()) -> str:
    """Meanwhile it shows which of the turns is being taken, by how far the JSON has come."""
    waiting, printed = iter(turns), ""
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as run:
        for line in run.stdout or []:
            printed += line
            if line.lstrip().startswith(('"benchmarks":', '"name":')):
                progress(next(waiting, "").partition("/iterations:")[0])
    if run.returncode != 0:
        sys.exit(run.returncode if run.returncode > 0 else f"{command[0]} was killed or crashed")
    return printed


def chosen_rows(workloads: list[str], patterns: list[str]) -> dict[str, list[str]]:
    """A workload called `name/insert,find` has the rows `name/insert` and `name/find`."""
    rows = {work: [f"{work.split('/')[0]}/{row}" for row in work.split("/")[-1].split(",")]
            for work in workloads}
    listed = "".join(f"\n  {row}" for own in rows.values() for row in own)
    for pattern in patterns:
        if pattern not in listed:
            raise ValueError(f"--only: no row's name contains '{pattern}'. The rows:{listed}")
    return {work: [row.split("/")[1] for row in own if any(one in row for one in patterns)]
            for work, own in rows.items()}


def measure(command: list[str], patterns: list[str]) -> Results:
    names = output_of([*command, "--benchmark_list_tests"]).splitlines()
    rows = chosen_rows([parts_of(name)[0] for name in names], patterns)
    results: Results = defaultdict(Workload)
    for family in dict.fromkeys(work.split("/")[0] for work in rows if rows[work]):
        printed = output_of([*command, f"--benchmark_filter=^{family}/", "--benchmark_format=json"],
                            [name for name in names if name.startswith(family + "/")])
        for turn in json.loads(printed)["benchmarks"]:
            name, library = parts_of(turn["name"])
            results[name].about, results[name].rows = turn.get("label", ""), rows[name]
            for figure, value in turn.items():
                results[name].samples[library][figure].append(value)
    return results


def measure_compiling(repeats: int, output: Path) -> Workload:
    compiler, work = shlex.split(os.environ.get("CXX") or "g++"), Workload()
    source = Path(__file__).absolute().parents[1] / "dozen_types.cc"
    print(output_of([*compiler, "--version"]).partition("\n")[0], end="\n\n")
    for library in ["std", "Abseil", "stable", "blocked"] * repeats:
        for level in ("-O0", "-O2"):
            progress(f"compiling for {library} at {level}")
            before = sum(getrusage(RUSAGE_CHILDREN)[:2])  # user and system time
            output_of([*compiler, "-std=c++20", level, f"-I{source.parents[1]}/src",
                       f"-DWITH_{library.upper()}", "-c", str(source), "-o", str(output)])
            work.samples[library][level].append(sum(getrusage(RUSAGE_CHILDREN)[:2]) - before)
        sections = [line.split() for line in output_of(["size", "-A", str(output)]).splitlines()
                    if line.startswith(".text")]
        work.samples[library]["code"].append(sum(int(words[1]) for words in sections))
    progress("")
    return work
