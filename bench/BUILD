load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")

package(default_visibility = ["//bench:__subpackages__"])

exports_files(
    [
        "chosen_containers.h",
        "plots.gp",
    ],
    visibility = ["//bench:__subpackages__"],
)

# The programs are slow to compile and mean nothing unoptimized, so they are tagged manual: a plain
# `bazel test //...` leaves them out, and tools/test builds and tests them with --config=release.

cc_library(
    name = "scoreboard",
    srcs = ["scoreboard.cc"],
    hdrs = [
        "row_filter.h",
        "scoreboard.h",
    ],
    deps = [
        "//bench/harness",
        "//harness/text",
    ],
)

cc_library(
    name = "chosen_containers",
    hdrs = ["chosen_containers.h"],
)

cc_library(
    name = "options",
    hdrs = ["benchmarks.h"],
    deps = [
        "//:todolist",
        "//harness/text:key_file",
    ],
)

cc_library(
    name = "command_line",
    hdrs = ["command_line.h"],
    deps = [
        ":options",
        "//bench/harness",
        "//harness/text",
        "//harness/text:flags",
    ],
)

cc_library(
    name = "race",
    hdrs = ["race.h"],
    linkopts = ["-pthread"],
    tags = ["manual"],
    deps = [
        ":options",
        "//:todolist",
        "//bench/contenders",
        "//bench/harness",
        "//harness/text:key_file",
        "//invariants:checker",
    ],
)

cc_binary(
    name = "bench",
    srcs = [
        "access_patterns.h",
        "costly.cc",
        "everyday.cc",
        "experiments.cc",
        "main.cc",
        "packed_targets.cc",
        "race.cc",
        "sizes.cc",
        "skew.cc",
        "targets.cc",
        "words_of_text.cc",
        "words_of_text.h",
    ],
    tags = ["manual"],
    deps = [
        ":command_line",
        ":options",
        ":race",
        ":scoreboard",
        "//bench/contenders",
        "//bench/everyday",
        "//bench/everyday:jobs",
        "//bench/harness",
        "//harness/text",
        "//harness/text:flags",
        "//harness/text:key_file",
    ],
)

cc_binary(
    name = "micro",
    srcs = ["micro.cc"],
    linkopts = [
        "-lbenchmark",
        "-pthread",
    ],
    tags = ["manual"],
    deps = [
        "//bench/contenders",
        "//bench/harness",
    ],
)

test_suite(
    name = "program_tests",
    tags = ["manual"],
    tests = [
        "//bench/tests:compile_cost_test",
        "//bench/tests:figures_test",
        "//bench/tests:programs_test",
        "//bench/tests:race_test",
    ],
)
