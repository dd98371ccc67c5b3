"""What the two commands have in common."""

import argparse
import os
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from verification.targets import ToolError


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a positive whole number")
    return int(text)


def parser_for(name: str, description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(f"tools/{name}", description=description,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--jobs", type=positive, default=len(os.sched_getaffinity(0)), metavar="N",
                        help="how many to build and run at once; default: one for each core")
    return parser


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def in_scratch_tree(work: Callable[[Path], bool]) -> int:
    """Calls work(a path for the copy of the sources), and returns the exit status."""
    started = time.monotonic()
    try:
        with tempfile.TemporaryDirectory(prefix="todolist-") as scratch:
            all_well = work(Path(scratch) / "tree")
    except ToolError as error:
        progress(str(error))
        return 2
    except KeyboardInterrupt:
        return 130
    cpu = sum(os.times()[:4])
    print(f"Took {(time.monotonic() - started) / 60:.1f} minutes, and {cpu / 60:.1f} of CPU time.")
    return 0 if all_well else 1
