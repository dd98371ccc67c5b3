"""Runs a program of workloads, and reads the figures from Google Benchmark's JSON."""

import json
import subprocess
import sys
import time
from collections import defaultdict
from statistics import median
from typing import Any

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


def output_of(command: list[str]) -> str:
    run = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8")
    if run.returncode != 0:
        sys.exit(run.returncode if run.returncode > 0 else f"{command[0]} was killed or crashed")
    return run.stdout


def chosen_rows(workloads: list[str], patterns: list[str]) -> dict[str, list[str]]:
    """A workload called `name/insert,find` has the rows `name/insert` and `name/find`."""
    rows = {work: [f"{work.split('/')[0]}/{row}" for row in work.split("/")[-1].split(",")]
            for work in workloads}
    listed = "".join(f"\n  {row}" for own in rows.values() for row in own)
    for pattern in patterns:
        if pattern not in listed:
            raise ValueError(f"--only: no row's name contains '{pattern}'. The rows:{listed}")
    return {work: [row.split("/")[1] for row in own if any(one in row for one in patterns or [""])]
            for work, own in rows.items()}


def turns_of(command: list[str], family: str, names: list[str]) -> Any:
    """Runs the turns whose names begin with `family`, and shows which of them is being taken."""
    waiting = [name for name in names if name.startswith(family + "/")]
    printed = ""
    with subprocess.Popen([*command, f"--benchmark_filter=^{family}/", "--benchmark_format=json"],
                          stdout=subprocess.PIPE, encoding="utf-8") as run:
        for line in run.stdout or []:
            printed += line
            if waiting and line.lstrip().startswith(('"benchmarks":', '"name":')):
                progress(waiting.pop(0).partition("/iterations:")[0])
    if run.returncode != 0:
        sys.exit(run.returncode if run.returncode > 0 else f"{family}: killed, or crashed")
    return json.loads(printed)["benchmarks"]


def measure(command: list[str], patterns: list[str]) -> Results:
    names = output_of([*command, "--benchmark_list_tests"]).splitlines()
    rows = chosen_rows([parts_of(name)[0] for name in names], patterns)
    results: Results = defaultdict(Workload)
    for family in dict.fromkeys(work.split("/")[0] for work in rows if rows[work]):
        for turn in turns_of(command, family, names):
            name, library = parts_of(turn["name"])
            results[name].about, results[name].rows = turn.get("label", ""), rows[name]
            for figure, value in turn.items():
                results[name].samples[library][figure].append(value)
    progress("")
    return results
