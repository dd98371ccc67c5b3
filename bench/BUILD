load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")

package(default_visibility = ["//bench:__subpackages__"])

exports_files(
    [
        "chosen_containers.h",
        "plots.gp",
    ],
    visibility = ["//bench:__subpackages__"],
)

# Whatever holds a container is slow to compile and means nothing unoptimized, so it is tagged manual.
# A plain `bazel test //...` leaves it out, and tools/test builds and tests it with --config=release.

cc_library(
    name = "benchmark",
    hdrs = ["benchmark.h"],
    deps = [
        "//:todolist",
        "//bench/key_file",
    ],
)

cc_library(
    name = "scoreboard",
    srcs = ["scoreboard.cc"],
    hdrs = [
        "job.h",
        "scoreboard.h",
    ],
    deps = [
        ":benchmark",
        "//bench/harness",
        "//harness/text",
    ],
)

cc_library(
    name = "chosen_containers",
    hdrs = ["chosen_containers.h"],
)

cc_library(
    name = "words",
    srcs = ["words.cc"],
    hdrs = ["words.h"],
    tags = ["manual"],
    deps = [
        "//bench/key_file",
        "//harness/text",
    ],
)

cc_library(
    name = "access_patterns",
    hdrs = ["access_patterns.h"],
    tags = ["manual"],
    deps = [
        "//bench/contenders:textbook",
        "//bench/contenders:three_way",
    ],
)

# Each file here enrols a benchmark or two.
ONE_FILE_BENCHMARKS = {
    "costly": [
        ":access_patterns",
        ":words",
    ],
    "experiments": [":access_patterns"],
    "race": [],
    "sizes": [],
    "skew": [
        ":access_patterns",
        ":words",
    ],
    "targets": [
        ":scoreboard",
        ":words",
    ],
}

[
    cc_library(
        name = name,
        srcs = [name + ".cc"],
        hdrs = ["race.h"] if name == "race" else [],
        linkopts = ["-pthread"],
        tags = ["manual"],
        deps = deps + [
            ":benchmark",
            "//bench/contenders",
            "//bench/contenders:loops",
        ],
        alwayslink = True,
    )
    for name, deps in ONE_FILE_BENCHMARKS.items()
]

BENCHMARKS = [":" + name for name in ONE_FILE_BENCHMARKS] + [
    "//bench/everyday:everyday",
    "//bench/programs:programs",
]

cc_library(
    name = "main",
    srcs = ["main.cc"],
    tags = ["manual"],
    deps = [
        ":benchmark",
        "//bench/harness",
        "//harness/text",
        "//harness/text:flags",
    ],
)

cc_binary(
    name = "bench",
    tags = ["manual"],
    deps = BENCHMARKS + [":main"],
)

# tools/bench builds one of these, such as only_race.
[
    cc_binary(
        name = "only_" + label.split(":")[1],
        tags = ["manual"],
        deps = [
            label,
            ":main",
        ],
    )
    for label in BENCHMARKS
]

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
        "//bench/contenders:loops",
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
