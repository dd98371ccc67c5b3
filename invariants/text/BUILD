load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")
load("//fuzz:defs.bzl", "fuzz_target")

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
    copts = ["-O1"],  # Every byte of a long trace passes through here.
)

cc_library(
    name = "key_file",
    srcs = ["key_file.cc"],
    hdrs = ["key_file.h"],
    deps = [":text"],
)

cc_library(
    name = "protocol",
    srcs = ["protocol.cc"],
    hdrs = ["protocol.h"],
    copts = ["-O1"],
    deps = [
        ":text",
        "//invariants:checker",
        "//invariants:trace",
    ],
)

cc_library(
    name = "testing",
    testonly = True,
    hdrs = ["testing.h"],
    deps = [
        ":key_file",
        ":protocol",
        ":text",
    ],
)

cc_test(
    name = "text_test",
    size = "small",
    srcs = glob(["*_test.cc"]),
    linkopts = [
        "-lgtest",
        "-lgtest_main",
        "-pthread",
    ],
    deps = [":testing"],
)

fuzz_target(
    name = "trace_parser",
    srcs = ["trace_parser_fuzz.cc"],
    deps = [":testing"],
)

fuzz_target(
    name = "reply_parser",
    srcs = ["reply_parser_fuzz.cc"],
    deps = [":testing"],
)
