load("@rules_cc//cc:defs.bzl", "cc_test")

cc_test(
    name = "harness_test",
    size = "small",
    srcs = glob(["*.cc"]),
    deps = [
        "//harness:patterns",
        "//harness:script_runner",
        "//harness:subjects",
        "//tools/libraries:gtest_main",
    ],
)
