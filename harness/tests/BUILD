load("@rules_cc//cc:defs.bzl", "cc_test")

package(default_visibility = ["//invariants/tests:__pkg__"])

cc_test(
    name = "harness_test",
    size = "small",
    srcs = [
        "layouts_test.cc",
        "lockstep_test.cc",
        "sabotage.h",
        "script_test.cc",
    ],
    deps = [
        "//:checked",
        "//harness:lockstep",
        "//harness:performer",
        "//harness:subjects",
        "//invariants:checker",
        "//invariants:layouts",
        "//tools/libraries:gtest_main",
    ],
)
