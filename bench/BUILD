load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")

# All of this is slow to compile and means nothing unoptimized, so it is tagged manual.
package(default_testonly = True)

cc_library(
    name = "core",
    srcs = ["core/workload.cc"],
    hdrs = glob(["*/*.h"]),
    tags = ["manual"],
    deps = [
        "//:todolist",
        "//harness:checks",
        "//tools/libraries:abseil_btree",
        "//tools/libraries:benchmark",
    ],
)

# The macros with which racer.cc is compiled for each set of the race.
RACERS = {
    "absl_btree": "SET=absl::btree_set HEADER=<absl/container/btree_set.h>",
    "blocked": "SET=blocked_set HEADER=<todolist/blocked_set.h>",
    "linked": "SET=linked_set HEADER=<todolist/linked_set.h>",
    "packed": "SET=packed_set HEADER=<todolist/packed_set.h>",
    "stable": "SET=stable_set HEADER=<todolist/stable_set.h>",
    "std_set": "SET=std::set HEADER=<set>",
    "working": "SET=packed_working_set HEADER=<todolist/packed_working_set.h>",
}

BOOST = {
    "everyday": ["//tools/libraries:boost_multi_index"],
    "sets": ["//tools/libraries:boost_intrusive"],
}

LIBRARIES = "STD ABSEIL STABLE BLOCKED".split(" ")

[cc_library(
    name = name + "_part",
    srcs = glob([pattern]),
    local_defines = macros,
    tags = ["manual"],
    deps = [":core"] + BOOST.get(name, []),
    alwayslink = True,
) for name, pattern, macros in [
    ("main", "core/main.cc", []),
    ("race", "race/race.cc", []),
    ("sets", "sets/*.cc", []),
    ("everyday", "everyday/*.cc", []),
] + [(
    name,
    "programs/*.cc",
    ["WITH_" + name],
) for name in LIBRARIES] + [
    (
        name,
        "race/racer.cc",
        ["FUNCTION=" + name] + macros.split(" "),
    )
    for name, macros in RACERS.items()
]]

PROGRAMS = {
    "everyday": ["everyday"],
    "programs": LIBRARIES,
    "race": ["race"] + RACERS.keys(),
    "sets": ["sets"] + RACERS.keys(),
}

[cc_binary(
    name = name + "_bench",
    tags = ["manual"],
    deps = [part + "_part" for part in ["main"] + parts],
) for name, parts in PROGRAMS.items()]

cc_test(
    name = "checks_test",
    srcs = ["tests/checks_test.cc"],
    tags = ["manual"],
    deps = [name + "_part" for name in RACERS] + [
        ":race_part",
        "//tools/libraries:gtest_main",
    ],
)

sh_test(
    name = "report_test",
    srcs = ["tests/report_test.py"],
    data = glob(["report/*.py"]) + [name + "_bench" for name in PROGRAMS] + [
        "core/chosen_containers.h",
        "dozen_types.cc",
        "//:headers",
        "//tools:figures",
    ],
    env = {"PYTHONPATH": "bench/report"},
    tags = ["manual"],
)

test_suite(
    name = "program_tests",
    tags = ["manual"],
    tests = [
        ":checks_test",
        ":report_test",
    ],
)
