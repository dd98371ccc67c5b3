load("@rules_cc//cc:defs.bzl", "cc_test")

package(default_visibility = ["//visibility:private"])

cc_test(
    name = "verify_test",
    size = "small",
    srcs = [
        "driver_test.cc",
        "verify_test.cc",
    ],
    deps = [
        "//:verify",
        "//tools/libraries:gtest_main",
    ],
)
