load("@rules_cc//cc:defs.bzl", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//harness:defs.bzl", "one_unit")

package(default_visibility = ["//visibility:private"])

one_unit(
    name = "harness_unit",
    srcs = glob(["*_test.cc"]),
)

cc_test(
    name = "harness_test",
    size = "small",
    srcs = [
        "harness_unit.cc",
        "sabotage.h",
    ],
    deps = [
        ":harness_unit_sources",
        "//:checked",
        "//harness:checks",
        "//harness:lockstep",
        "//harness:patterns",
        "//harness:performer",
        "//harness:subjects",
        "//tools/libraries:gtest_main",
    ],
)

sh_test(
    name = "replay_test",
    size = "small",
    srcs = ["replay_test.sh"],
    data = [
        "//harness:replay",
        "//tools:expect.sh",
    ],
)
