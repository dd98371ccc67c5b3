load("@rules_cc//cc:defs.bzl", "cc_test")

package(default_visibility = ["//visibility:private"])

cc_test(
    name = "map_test",
    size = "small",
    srcs = glob(["*_test.cc"]),
    env = {"RC_PARAMS": "seed=1 max_success=250"},
    linkopts = [
        "-lrapidcheck",
        "-lgtest",
        "-lgtest_main",
        "-pthread",
    ],
    tags = ["rapidcheck"],
    deps = ["//invariants/map"],
)
