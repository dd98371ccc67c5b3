load("@rules_cc//cc:defs.bzl", "cc_library")

USERS = [
    "//bench:__subpackages__",
    "//conformance:__subpackages__",
    "//fuzz:__subpackages__",
    "//harness:__subpackages__",
    "//invariants:__subpackages__",
    "//proptests:__subpackages__",
]

package(default_visibility = USERS)

# The searches and fuzzers spend their time in these libraries, even in a debug build.
OPTIMIZED = ["-O1"]

# The checker itself: <todolist/verify.h>, which users get as //:verify.
cc_library(
    name = "verify",
    hdrs = glob(["todolist/**/*.h"]),
    strip_include_prefix = "/invariants",
    visibility = USERS + ["//:__pkg__"],
    deps = ["//:todolist"],
)

# What traces add: keys that are numbers, and the checks that need a history.
# Its files include the checker with <>. With quotes they would find it beside them, by a second path.
cc_library(
    name = "checker",
    srcs = [
        "checker.cc",
        "lists.cc",
    ],
    hdrs = [
        "access_history.h",
        "checker.h",
        "lists.h",
    ],
    copts = OPTIMIZED,
    deps = [":verify"],
)

cc_library(
    name = "layouts",
    srcs = ["layout_report.cc"],
    hdrs = ["layout_report.h"],
    copts = OPTIMIZED,
    deps = [":checker"],
)

filegroup(
    name = "sources",
    srcs = glob([
        "*.cc",
        "*.h",
        "todolist/**/*.h",
    ]),
    visibility = ["//tools/verification:__pkg__"],
)
