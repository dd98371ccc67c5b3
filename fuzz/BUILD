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
    deps = ["//invariants:trace"],
)

cc_test(
    name = "byte_trace_test",
    size = "small",
    srcs = ["byte_trace_test.cc"],
    linkopts = [
        "-lgtest_main",
        "-lgtest",
        "-pthread",
    ],
    deps = [":byte_trace"],
)

LOCKSTEP = [
    ":byte_trace",
    "//invariants:lockstep",
    "//invariants:subjects",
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
