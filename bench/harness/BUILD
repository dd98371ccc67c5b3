load("@rules_cc//cc:defs.bzl", "cc_library")

config_setting(
    name = "native",
    values = {"copt": "-march=native"},
)

cc_library(
    name = "harness",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    local_defines = select({
        ":native": ["TODOLIST_BENCH_NATIVE"],
        "//conditions:default": [],
    }),
    visibility = ["//bench:__subpackages__"],
)
