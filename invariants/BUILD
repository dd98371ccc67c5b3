load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = [
    "//bench:__subpackages__",
    "//conformance:__subpackages__",
    "//fuzz:__subpackages__",
    "//harness:__subpackages__",
    "//invariants:__subpackages__",
    "//proptests:__subpackages__",
])

# The searches and fuzzers spend their time in these libraries, even in a debug build.
OPTIMIZED = ["-O1"]

# Depends on nothing, so that it can judge any build of the library, or a port.
cc_library(
    name = "checker",
    srcs = [
        "bounds.cc",
        "checker.cc",
        "lists.cc",
        "violation.cc",
    ],
    hdrs = [
        "access_history.h",
        "bounds.h",
        "checker.h",
        "lists.h",
        "violation.h",
    ],
    copts = OPTIMIZED,
)

cc_library(
    name = "layouts",
    srcs = ["layouts/layout_report.cc"],
    hdrs = glob(["layouts/*.h"]),
    copts = OPTIMIZED,
    deps = [
        ":checker",
        "//:todolist",
    ],
)

filegroup(
    name = "sources",
    srcs = glob([
        "*.cc",
        "*.h",
        "layouts/*",
    ]),
    visibility = ["//tools/verification:__pkg__"],
)
