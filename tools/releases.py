"""The checks of tools/releases, which describes them."""

import argparse
import ast
import re
import shlex
import subprocess
import sys
import tempfile
import time
import tomllib
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).absolute().parent.parent
ENGINES = ["stable", "blocked", "working", "packed"]
CHECKED = "-DTODOLIST_CHECKED"
GTEST = ["-lgtest", "-lgtest_main"]
GCC = ("g++", "-std=c++20")
# Debian 12's libstdc++ lacks what this program tries.
OTHER_COMPILERS = {"later_standards.cc": ("clang++-19", "-std=c++23", "-stdlib=libc++")}
SECONDS_TO_HANG = 900

# What the manual's fragments of code take for granted.
FRAGMENTS = """
#include <string>
#include <string_view>
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#include "todolist/packed_set.h"
int main() {
  todolist::blocked_map<int, int> m{{1, 1}, {2, 2}};
  auto it = m.begin();
  const int a = 3, b = 2, keys[] = {1, 2, 3}, *first = keys, *last = keys + 3;
  const std::less<long> compare;
  const std::allocator<long> allocator;
%s}
"""


class Failure(Exception):
    pass


class Check(NamedTuple):
    name: str
    run: Callable[[], object]


def output_of(*command: str | Path, folder: Path = ROOT) -> str:
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                              encoding="utf-8", errors="replace", timeout=SECONDS_TO_HANG)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Failure(error) from error
    if done.returncode != 0:
        raise Failure(f"{shlex.join(words)} exited with {done.returncode}:\n"
                      f"{done.stdout}{done.stderr}")
    return done.stdout


def extract(release: str, commit: str, tree: Path) -> None:
    """Writes out the release, less its library, which must not be found in place of today's."""
    try:
        output_of("git", "cat-file", "-e", f"{commit}^{{commit}}")
    except Failure as error:
        raise Failure(f"the git history of release {release} (commit {commit}) is missing. Use a "
                      f"full clone, or run `git fetch --unshallow`.\n{error}") from error
    tree.mkdir()
    output_of("git", "archive", "-o", tree / "all.tar", commit, "--", ".", ":!src/todolist")
    output_of("tar", "-xf", "all.tar", folder=tree)


def leave_out(tests: Path, starts_by_file: dict[str, dict[str, str]]) -> None:
    """Blanks those lines, so that the others keep their numbers."""
    for file, starts in starts_by_file.items():
        text = (tests / file).read_text(encoding="utf-8")
        for start in starts:
            found = re.findall(rf"(?m)^{re.escape(start)}(?:.*\{{\n(?:.*\n)*?\}}$|.*)", text)
            if len(found) != 1:
                raise Failure(f"releases.toml: {len(found)} lines of {file} start with '{start}'")
            text = text.replace(found[0], "\n" * found[0].count("\n"), 1)
        (tests / file).write_text(text, encoding="utf-8")
    for path in [*tests.rglob("*.cc"), *tests.rglob("*.h")]:
        if re.search(r"\binternal(::|/)", path.read_text(encoding="utf-8")):
            raise Failure(f"releases.toml: {path.relative_to(tests)} still uses todolist::internal")


def build_and_run(tree: Path, name: str, arguments: list[str | Path]) -> None:
    program = tree / re.sub(r"\W", "_", name)
    output_of(*OTHER_COMPILERS.get(name, GCC), "-O0", "-w", "-pthread", "-D_GLIBCXX_ASSERTIONS",
              f"-I{ROOT / 'src'}", "-I.", *arguments, "-o", program, folder=tree)
    output_of(program, *(["--gtest_brief=1"] if GTEST[0] in arguments else []), folder=tree)


def program_check(tree: Path, name: str, *arguments: str | Path) -> Check:
    return Check(name, partial(build_and_run, tree, name, list(arguments)))


def engine_test_rules(build_file: Path) -> Iterator[dict[str, Any]]:
    for call in ast.walk(ast.parse(build_file.read_text(encoding="utf-8"))):
        if isinstance(call, ast.Call) and ast.unparse(call.func) == "engine_tests":
            yield {str(word.arg): ast.literal_eval(word.value) for word in call.keywords}


