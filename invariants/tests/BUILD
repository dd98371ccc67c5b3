load("@rules_cc//cc:defs.bzl", "cc_test")

cc_test(
    name = "verify_test",
    size = "small",
    srcs = glob(["*.cc"]),
    deps = [
        "//:verify",
        "//tools/libraries:gtest_main",
    ],
)
