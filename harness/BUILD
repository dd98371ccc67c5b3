load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = [
    "//bench:__subpackages__",
    "//conformance:__subpackages__",
    "//fuzz:__subpackages__",
    "//harness:__subpackages__",
    "//proptests:__subpackages__",
])

# The searches and fuzzers spend their time in these libraries, even in a debug build.
OPTIMIZED = ["-O1"]

cc_library(
    name = "trace",
    srcs = ["trace.cc"],
    hdrs = ["trace.h"],
    copts = OPTIMIZED,
    deps = ["//invariants:checker"],
)

cc_library(
    name = "patterns",
    srcs = ["patterns.cc"],
    hdrs = [
        "patterns.h",
        "ranked_keys.h",
    ],
    copts = OPTIMIZED,
    deps = [
        ":trace",
        "//invariants:checker",
    ],
)

cc_library(
    name = "lockstep",
    srcs = [
        "lockstep.cc",
        "model.cc",
    ],
    hdrs = [
        "lockstep.h",
        "model.h",
        "subject.h",
    ],
    copts = OPTIMIZED,
    deps = [
        ":trace",
        "//invariants:checker",
    ],
)

cc_library(
    name = "subjects",
    srcs = glob(["subjects/*.cc"]),
    hdrs = glob(["subjects/*.h"]),
    copts = OPTIMIZED,
    deps = [
        ":lockstep",
        "//:checked",
        "//invariants:layouts",
    ],
)

filegroup(
    name = "sources",
    srcs = glob([
        "*.cc",
        "*.h",
    ]),
    visibility = ["//tools/verification:__pkg__"],
)
