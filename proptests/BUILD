load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")

package(default_visibility = ["//visibility:private"])

GTEST = [
    "-lgtest",
    "-pthread",
]

GTEST_MAIN = ["-lgtest_main"] + GTEST

LOCKSTEP = [
    "//:checked",
    "//invariants:lockstep",
    "//invariants:subjects",
]

cc_library(
    name = "patterns",
    srcs = ["patterns.cc"],
    hdrs = ["patterns.h"],
    copts = ["-O1"],
    deps = [
        "//invariants:checker",
        "//invariants:trace",
    ],
)

cc_test(
    name = "state_machine_test",
    srcs = ["state_machine_test.cc"],
    linkopts = ["-lrapidcheck"] + GTEST,
    tags = ["rapidcheck"],
    deps = [":patterns"] + LOCKSTEP,
)

cc_test(
    name = "amortized_test",
    srcs = ["amortized_test.cc"],
    linkopts = GTEST_MAIN,
    deps = [":patterns"] + LOCKSTEP,
)

cc_library(
    name = "exhaustive",
    srcs = ["exhaustive.cc"],
    hdrs = ["exhaustive.h"],
    copts = ["-O1"],
    deps = ["//invariants:lockstep"],
)

cc_test(
    name = "exhaustive_test",
    srcs = ["exhaustive_test.cc"],
    linkopts = GTEST_MAIN,
    tags = [
        "exhaustive",
        "slow_when_sanitized",
    ],
    deps = [
        ":exhaustive",
        ":patterns",
    ] + LOCKSTEP,
)

cc_binary(
    name = "exhaustive_search",
    srcs = ["exhaustive_main.cc"],
    deps = [":exhaustive"] + LOCKSTEP,
)

cc_library(
    name = "paper_model",
    srcs = ["paper_model.cc"],
    hdrs = ["paper_model.h"],
    copts = ["-O1"],
    deps = [
        "//invariants:checker",
        "//invariants:trace",
    ],
)

cc_test(
    name = "paper_test",
    srcs = ["paper_test.cc"],
    linkopts = GTEST_MAIN,
    deps = [
        ":paper_model",
        ":patterns",
        "//invariants:checker",
    ] + LOCKSTEP,
)