def interface_checks(tree: Path, every_engine: bool) -> Iterator[Check]:
    """The tests as the release's BUILD file groups them. Each takes the least used engine."""
    tests = tree / "src/tests"
    support = sorted([*tests.glob("support/*.cc"), *tree.glob("harness/faults/*.cc")])
    uses: Counter[str] = Counter()
    for rule in engine_test_rules(tests / "BUILD"):
        unit = tree / f"{rule['name']}_unit.cc"
        unit.write_text("".join(f'#include "src/tests/{file}"\n' for file in rule["srcs"]))
        named = [name.replace("tiny_blocks", "blocked")
                 for name in rule["engines"] + rule.get("more_engines", [])]
        engines = sorted(set(named), key=lambda name: (uses[name], ENGINES.index(name)))
        for engine in engines if every_engine else engines[:1]:
            uses[engine] += 1
            yield program_check(tree, f"{rule['name']} tests, {engine}", unit, *support,
                                f"-DTEST_{engine.upper()}", *rule.get("copts", []),
                                *([] if "library" in rule else [CHECKED]),
                                *(GTEST if rule.get("gtest", True) else []))
    if linked := sorted(tests.glob("linked/*.cc")):
        yield program_check(tree, "linked tests", *linked, CHECKED, *GTEST)


def example_checks(tree: Path) -> Iterator[Check]:
    for source in sorted(tree.glob("src/tests/standalone/*.cc")):
        if not source.stem.endswith("_other_unit"):
            yield program_check(tree, source.name, source,
                                *source.parent.glob(f"{source.stem}_other_unit.cc"))
    for page in [tree / "README.md", *sorted(tree.glob("docs/*.md"))]:
        blocks = re.findall(r"(?ms)^```cpp\n(.*?)^```", page.read_text(encoding="utf-8"))
        programs = [block for block in blocks if "int main(" in block]
        if fragments := "".join(f"{{\n{block}}}\n" for block in blocks if block not in programs):
            programs.append(FRAGMENTS % re.sub(r".*// wrong.*", "", fragments))
        for number, text in enumerate(programs, 1):
            source = tree / f"{page.stem}_{number}.cc"
            source.write_text(text, encoding="utf-8")
            yield program_check(tree, f"example {number} of {page.name}", source, CHECKED)


def replay_vectors(judge: Path, folder: Path) -> None:
    vectors = sorted(folder.glob("*.trace"))
    if not vectors:
        raise Failure(f"there are no vectors in {folder}")
    for vector in vectors:
        replayed = output_of(judge, "run", "--annotate", vector)
        if replayed != vector.read_text(encoding="utf-8"):
            raise Failure(f"the replies to {vector.name} have changed. They are now:\n{replayed}")


def replay_checks(tree: Path, built: Path) -> Iterator[Check]:
    yield Check("vectors", partial(replay_vectors, built / "conformance/todolist",
                                   tree / "conformance/vectors"))
    for corpus in sorted(tree.glob("**/corpus/*")):
        yield Check(f"corpus {corpus.name}",
                    partial(output_of, built / f"fuzz/{corpus.name}_corpus_test", corpus))


def passes(check: Check) -> bool:
    started = time.monotonic()
    try:
        check.run()
    except Failure as error:
        print(f"FAILED  {check.name}: {error}", flush=True)
        return False
    print(f"passed  {check.name} ({time.monotonic() - started:.0f} s)", flush=True)
    return True


def checks_in(scratch: Path, every_engine: bool, built: Path | None) -> Iterator[Check]:
    releases = tomllib.loads((ROOT / "tools/releases.toml").read_text(encoding="utf-8"))
    for release, entry in releases.items():
        extract(release, entry["commit"], scratch / release)
        leave_out(scratch / release / "src/tests", entry.get("left_out", {}))
    for release in releases:
        tree = scratch / release
        for check in [*interface_checks(tree, every_engine), *example_checks(tree),
                      *(replay_checks(tree, built) if built else [])]:
            yield Check(f"{release} {check.name}", check.run)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/releases", usage="see --help")
    parser.add_argument("words", nargs="*")
    parser.add_argument("--all", action="store_true")
    parser.add_argument("--built", type=Path, help="Bazel's programs, if there are to be replays")
    parser.add_argument("--jobs", type=int, required=True)
    arguments = parser.parse_intermixed_args()
    if arguments.jobs < 1:
        parser.error(f"--jobs: {arguments.jobs} is not 1 or more")
    with tempfile.TemporaryDirectory() as scratch:
        try:
            checks = list(checks_in(Path(scratch), arguments.all, arguments.built))
        except Failure as error:
            sys.exit(f"tools/releases: {error}")
        for word in arguments.words:
            if not any(word in check.name for check in checks):
                parser.error(f"no check's name has '{word}': {'; '.join(c.name for c in checks)}")
        chosen = [c for c in checks if any(word in c.name for word in arguments.words or [""])]
        with ThreadPoolExecutor(arguments.jobs) as pool:
            failed = [c.name for c, passed in zip(chosen, pool.map(passes, chosen)) if not passed]
    if failed:
        sys.exit(f"tools/releases: failed: {'; '.join(failed)}")
    print(f"All {len(chosen)} checks passed.")


if __name__ == "__main__":
    main()
