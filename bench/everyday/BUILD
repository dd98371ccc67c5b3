load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = ["//bench:__subpackages__"])

cc_library(
    name = "life_cycle",
    hdrs = ["life_cycle.h"],
    deps = ["//bench/harness"],
)

cc_library(
    name = "everyday",
    srcs = glob(
        [
            "*.cc",
            "*.h",
        ],
        exclude = ["life_cycle.h"],
    ),
    tags = ["manual"],
    deps = [
        ":life_cycle",
        "//:todolist",
        "//bench:benchmark",
        "//bench:scoreboard",
        "//bench/contenders:abseil",
        "//bench/contenders:loops",
        "//bench/harness",
        "//harness/text",
    ],
    alwayslink = True,
)
