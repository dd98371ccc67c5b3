load("@rules_cc//cc:defs.bzl", "cc_test")

package(default_visibility = ["//invariants/tests:__pkg__"])

cc_test(
    name = "harness_test",
    size = "small",
    srcs = [
        "layouts_test.cc",
        "lockstep_test.cc",
        "sabotage.h",
    ],
    deps = [
        "//:checked",
        "//harness:lockstep",
        "//harness:subjects",
        "//invariants:checker",
        "//invariants:layouts",
        "//tools/libraries:gtest_main",
    ],
)
