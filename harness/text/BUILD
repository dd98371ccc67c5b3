load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")

package(default_visibility = [
    "//bench:__subpackages__",
    "//conformance:__subpackages__",
    "//fuzz:__subpackages__",
    "//harness:__subpackages__",
    "//proptests:__subpackages__",
])

cc_library(
    name = "text",
    srcs = [
        "input_error.cc",
        "input_file.cc",
        "line_reader.cc",
        "numbers.cc",
        "words.cc",
    ],
    hdrs = [
        "input_error.h",
        "input_file.h",
        "line_reader.h",
        "numbers.h",
        "words.h",
    ],
    copts = ["-O1"],  # Every byte of a long trace passes through here.
    deps = ["//invariants:verify"],
)

cc_library(
    name = "flags",
    hdrs = ["flags.h"],
    deps = [":text"],
)

cc_library(
    name = "protocol",
    srcs = ["protocol.cc"],
    hdrs = ["protocol.h"],
    copts = ["-O1"],
    deps = [
        ":text",
        "//harness:checks",
        "//harness:trace",
    ],
)

cc_library(
    name = "testing",
    testonly = True,
    hdrs = ["testing.h"],
    deps = [
        ":protocol",
        ":text",
    ],
)

cc_test(
    name = "text_test",
    size = "small",
    srcs = glob(["*_test.cc"]),
    deps = [
        ":testing",
        "//tools/libraries:gtest_main",
    ],
)
