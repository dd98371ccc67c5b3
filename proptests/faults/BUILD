load("@rules_cc//cc:defs.bzl", "cc_test")

package(default_visibility = ["//visibility:private"])

cc_test(
    name = "faults_test",
    srcs = ["faults_test.cc"],
    deps = [
        "//:checked",
        "//harness:checked_performers",
        "//src/tests/support",
        "//tools/libraries:gtest_main",
    ],
)

cc_test(
    name = "operator_new_test",
    size = "small",
    srcs = ["operator_new_test.cc"],
    deps = [
        "//:verify",
        "//src/tests/support",
        "//tools/libraries:gtest_main",
    ],
)
