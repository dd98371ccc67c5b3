load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")
load("@rules_shell//shell:sh_test.bzl", "sh_test")

# All of this is slow to compile and means nothing unoptimized, so it is tagged manual.
package(default_testonly = True)

cc_library(
    name = "core",
    hdrs = glob(["*/*.h"]),
    tags = ["manual"],
    deps = [
        "//:todolist",
        "//harness:checks",
        "//tools/libraries:abseil_btree",
        "//tools/libraries:benchmark",
    ],
)

EVERY_LIBRARY = "WITH_BLOCKED WITH_ABSEIL WITH_STABLE WITH_STD".split(" ")

# A folder's files are compiled once with each of these sets of macros.
FOLDERS = {
    "everyday": "WITH_BLOCKED WITH_ABSEIL WITH_STD".split(" "),
    "programs": EVERY_LIBRARY,
    "race": ["ONCE"],
    "racers": [
        "SET=absl::btree_set HEADER=<absl/container/btree_set.h>",
        "SET=std::set HEADER=<set>",
    ] + [
        "SET={0}_set HEADER=<todolist/{0}_set.h>".format(layout)
        for layout in "linked packed blocked stable packed_working".split(" ")
    ],
    "ranks": EVERY_LIBRARY,
    "sets": ["ONCE"],
    "stable": "WITH_STABLE WITH_STD".split(" "),
    "tests": ["ONCE"],
}

PARTS = {name: ["%s_%d" % (name, i) for i in range(len(FOLDERS[name]))] for name in FOLDERS}

NEEDS = {
    "race": PARTS["racers"],
    "ranks": ["//tools/libraries:boost_multi_index"],
    "sets": PARTS["racers"] + ["//tools/libraries:boost_intrusive"],
    "tests": PARTS["race"],
}

[cc_library(
    name = PARTS[folder][i],
    srcs = glob([folder + "/*.cc"]),
    local_defines = macros.split(" "),
    tags = ["manual"],
    deps = [":core"] + NEEDS.get(folder, []),
    alwayslink = True,
) for folder in FOLDERS for i, macros in enumerate(FOLDERS[folder])]

[cc_binary(
    name = name + "_bench",
    srcs = ["core/main.cc"],
    tags = ["manual"],
    deps = PARTS[name] + [":core"],
) for name in FOLDERS if name != "racers"]

sh_test(
    name = "report_test",
    srcs = ["tests/report_test.py"],
    data = glob(["report/*.py"]) + [name + "_bench" for name in FOLDERS if name != "racers"] + [
        "core/chosen_containers.h",
        "dozen_types.cc",
        "//:headers",
        "//tools:figures",
    ],
    env = {"PYTHONPATH": "bench/report"},
    tags = ["manual"],
)
