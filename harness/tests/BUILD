load("@rules_cc//cc:defs.bzl", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//harness:defs.bzl", "one_unit")

package(default_visibility = ["//invariants/tests:__pkg__"])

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
        "//harness:lockstep",
        "//harness:patterns",
        "//harness:performer",
        "//harness:subjects",
        "//invariants:checker",
        "//invariants:layouts",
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
