load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = ["//bench:__subpackages__"])

# The rivals that need code of our own, which `bazel test //...` covers.
cc_library(
    name = "textbook",
    srcs = [
        "boost_trees.cc",
        "skiplist.cc",
        "static_sets.cc",
        "std_set.cc",
    ],
    hdrs = [
        "collated.h",
        "contenders.h",
    ],
    deps = [
        "//:todolist",
        "//bench/harness",
    ],
)

cc_library(
    name = "contenders",
    srcs = [
        "absl_btree.cc",
        "blocked.cc",
        "linked.cc",
        "packed.cc",
        "stable.cc",
        "working.cc",
    ],
    hdrs = ["contenders.h"],
    linkopts = [
        "-labsl_raw_logging_internal",
        "-labsl_throw_delegate",
    ],
    tags = ["manual"],
    deps = [
        ":textbook",
        "//:todolist",
        "//bench/harness",
    ],
)
