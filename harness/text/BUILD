load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")

cc_library(
    name = "text",
    srcs = ["protocol.cc"],
    hdrs = glob(["*.h"]),
    copts = ["-O1"],  # Every byte of a long trace passes through here.
    visibility = [
        "//conformance:__subpackages__",
        "//fuzz:__subpackages__",
    ],
    deps = ["//harness:trace"],
)

cc_test(
    name = "text_test",
    size = "small",
    srcs = ["text_test.cc"],
    deps = [
        ":text",
        "//tools/libraries:gtest_main",
    ],
)
