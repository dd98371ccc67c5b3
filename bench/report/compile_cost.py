"""What a dozen everyday map and set types cost to compile, with $CXX or else g++."""

import os
import shlex
from argparse import Namespace
from pathlib import Path
from resource import RUSAGE_CHILDREN, getrusage
from statistics import median

from results import Workload, output_of, progress
from tables import figure, table

SOURCE = Path(__file__).absolute().parents[1] / "dozen_types.cc"
LIBRARIES = ["std", "Abseil", "stable", "blocked"]


def report(given: Namespace, scratch: Path) -> None:
    for name in set(given.only) - set(LIBRARIES):
        raise ValueError(f"--only: no library is called '{name}'. There are {LIBRARIES}.")
    compiler, compiled = shlex.split(os.environ.get("CXX") or "g++"), str(scratch / "types.o")
    print(output_of([*compiler, "--version"]).partition("\n")[0], end="\n\n")
    work = Workload()
    for library in list(dict.fromkeys(["std", *(given.only or LIBRARIES)])) * given.repeats:
        for level in ("-O0", "-O2"):
            progress(f"compiling for {library} at {level}")
            before = sum(getrusage(RUSAGE_CHILDREN)[:2])  # user and system time
            output_of([*compiler, "-std=c++20", level, f"-I{SOURCE.parents[1]}/src",
                       f"-DWITH_{library.upper()}", "-c", str(SOURCE), "-o", compiled])
            work.samples[library][level].append(sum(getrusage(RUSAGE_CHILDREN)[:2]) - before)
        sections = [line.split() for line in output_of(["size", "-A", compiled]).splitlines()
                    if line.startswith(".text")]
        work.samples[library]["code"].append(sum(int(words[1]) for words in sections))
    progress("")
    table(["Containers", "Time, `-O2`", "Time, `-O0`", "Code", "Seconds, `-O2`", "Bytes of code"],
          [[one, *(figure(median(work.ratios(one, "std", of))) for of in ("-O2", "-O0", "code")),
            f"{work.median(one, '-O2'):.1f}", figure(work.median(one, "code"))]
           for one in work.samples])
