"""Plants one bug at a time in a scratch copy of the sources, and reports which tests catch it.

The bugs are those in tools/verification/planted_bugs/, or with --random a sample of all mechanical
changes to operators, constants and statements. The tests must pass without a bug first. A test
that runs five times as long as it did then has failed; a mutant that does not compile is no catch.
Those of a --random sample that pass their likeliest tests meet all the others together.

With --fuzz, the fuzzers take the place of the tests. They get 30 seconds of processor time and an
empty corpus for each of a sample of the engines' planted bugs that an input can show.

Exits 1 if a planted bug survives the tests or does not compile, if a mechanical one survives
without an entry in tools/verification/survivors.toml, or if the fuzzers miss more than a tenth.
Exits 2 if a planted bug no longer applies, or if nothing could be measured.
"""

import argparse
import sys
import tomllib
from collections import Counter
from fnmatch import fnmatch
from pathlib import Path

from verification.builder import Builder, cache_folder, in_parallel
from verification.command import in_scratch_tree, parser_for, positive, progress
from verification.hunt import Hunt, can_be_shown
from verification.mechanical import describe, mechanical_mutants, shuffled
from verification.mutant import Mutant
from verification.planted import planted_bugs
from verification.targets import ROOT, ToolError, copy_project
from verification.trial import LAYERS, Court, Verdict

SURVIVORS = Path(__file__).parent / "survivors.toml"


def read_options() -> argparse.Namespace:
    parser = parser_for("mutate", __doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="only these: a mutant's name, a group, or a pattern like 'blocked-*'")
    parser.add_argument("--random", type=positive, metavar="COUNT",
                        help="draw mechanical mutants until this many have compiled")
    parser.add_argument("--fuzz", type=positive, metavar="COUNT",
                        help="draw this many planted bugs, and set the fuzzers on them")
    parser.add_argument("--seed", type=int, default=1,
                        help="for --random and --fuzz; default: 1")
    parser.add_argument("--every-layer", action="store_true",
                        help="go on after the first catch, to see which layers would make it")
    parser.add_argument("--list", action="store_true", help="name the mutants, and run nothing")
    options = parser.parse_args()
    if options.random and options.names:
        parser.error("give either names or --random")
    if options.random and options.fuzz:
        parser.error("give either --random or --fuzz")
    return options


def explained_survivors() -> dict[str, str]:
    return {name: f"{kind}: {reason}"
            for kind, reasons in tomllib.loads(SURVIVORS.read_text()).items()
            for name, reason in reasons.items()}


def named(names: list[str], planted: list[Mutant], mechanical: list[Mutant]) -> list[Mutant]:
    chosen = []
    for name in names:
        matches = [one for one in planted if fnmatch(one.name, name) or one.group == name]
        matches += [one for one in mechanical if one.name == name]
        if not matches:
            raise ToolError(f"no mutant or group is called '{name}' (see --list)")
        chosen += matches
    return list(dict.fromkeys(chosen))


def outcome_of(verdict: Verdict, explained: dict[str, str]) -> str:
    if verdict.build_error:
        return "does not compile"
    if verdict.caught_by:
        return "; ".join(f"{layer}: {test}" for layer, test in verdict.caught_by.items())
    if verdict.mutant.name in explained:
        return f"survived, {explained[verdict.mutant.name]}"
    return "SURVIVED"


def print_summary(verdicts: list[Verdict]) -> None:
    rows: dict[str, Counter[str]] = {}
    for verdict in verdicts:
        columns = ["not compiled"] if verdict.build_error else [*verdict.caught_by] or ["survived"]
        rows.setdefault(verdict.mutant.group, Counter()).update(["mutants", *columns])
    rows["all"] = sum(rows.values(), Counter())
    titles = ("mutants", *LAYERS, "survived", "not compiled")
    width = max(map(len, rows))
    print("\n" + " " * width, *titles, sep="  ")
    for group, row in rows.items():
        cells = (str(row[title]).rjust(len(title)) for title in titles)
        print(group.ljust(width), *cells, sep="  ")
    compiled = sum(not verdict.build_error for verdict in verdicts)
    print(f"\nCaught {compiled - rows['all']['survived']} of the {compiled} that compile.")


