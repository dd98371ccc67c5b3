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

JOB_SOURCES = [
    "runner.cc",
    "tables.cc",
]

JOB_HEADERS = [
    "job.h",
    "runner.h",
    "tables.h",
]

# How jobs are measured and printed, without any of them.
cc_library(
    name = "jobs",
    srcs = JOB_SOURCES,
    hdrs = JOB_HEADERS,
    tags = ["manual"],
    deps = [
        "//bench:options",
        "//bench:scoreboard",
        "//bench/harness",
    ],
)

cc_library(
    name = "everyday",
    srcs = glob(
        ["*.cc"],
        exclude = JOB_SOURCES,
    ),
    hdrs = glob(
        ["*.h"],
        exclude = JOB_HEADERS,
    ),
    tags = ["manual"],
    deps = [
        ":abseil",
        ":jobs",
        "//:todolist",
        "//bench/harness",
        "//harness/text",
    ],
)
