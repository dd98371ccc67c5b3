load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")

cc_library(
    name = "key_file",
    srcs = [
        "cells.cc",
        "cells.h",
        "heading.cc",
        "heading.h",
        "key_file.cc",
        "table.cc",
        "table.h",
    ],
    hdrs = ["key_file.h"],
    visibility = [
        "//bench:__subpackages__",
        "//fuzz:__pkg__",
    ],
    deps = ["//harness/text"],
)

cc_test(
    name = "key_file_test",
    size = "small",
    srcs = ["key_file_test.cc"],
    deps = [
        ":key_file",
        "//harness/text:testing",
        "//tools/libraries:gtest_main",
    ],
)
