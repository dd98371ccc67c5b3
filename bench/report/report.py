"""Prints the tables of a benchmark. tools/bench passes its program, its name and its flags."""

import csv
import re
import sys
import tempfile
from argparse import ArgumentDefaultsHelpFormatter, ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import Any, Callable

import experiments
import key_file
import tables
from results import measure, measure_compiling, output_of

# What prints it, its usual --repeats and --size, and its own flags.
BENCHMARKS: dict[str, tuple[Any, int, int, str]] = {
    "race": (tables.race, 1, 10**6, "epsilon keys keys-as column skip"),
    "everyday": (tables.everyday, 5, 10**6, "only without-std"),
    "stable": (tables.everyday, 5, 10**6, "only"),
    "ranks": (tables.everyday, 5, 10**6, "only"),
    "programs": (tables.programs, 5, 10**6, "only"),
    "compile": (None, 3, 0, ""),
    "sizes": (tables.sizes, 3, 10**7, "repeats-at-largest"),
    "slowest": (tables.slowest, 2, 10**6, "epsilon"),
    "skew": (tables.skew, 3, 10**6, "text"),
    "costly": (tables.costly, 3, 10**6, "text locale"),
    "experiments": (experiments.report, 3, 2 * 10**6, "full out"),
}


def within(least: float, most: float, read: Callable[[str], float] = int) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not least <= read(text) <= most:
            raise ArgumentTypeError(f"{text} is not from {least:,} to {most:,}")
        return read(text)
    return number


def flags_of(benchmark: str) -> ArgumentParser:
    _, repeats, size, flags = BENCHMARKS[benchmark]
    known: dict[str, dict[str, Any]] = {
        "repeats": dict(type=within(1, 1000), default=repeats, help="runs of each measurement"),
        "size": dict(type=within(1 if benchmark in ("race", "slowest") else 1000, 50_000_000),
                     default=size, help="inserts into the largest container"),
        "seed": dict(type=within(0, 2**63 - 1), default=1, help="chooses the keys and their order"),
        "native": dict(action="store_true", help="build with -march=native"),
        "only": dict(nargs="+", action="extend", default=[], help="rows whose name has this"),
        "epsilon": dict(type=within(0.001, 0.9, float), default=0.2, help="the todolists' ε"),
        "keys": dict(help="a file of your own keys; - is standard input"),
        "keys-as": dict(choices=["integers", "strings"], help="how to read them"),
        "column": dict(help="the number or the name of the column that holds them"),
        "skip": dict(type=within(0, 2**63 - 1), help="lines above the first key"),
        "text": dict(type=Path, default="/usr/share/common-licenses", help="a file, or a folder"),
        "locale": dict(default="en_US.UTF-8", help="orders the words"),
        "without-std": dict(action="store_true", help="leave out std, which takes half the time"),
        "repeats-at-largest": dict(type=within(1, 1000), default=1, help="runs at the last size"),
        "full": dict(action="store_true", help="every point of the paper's"),
        "out": dict(type=Path, default="experiments", help="the folder to write to"),
    }
    parser = ArgumentParser(f"tools/bench {benchmark}", allow_abbrev=False,
                            formatter_class=ArgumentDefaultsHelpFormatter)
    exclusive = parser.add_mutually_exclusive_group() if benchmark == "race" else parser
    for flag in ["repeats", *["seed", "size", "native"] * (size > 0), *flags.split()]:
        (exclusive if flag in ("size", "keys") else parser).add_argument(f"--{flag}", **known[flag])
    return parser


def machine(program: str, native: bool) -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    version, vectors = output_of([program, "--compiler"]).splitlines()
    compiler = version if "Clang" in version else f"g++ {version}"
    flags = "-O2 -march=native" if native else "-O2"
    return f"{model[1] if model else 'An unnamed processor'}, {compiler}, {flags} ({vectors})."


def notes_on_the_race(given: Namespace, scratch: Path) -> list[str]:
    """Says what keys it has. The user's own go into a file, which `given` then names."""
    if given.keys is None:
        if (given.keys_as, given.column, given.skip) != (None, None, None):
            raise ValueError("--keys-as, --column and --skip require --keys")
        return [f"Keys of type int, drawn from 0..{5 * given.size - 1:,} as in the paper."]
    kind, keys, notes = key_file.read_keys(given)
    scratch.write_bytes("".join(key + "\0" for key in keys).encode())
    given.kind, given.key_file = kind, scratch
    source = "standard input" if given.keys == "-" else given.keys
    raced_as = "64-bit integers" if kind == "integers" else kind
    return [f"Keys from {source}, raced as {raced_as}.", *notes]


def main(scratch: Path, program: str, benchmark: str, *flags: str) -> None:
    given = flags_of(benchmark).parse_args(flags, Namespace(benchmark=benchmark, only=[]))
    if benchmark == "compile":
        return tables.compiling(measure_compiling(given.repeats, scratch))
    if "text" in given:
        scratch.write_text("\n".join(key_file.words_of(given.text)), "utf-8")
        given.list_text = f"cat '{scratch}'"
    if "out" in given:
        given.out.mkdir(parents=True, exist_ok=True)
    notes = (notes_on_the_race(given, scratch) if benchmark == "race"
             else [f"The median of {given.repeats} interleaved run(s)."])
    print(machine(program, given.native), *notes, sep="\n", end="\n\n", flush=True)
    command = [program, *(f"{name}={value}" for name, value in vars(given).items())]
    BENCHMARKS[benchmark][0](measure(command, ",".join(given.only).split(",")), given)


if __name__ == "__main__":
    try:
        with tempfile.TemporaryDirectory() as folder:
            main(Path(folder) / "scratch", *sys.argv[1:])
    except (ValueError, OSError, csv.Error) as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
