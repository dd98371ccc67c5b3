#!/usr/bin/env python3
"""What a dozen everyday map and set types cost to compile, over the standard containers'.

Compiles bench/compile_cost/dozen_types.cc for each library in turn, with $CXX or else g++.
"""

import argparse
import os
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

SOURCE = Path(__file__).absolute().with_name("dozen_types.cc")
HEADERS = SOURCE.parents[2] / "src"
BASELINE = "std"
OTHERS = ["Abseil", "stable", "blocked"]


class Cost(NamedTuple):
    optimized_seconds: float
    unoptimized_seconds: float
    code_bytes: float


def output_of(command: list[str]) -> str:
    try:
        return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    except OSError as error:
        sys.exit(f"tools/bench: cannot run {command[0]}: {error.strerror}")
    except subprocess.CalledProcessError:
        sys.exit(f"tools/bench: this failed: {shlex.join(command)}")


def seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def code_bytes(compiled: Path) -> int:
    sections = [line.split() for line in output_of(["size", "-A", str(compiled)]).splitlines()]
    return sum(int(words[1]) for words in sections if words and words[0].startswith(".text"))


def measure(compiler: list[str], library: str, compiled: Path) -> Cost:
    def seconds_at(level: str) -> float:
        print(f"compiling for {library} at {level}", file=sys.stderr)
        before = seconds_of_children()
        output_of([*compiler, "-std=c++20", level, f"-I{HEADERS}", f"-DWITH_{library.upper()}",
                   "-c", str(SOURCE), "-o", str(compiled)])
        return seconds_of_children() - before

    unoptimized = seconds_at("-O0")
    return Cost(seconds_at("-O2"), unoptimized, code_bytes(compiled))


def line_of(library: str, runs: list[dict[str, Cost]]) -> str:
    cells = [library]
    for column, form in enumerate(["{:.1f} s", "{:.1f} s", "{:,.0f} B"]):
        ratio = statistics.median(run[library][column] / run[BASELINE][column] for run in runs)
        amount = statistics.median(run[library][column] for run in runs)
        cells.append(f"{ratio:.2f}× ({form.format(amount)})")
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/bench compile", description=__doc__)
    parser.add_argument("--repeats", type=int, default=3, help="runs of each; default 3")
    parser.add_argument("--only", default=",".join(OTHERS), metavar="NAME,...",
                        help="the libraries to set beside std; default %(default)s")
    arguments = parser.parse_args()
    if arguments.repeats < 1:
        parser.error(f"--repeats: {arguments.repeats} is not 1 or more")
    chosen = arguments.only.split(",")
    for name in chosen:
        if name not in [BASELINE, *OTHERS]:
            parser.error(f"--only: no library is called '{name}'. There are {', '.join(OTHERS)}.")
    libraries = [BASELINE, *(name for name in OTHERS if name in chosen)]

    compiler = shlex.split(os.environ.get("CXX") or "g++")
    version = output_of([*compiler, "--version"]).partition("\n")[0]
    with tempfile.TemporaryDirectory() as folder:
        compiled = Path(folder) / "dozen_types.o"
        runs = [{library: measure(compiler, library, compiled) for library in libraries}
                for _ in range(arguments.repeats)]

    print(f"{version}. Processor time and machine code, as a multiple of std's.\n")
    print("| Containers | Time, `-O2` | Time, `-O0` | Code, `-O2` |\n|--|--:|--:|--:|")
    for library in libraries:
        print(line_of(library, runs))


if __name__ == "__main__":
    main()
