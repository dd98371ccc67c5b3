load("@rules_cc//cc:defs.bzl", "cc_test")

package(default_visibility = ["//visibility:private"])

cc_test(
    name = "map_test",
    size = "small",
    srcs = glob(["*_test.cc"]),
    env = {"RC_PARAMS": "seed=1 max_success=250"},
    tags = ["rapidcheck"],
    deps = [
        "//harness/map",
        "//tools/libraries:gtest_main",
        "//tools/libraries:rapidcheck",
    ],
)
