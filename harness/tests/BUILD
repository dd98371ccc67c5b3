load("@rules_cc//cc:defs.bzl", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")

package(default_visibility = ["//invariants/tests:__pkg__"])

cc_test(
    name = "harness_test",
    size = "small",
    srcs = [
        "layouts_test.cc",
        "lockstep_test.cc",
        "patterns_test.cc",
        "sabotage.h",
        "script_test.cc",
    ],
    deps = [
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
