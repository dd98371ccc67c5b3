"""Proves the claims about the kernels for all inputs, and refutes them of each planted bug."""
import argparse
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import ir
from claims import (BUGS, BUILDS, KERNELS, ONLY_TESTED, VECTOR_CODE, Bug, Claim, each_kernel_once,
                    every_combination)
from machine import Machine
from prover import Counterexample

ROOT = Path(__file__).resolve().parents[2]
INTERNAL = Path("todolist/internal")
SECONDS = 600  # for a claim
# UBSan makes undefined behaviour a trap before the optimizer can assume it away. The machine checks
# each access to memory for itself.
FLAGS = """-std=c++20 -O2 -S -emit-llvm -o - -fno-discard-value-names -fno-exceptions
    -fno-vectorize -fno-slp-vectorize -fsanitize=undefined -fsanitize-trap=undefined
    -fno-sanitize=alignment,function,nonnull-attribute,null,object-size,pointer-overflow,vptr"""
FUNCTION_HEAD = re.compile(r"(?m)^ {0,2}(?![ }/#]|(if|for|while|return) )[^(=\n]*\([^;{}]*\{")
NAMES = """using namespace todolist::claims;
using std::array, std::greater, std::less, std::pair, std::tuple;"""


def library(header: str) -> str:
    return (ROOT / "src" / INTERNAL / header).read_text()


def calls(claims: list[Claim]) -> str:
    return "".join(f'extern "C" void call_{i}() {{ {c.call}(); }}' for i, c in enumerate(claims))


def compiled(clang: str, flags: list[str], code: str, bug: Bug | None = None) -> str:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "unchecked").write_text("src:*proofs/kernels/*.h")
        if bug:
            if library(bug.header).count(bug.old) != 1:
                raise ir.Refused(f"a planted bug that does not quote one place in {bug.header}")
            changed = folder / INTERNAL / bug.header
            changed.parent.mkdir(parents=True)
            changed.write_text(library(bug.header).replace(bug.old, bug.new))
        return subprocess.check_output(
            [clang, *FLAGS.split(), *flags, f"-fsanitize-ignorelist={folder}/unchecked",
             f"-I{folder}", f"-I{ROOT}/src", f"-I{ROOT}", "-include", "proofs/kernels/keys.h",
             "-include", "proofs/kernels/searches.h", "-x", "c++", "-"],
            input=NAMES + code, text=True)


def lane_numbers(clang: str) -> dict[str, str]:
    """The library's own list, each with its format."""
    concept = re.findall(r"concept lane_number =([^;]*);", library("keys/parts.h"))[0]
    numbers: list[str] = []
    for option in " ".join(re.sub("#.*", "", concept).split()).split(" || "):
        if not (listed := re.fullmatch(r"(?:one_of|std::is_same_v)<T, ([^<>]*)>", option)):
            raise ir.Refused(f"{option} in lane_number")
        numbers += listed[1].split(", ")
    formats = "".join(f"format<{number}>, " for number in numbers)
    module = ir.Module(compiled(clang, BUILDS["sse2"], f"char formats[] = {{{formats}0}};"))
    return dict(zip(numbers, module.strings["@formats"], strict=True))


def attempt(clang: str, proved: Path, claims: list[Claim], bug: Bug | None) -> bool:
    """Says whether each verdict was the right one. Many claims, as for `long` and `long long`, come
    to the same IR, so the folder `proved` keeps the digest of each that is done."""
    module, passed = ir.Module(compiled(clang, BUILDS[claims[0].build], calls(claims), bug)), True
    for i, claim in enumerate(claims):
        started = time.process_time()
        try:
            if not (note := proved / module.digest(f"@call_{i}")).exists():
                Machine(module, SECONDS).prove(f"@call_{i}")
                note.touch()
            verdict = "proved"
        except (Counterexample, ir.Refused, TimeoutError) as reason:
            verdict = f"{type(reason).__name__}: {reason}"
        is_right = bug.says in verdict if bug else verdict == "proved"
        planted = f" with `{bug.new}` for `{bug.old}`" if bug else ""
        print(f"{'' if is_right else 'FAILED: '}{claim.build} {claim.call}{planted} "
              f"({time.process_time() - started:.1f} s) {verdict}", flush=True)
        passed &= is_right
    return passed


def unclaimed(clang: str, claims: list[Claim]) -> list[str]:
    """The instruction sets that have no build, and the functions of the kernels that are in no
    claim's debugging information."""
    lanes = re.findall(r"using built_lanes = (.*);", library("blocked/lanes.h"))
    used, missing = set(), [f"the instruction set {name}" for name in lanes if name not in BUILDS]
    for build, flags in BUILDS.items():
        code = calls([claim for claim in claims if claim.build == build])
        text = compiled(clang, [*flags, "-O0", "-fno-sanitize=all", "-gline-tables-only"], code)
        files = dict(re.findall(rf'(!\d+) = !DIFile\(filename: "[^"]*{INTERNAL}/([^"]*)', text))
        places = re.findall(r"DISubprogram\(.* file: (!\d+), line: (\d+)", text)
        used |= {(files.get(file), int(line)) for file, line in places}
    for path in sorted((ROOT / "src" / INTERNAL).rglob("*.h")):
        header, text = str(path.relative_to(ROOT / "src" / INTERNAL)), path.read_text()
        is_kernel = header in KERNELS or re.search(VECTOR_CODE, text)
        for head in FUNCTION_HEAD.finditer(text if is_kernel else ""):
            first, last = (text.count("\n", 0, end) + 1 for end in head.span())
            is_used = any((header, line) in used for line in range(first, last + 1))
            if not is_used and not re.search(ONLY_TESTED, head[0]):
                missing.append(f"the function at {header}:{first}")
    return missing


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clang")
    parser.add_argument("--every", action="store_true", help="take every combination")
    parser.add_argument("--only", default="", help="a pattern for 'BUILD CLAIM'")
    options = parser.parse_args()
    numbers = lane_numbers(options.clang)
    claims = (every_combination if options.every else each_kernel_once)(numbers)
    claims = [claim for claim in claims if re.search(options.only, " ".join(claim))]
    bugs = [bug for bug in BUGS if re.search(options.only, " ".join(bug.claim))]
    by_build = [[claim for claim in claims if claim.build == build] for build in BUILDS]
    units = [some[i:i + 40] for some in by_build for i in range(0, len(some), 40)]
    missing = [] if options.only else unclaimed(options.clang, each_kernel_once(numbers))
    for kernel in missing:
        print(f"FAILED: no claim uses {kernel}", flush=True)
    with tempfile.TemporaryDirectory() as proved, ProcessPoolExecutor() as pool:
        passed = list(pool.map(partial(attempt, options.clang, Path(proved)),
                               units + [[b.claim] for b in bugs], [None for _ in units] + bugs))
    print(f"{len(claims)} claims and {len(bugs)} planted bugs")
    return bool(passed) and all(passed) and not missing


if __name__ == "__main__":
    sys.exit(not main())
