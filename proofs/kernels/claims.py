"""Which claims there are, and the bugs that show that each kind of claim can fail."""
import itertools
from typing import NamedTuple

X86 = "--target=x86_64-linux-gnu"
BUILDS = {"sse2": [X86, "-DTODOLIST_HAS_AVX2=false"],
          "avx2_at_run_time": [X86, "-DTODOLIST_HAS_AVX2=true"],
          "neon": ["--target=aarch64-linux-gnu"],
          "avx2": [X86, "-mavx2"],
          "no_lanes": [X86, "-DTODOLIST_PORTABLE"]}
# Some claim must use each function in these headers and in any with vector code, but for a few.
KERNELS = ("blocked/block_search.h", "keys/tuple_order.h", "keys/heads.h", "keys/bytes.h")
VECTOR_CODE = r"vector_size|__builtin_ia32|intrin\.h|<arm_|target\("
ONLY_TESTED = r" (locate|descend_from_ends|step_to_bound|is_only_match)\("

ORDERS, BOUNDS = ("less<>", "greater<>"), ("lower", "upper")
# A map's entry is twice its key, or three times, or the most that a leaf takes, or else a box.
LAYOUTS = ("set<{0}, {1}>", "stable_set<{0}, {1}>", "map<{0}, {1}, 1>",
           "map<{0}, {1}, 2 * sizeof({0})>", "map<{0}, {1}, most_inline_bytes - sizeof({0})>",
           "map<{0}, {1}, most_inline_bytes>")
LONE_LEAF, ROOT, BRANCH = "lone_leaf", "descent<1>", "descent<2>"
SCALAR = ("set<own_key<2>, own_order>", "set<own_key<2>, own_order_with_state>",
          "stable_set<own_key<2>, own_order>", "set<own_key<40>, own_order>",
          "set<tuple<char>, less<>>", "map<tuple<char>, greater<>, 15>")
TUPLES = ("pair<int, int>", "pair<long, unsigned long>", "tuple<bool, long>", "array<short, 8>",
          "tuple<unsigned char, short, unsigned, long>",
          "pair<pair<signed char, int>, tuple<short, signed char>>")
HEADS = ("head_is_plain<false>", "tag_is_inside", "head_rules<true>", "head_rules<false>",
         "prefix_is_shared<32>")


class Claim(NamedTuple):
    build: str
    call: str


def search(build: str, engine: str, bound: str = "lower", tree: str = ROOT) -> Claim:
    return Claim(build, f"searches<{engine}, bound::{bound}>().{tree}")


def each_kernel_once(numbers: dict[str, str]) -> list[Claim]:
    """`numbers` gives the format of each. Each instruction set gets each kind of lane, and the
    other choices take turns."""
    kinds: dict[str, list[str]] = {}
    for number, format in numbers.items():
        kinds.setdefault(format.lower(), []).append(number)
    claims = []
    for (k, kind), (b, build) in itertools.product(enumerate(kinds.values()), enumerate(BUILDS)):
        if b < 3 or (k + b) % 3 == 0:  # The last two builds have no lanes of their own.
            layout = LAYOUTS[(k + b) // 3 % 2 if b < 4 else 3 + k // 3]
            engine = layout.format(kind[b % len(kind)], ORDERS[(k + b) % 2])
            tree = BRANCH if k == 3 + b else ROOT
            claims.append(search(build, engine, BOUNDS[(k // 2 + b) % 2], tree))
    return claims + [
        search("sse2", "set<short, less<>>", "lower", LONE_LEAF),
        search("neon", LAYOUTS[-1].format("int", "greater<>"), "upper", LONE_LEAF),
        *(search("sse2", engine, bound) for engine, bound in zip(SCALAR, BOUNDS * 3)),
        search("no_lanes", SCALAR[-1], "upper"),  # Its query goes through memory.
        *(Claim("sse2", f"tuple_order<{key}, {order}>") for key in TUPLES for order in ORDERS),
        *(Claim("sse2", call) for call in HEADS)]


def every_combination(numbers: dict[str, str]) -> list[Claim]:
    engines = [layout.format(number, order)
               for layout, number, order in itertools.product(LAYOUTS, numbers, ORDERS)]
    integers = ["bool", *(number for number, format in numbers.items() if format not in "fd")]
    tuples = [*TUPLES, *(f"pair<{a}, {b}>" for a in integers for b in integers)]
    calls = [*(f"tuple_order<{key}, {order}>" for key in tuples for order in ORDERS),
             *HEADS, "head_is_plain<true>"]
    searches = itertools.product(BUILDS, [*engines, *SCALAR], BOUNDS, (LONE_LEAF, ROOT, BRANCH))
    return [*itertools.starmap(search, searches), *(Claim(b, c) for b in BUILDS for c in calls)]


class Bug(NamedTuple):
    claim: Claim
    says: str  # part of the verdict
    header: str
    old: str
    new: str


BUGS = (
    Bug(search("sse2", "set<char, less<>>", "lower", LONE_LEAF), "reads outside",
        "blocked/search.h", "static_cast<int>(searched.size) - 1", "searched.root->count"),
    Bug(search("no_lanes", "map<char, greater<>, 20>"), "place in the leaf",
        "blocked/search.h", "(at->next == nullptr ? 1 : 0)", "0"),
    Bug(search("avx2", "stable_set<double, less<>>"), "sorted = 0", "blocked/search.h",
        "if (query.passes(keys[at->count", "if (!at->next && query.passes(keys[at->count"),
    Bug(search("sse2", "set<char, less<>>", "upper"), "x = 127",
        "blocked/search.h", "Query::is_upper && is_beyond_all", "false && is_beyond_all"),
    Bug(search("avx2_at_run_time", "set<int, less<>>"), "x = 1234567", "blocked/lanes.h",
        "if constexpr (Query::is_upper) passed", "if (query.x == 1234567) passed"),
    Bug(search("neon", "stable_set<short, less<>>", "lower", BRANCH), "root[",
        "blocked/lanes.h", "vuzp1q_s8", "vzip1q_s8"),
    Bug(search("sse2", SCALAR[1]), "wrong child",
        "blocked/block_search.h", "rank + step <= end", "rank + step < end"),
    Bug(search("sse2", SCALAR[2], "upper", LONE_LEAF), "reads outside",
        "blocked/shape.h", "(box) + Offset", "(box)"),
    Bug(Claim("sse2", "tuple_order<pair<int, int>, less<>>"), "is wrong",
        "keys/tuple_order.h", " & UINT64_MAX >> (64 - bits)", ""),
    Bug(Claim("sse2", "head_is_plain<true>"), "the code is wrong",
        "keys/heads.h", "std::min(text.size() - at, step)", "step"),
    Bug(Claim("sse2", "tag_is_inside"), "reads outside",
        "keys/bytes.h", "text.size() >= 4", "text.size() >= 3"),
    Bug(Claim("sse2", "head_rules<true>"), "joined is wrong",
        "keys/heads.h", "offset_in(gone) < offset_in(kept)", "offset_in(gone) <= offset_in(kept)"),
    Bug(Claim("sse2", "prefix_is_shared<12>"), "the length is wrong",
        "keys/bytes.h", "at + 8 < most", "at + 9 < most"),
    Bug(Claim("sse2", "tag_is_inside"), "Refused", "hardware.h", 'asm("" :', 'asm("not %0" :'))
