load("@rules_cc//cc:defs.bzl", "cc_library")

cc_library(
    name = "everyday",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    linkopts = [
        "-labsl_raw_logging_internal",
        "-labsl_throw_delegate",
    ],
    tags = ["manual"],
    visibility = ["//bench:__subpackages__"],
    deps = [
        "//:todolist",
        "//bench:scoreboard",
        "//bench/harness",
        "//harness/text",
    ],
)
