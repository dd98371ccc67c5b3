load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = [
    "//bench:__subpackages__",
    "//conformance:__subpackages__",
    "//fuzz:__subpackages__",
    "//invariants:__subpackages__",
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
)

cc_library(
    name = "key_file",
    srcs = ["key_file.cc"],
    hdrs = ["key_file.h"],
    deps = [":text"],
)
