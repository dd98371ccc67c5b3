load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = ["//bench:__subpackages__"])

cc_library(
    name = "abseil",
    linkopts = [
        "-labsl_raw_logging_internal",
        "-labsl_throw_delegate",
    ],
    tags = ["manual"],
)

# How a container becomes a contestant.
cc_library(
    name = "loops",
    hdrs = [
        "contender.h",
        "contenders.h",
        "elements.h",
        "plays.h",
        "timed_loops.h",
    ],
    deps = [
        "//:todolist",
        "//bench/harness",
        "//harness:checks",
    ],
)

# Those of the race, and no others, since tools/run waits for them to compile.
cc_library(
    name = "contenders",
    srcs = [
        "absl_btree.cc",
        "blocked.cc",
        "linked.cc",
        "packed.cc",
        "stable.cc",
        "std_set.cc",
        "working.cc",
    ],
    tags = ["manual"],
    deps = [
        ":abseil",
        ":loops",
    ],
)

cc_library(
    name = "three_way",
    srcs = ["three_way.cc"],
    tags = ["manual"],
    deps = [":loops"],
)

cc_library(
    name = "textbook",
    srcs = [
        "boost_trees.cc",
        "skiplist.cc",
        "static_sets.cc",
    ],
    hdrs = ["collated.h"],
    tags = ["manual"],
    deps = [":loops"],
)
