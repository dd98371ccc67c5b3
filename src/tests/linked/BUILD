load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")

package(default_visibility = ["//visibility:private"])

cc_test(
    name = "linked_test",
    size = "small",
    srcs = ["linked_test.cc"],
    deps = [
        "//:checked",
        "//tools/libraries:gtest_main",
    ],
)

cc_library(
    name = "strict_flags",
    srcs = ["strict_flags.cc"],
    copts = [
        "-Wconversion",
        "-Wshadow",
        "-Wsign-conversion",
        "-fno-exceptions",
    ],
    deps = ["//:todolist"],
)
