"""Prints each benchmark's results as Markdown tables whose columns line up in a terminal too."""

from argparse import Namespace
from collections import defaultdict
from statistics import geometric_mean, mean, median

from results import Results, Workload


def figure(value: float) -> str:
    """To three significant digits, but whole from 100 up: 0.52, 3.14, 27.2, 1,234."""
    return f"{value:,.{0 if value >= 99.95 else 1 if value >= 9.995 else 2}f}"


def with_range(samples: list[float]) -> str:
    low, high = figure(min(samples)), figure(max(samples))
    return figure(median(samples)) + ("" if low == high else f" ({low}–{high})")


def table(heads: list[str], rows: list[list[str]], text_columns: int = 1, title: str = "") -> None:
    if not rows:
        return
    widths = [max(map(len, column)) for column in zip(heads, *rows)]
    lines = ["| " + " | ".join(cell.ljust(width) if i < text_columns else cell.rjust(width)
                               for i, (cell, width) in enumerate(zip(row, widths))) + " |"
             for row in [heads, *rows]]
    rule = "".join("-" * width + ("--|" if i < text_columns else "-:|")
                   for i, width in enumerate(widths))
    print((title and title + ":\n\n") + lines[0], "|" + rule, *lines[1:], sep="\n", end="\n\n")


def medians(work: Workload, name: str) -> list[str]:
    return [figure(work.median(library, name)) for library in work.samples]


def race(results: Results, given: Namespace) -> None:
    times, counts = results["timing"], results["comparisons"].samples
    sets = list(times.samples)
    inserts, keys, searches, erases = (round(times.median(sets[0], f"{which} keys"))
                                       for which in ["insert", "distinct", "search", "erase"])
    print(f"{inserts:,} inserts ({keys:,} distinct keys), {searches:,} searches and {erases:,} "
          f"erases in random order; ε = {given.epsilon:.9g}, seed {given.seed}.\n")
    rows = []
    for step in ["insert", "erase", "chained_search", "search", "find"]:
        label = f"Hit on {min(64, keys)} hot keys" if step == "find" else step.capitalize()
        rows.append([label.replace("_", " ") + ", ns",
                     *(with_range(times.samples[one][step]) for one in sets)])
        if step in ("search", "find"):
            own = [counts[one] for one in sets]
            worst = [[f"{n:.0f}" for n in of[f"{step} most"] + of[f"{step} bound"]] for of in own]
            rows.append(["  mean comparisons", *(figure(of[f"{step} mean"][0]) for of in own)])
            rows.append(["  worst ≤ bound", *map(" ≤ ".join, worst)])
    table(["", *sets], [*rows, ["Bytes a key", *medians(times, "bytes")]])
    print("Checked: all answers agree; linked_set and packed_set hold the same lists; every "
          "todolist\nkeeps its order, height, Properties 1 to 4, space bound and comparison "
          "bounds.\n")


def sides(work: Workload) -> list[str]:
    """Our library, and then its baselines."""
    return sorted(work.samples, key=lambda library: (library not in ("stable", "blocked"), library))


def details(results: Results) -> None:
    table(["Row", "Baseline", "Ours, ns", "Baseline, ns", "Speed"],
          [[f"{name.split('/')[0]}/{row}", baseline, figure(work.median(sides(work)[0], row)),
            figure(work.median(baseline, row)),
            with_range(work.ratios(baseline, sides(work)[0], row))]
           for name, work in results.items() for row in work.rows if row != "bytes"
           for baseline in sides(work)[1:]], 2)


def everyday(results: Results, _: Namespace) -> None:
    """Workloads with the same baseline and the same rows share a table."""
    details(results)
    tables = defaultdict(list)
    counted: dict[str, list[float]] = defaultdict(list)
    for work in results.values():
        ours, *baselines = sides(work)
        for baseline in baselines:
            speeds = {row: median(work.ratios(baseline, ours, row))
                      for row in work.rows if row != "bytes"}
            cells = {f"Beside {baseline}": work.about} | {at: figure(speeds[at]) for at in speeds}
            if "bytes" in work.rows:
                cells["bytes a key"] = figure(work.median(ours, "bytes"))
                cells[f"{baseline}'s bytes"] = figure(work.median(baseline, "bytes"))
            tables[tuple(cells)].append(list(cells.values()))
            counted[baseline] += [speeds[row] for row in speeds if row != "recopy"]
    for heads, rows in tables.items():
        table(list(heads), rows)
    table(["Beside", "Geometric mean of the speeds, but for recopy"],
          [[name, figure(geometric_mean(speeds))] for name, speeds in counted.items() if speeds])


