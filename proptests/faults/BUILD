load("@rules_cc//cc:defs.bzl", "cc_test")

package(default_visibility = ["//visibility:private"])

GTEST = [
    "-lgtest",
    "-lgtest_main",
    "-pthread",
]

cc_test(
    name = "faults_test",
    srcs = ["faults_test.cc"],
    linkopts = GTEST,
    deps = [
        "//:checked",
        "//invariants/map",
        "//src/tests/support",
    ],
)

cc_test(
    name = "linked_faults_test",
    size = "small",
    srcs = ["linked_faults_test.cc"],
    linkopts = GTEST,
    deps = [
        "//:checked",
        "//src/tests/support",
    ],
)