def failures(verdicts: list[Verdict], planted: list[Mutant],
             explained: dict[str, str]) -> list[str]:
    """The names of the mutants that make the run fail."""
    return [verdict.mutant.name for verdict in verdicts if not verdict.caught_by and (
        verdict.mutant in planted or not (verdict.build_error or verdict.mutant.name in explained))]


def fuzz(options: argparse.Namespace) -> bool:
    planted = planted_bugs(ROOT)
    pool = [bug for bug in named(options.names, planted, []) or planted if can_be_shown(bug)]
    if len(pool) < options.fuzz:
        raise ToolError(f"only {len(pool)} of these are bugs of an engine that an input can show")
    progress(f"drawing from {len(pool)} planted bugs with seed {options.seed}")
    bugs = shuffled(pool, options.seed)[:options.fuzz]
    if options.list:
        print(*(f"{bug.name} ({bug.group})" for bug in bugs), sep="\n")
        return True
    progress("building the fuzzers")
    hunt = Hunt(options.seed)

    def is_found(bug: Mutant) -> bool:
        find = hunt.look_for(bug)
        said = f"found by {find.target} after {find.seconds:.1f} s" if find else "MISSED"
        if find and find.sanitizer_says:
            said += f", as {find.sanitizer_says}"
        print(f"{bug.name}: {said}", flush=True)
        return find is not None

    found = sum(in_parallel(is_found, bugs, options.jobs))
    print(f"\nFound {found} of {len(bugs)}.")
    return 10 * found >= 9 * len(bugs)


def mutate(tree: Path, options: argparse.Namespace) -> bool:
    if options.fuzz:
        return fuzz(options)
    tests = [] if options.list else copy_project(tree)
    sources = ROOT if options.list else tree
    planted, mechanical = planted_bugs(sources), mechanical_mutants(sources)
    explained = explained_survivors()
    if options.random:
        waiting = shuffled(mechanical, options.seed)
        progress(f"drawing from {len(waiting)} mechanical mutants with seed {options.seed}")
    else:
        waiting = named(options.names, planted, mechanical) or planted
    wanted = options.random or len(waiting)

    def title(mutant: Mutant) -> str:
        if mutant in planted:
            return f"{mutant.name} ({mutant.group})"
        return f"{mutant.name} {describe(mutant, (sources / mutant.path).read_text())}"

    if options.list:
        print(*map(title, waiting[:wanted]), sep="\n")
        return True

    court = Court(Builder(tree, cache_folder("mutate")), tests, options.every_layer)
    progress("building and running the tests without a bug")
    court.pass_unchanged({mutant.path for mutant in waiting}, options.jobs)
    verdicts: list[Verdict] = []

    in_two_rounds = bool(options.random) and not options.every_layer
    pending: list[Verdict] = []

    def announce(verdict: Verdict) -> None:
        verdicts.append(verdict)
        print(f"{len(verdicts):3} {title(verdict.mutant)}\n      {outcome_of(verdict, explained)}",
              flush=True)
        if verdict.build_error and not options.random:
            progress(verdict.build_error)

    def judge(mutant: Mutant) -> None:
        verdict = court.judge(mutant, likeliest_only=in_two_rounds)
        if in_two_rounds and verdict.stands():
            progress(f"kept for the other tests: {title(mutant)}")
            pending.append(verdict)
        else:
            announce(verdict)

    def lacking() -> int:
        return wanted - len(pending) - sum(not one.build_error for one in verdicts)

    while waiting and (count := lacking()):
        in_parallel(judge, waiting[:count], options.jobs)
        waiting = waiting[count:]
        if waiting and lacking():
            continue
        # A mutant of the checks would be the likeliest to hide one of the library.
        for of_library in (False, True):
            group = [one for one in pending if one.mutant.path.startswith("src/") == of_library]
            court.judge_together(group, options.jobs)
            for verdict in group:
                announce(verdict)
        pending.clear()
    print_summary(verdicts)
    if failed := failures(verdicts, planted, explained):
        print("FAILED. To try these again: tools/mutate", *failed)
    return not failed


if __name__ == "__main__":
    chosen_options = read_options()
    sys.exit(in_scratch_tree(lambda tree: mutate(tree, chosen_options)))