def programs(results: Results, _: Namespace) -> None:
    weighed = results.pop("bytes/mean-int,worst-int,mean-string,worst-string", Workload())
    details(results)
    speeds: dict[str, dict[str, float]] = defaultdict(dict)
    for work in results.values():
        ours, baseline = sides(work)
        speeds[f"{ours} beside {baseline}"][work.about] = median(work.ratios(baseline, ours, "run"))
    names = sorted({work.about for work in results.values()})
    for column in speeds.values():
        column |= {"**The worst**": min(column.values()),
                   "**Geometric mean**": geometric_mean(column.values())}
    heads = sorted(speeds, reverse=True)
    table(["Program", *heads],
          [[name, *(figure(speeds[head][name]) if name in speeds[head] else "" for head in heads)]
           for name in [*names, "**The worst**", "**Geometric mean**"] if names])

    def small_maps(which: str, key: str) -> list[str]:
        most = 16 if which == "mean" else 300
        over_std = ([weighed.ratios(ours, "std", f"{key} {n}")[0] for n in range(1, most + 1)]
                    for ours in ("stable", "blocked"))
        return [f"1 to {most} {key} → int, the {which}",
                *(figure(mean(ratios) if which == "mean" else max(ratios)) for ratios in over_std)]

    table(["Bytes, as a multiple of std::map's", "stable", "blocked"],
          [small_maps(*row.split("-")) for row in weighed.rows])


def compiling(work: Workload) -> None:
    table(["Containers", "Time, `-O2`", "Time, `-O0`", "Code", "Seconds, `-O2`", "Bytes of code"],
          [[one, *(figure(median(work.ratios(one, "std", of))) for of in ("-O2", "-O0", "code")),
            f"{work.median(one, '-O2'):.1f}", figure(work.median(one, "code"))]
           for one in work.samples])


def sizes(results: Results, _: Namespace) -> None:
    table(["Nanoseconds", "Set", *results],
          [[name, one, *(figure(work.median(one, name)) for work in results.values())]
           for name in ("search", "insert", "erase") for one in results["1,000"].samples], 2)


def slowest(results: Results, _: Namespace) -> None:
    sets = results["updates"].samples
    table(["", *sets],
          [[f"Slowest {step}, µs", *(figure(min(sets[one][step]) / 1000) for one in sets)]
           for step in ("insert", "erase")])


def skew(results: Results, _: Namespace) -> None:
    for unit, name in [("Nanoseconds", "find"), ("Mean comparisons", "find mean"),
                       ("Most comparisons", "find most")]:
        table(["Keys", "Access", *next(iter(results.values())).samples],
              [[*label.split("/"), *medians(work, name)] for label, work in results.items()], 2,
              f"{unit} for a hit")


def costly(results: Results, _: Namespace) -> None:
    def break_even(work: Workload, ours: str, rival: str) -> str:
        saved = work.median(rival, "find mean") - work.median(ours, "find mean")
        lost = work.median(ours, "find") - work.median(rival, "find")
        return figure(max(0, lost / saved)) if saved > 0 else "never"

    ints = {name[4:]: results.pop(name) for name in list(results) if name.startswith("int/")}
    less, three_way, *rivals = ints["uniform"].samples
    table(["To beat", "With", *ints],
          [[rival, order, *(break_even(work, ours, rival) for work in ints.values())]
           for rival in rivals for ours, order in [(less, "<"), (three_way, "<=>")]], 2,
          "Nanoseconds that a comparison must cost before packed_working_set is the faster")
    table(["Words", "For a hit", *ints["uniform"].samples],
          [[label.split("/")[1], unit, *medians(work, name)] for label, work in results.items()
           for unit, name in [("nanoseconds", "find"), ("comparisons", "find mean")]], 2,
          "Finding each word of the text by strcoll, without and then with the word list")
