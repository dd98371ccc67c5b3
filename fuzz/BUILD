load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")
load(":defs.bzl", "fuzz_target")

package(default_visibility = ["//visibility:private"])

cc_library(
    name = "replay_main",
    testonly = True,
    srcs = ["replay_main.cc"],
    visibility = ["//:__subpackages__"],
)

cc_library(
    name = "byte_trace",
    srcs = ["byte_trace.cc"],
    hdrs = ["byte_trace.h"],
    deps = ["//harness:trace"],
)

cc_test(
    name = "byte_trace_test",
    size = "small",
    srcs = ["byte_trace_test.cc"],
    deps = [
        ":byte_trace",
        "//tools/libraries:gtest_main",
    ],
)

LOCKSTEP = [
    ":byte_trace",
    "//harness:lockstep",
    "//harness:subjects",
]

fuzz_target(
    name = "plain",
    srcs = ["lockstep_target.cc"],
    deps = LOCKSTEP,
)

fuzz_target(
    name = "working",
    srcs = ["lockstep_target.cc"],
    copts = ["-DTODOLIST_FUZZ_WORKING"],
    deps = LOCKSTEP,
)

fuzz_target(
    name = "map",
    srcs = ["map_fuzzer.cc"],
    deps = ["//harness/map"],
)

fuzz_target(
    name = "trace_parser",
    srcs = ["trace_parser_fuzz.cc"],
    deps = ["//harness/text:testing"],
)

fuzz_target(
    name = "reply_parser",
    srcs = ["reply_parser_fuzz.cc"],
    deps = ["//harness/text:testing"],
)
