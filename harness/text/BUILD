load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")

package(default_visibility = [
    "//conformance:__subpackages__",
    "//fuzz:__subpackages__",
])

cc_library(
    name = "text",
    srcs = [
        "line_reader.cc",
        "protocol.cc",
    ],
    hdrs = glob(
        ["*.h"],
        exclude = ["testing.h"],
    ),
    copts = ["-O1"],  # Every byte of a long trace passes through here.
    deps = [
        "//harness:trace",
        "//invariants:verify",
    ],
)

cc_library(
    name = "testing",
    testonly = True,
    hdrs = ["testing.h"],
    deps = [":text"],
)

cc_test(
    name = "text_test",
    size = "small",
    srcs = ["text_test.cc"],
    deps = [
        ":testing",
        "//tools/libraries:gtest_main",
    ],
)
