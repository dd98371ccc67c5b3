load("@rules_cc//cc:defs.bzl", "cc_test")

package(default_visibility = ["//bench:__pkg__"])

GTEST = [
    "-lgtest",
    "-lgtest_main",
    "-pthread",
]

cc_test(
    name = "harness_test",
    size = "small",
    srcs = [
        "harness_test.cc",
        "tampered.h",
    ],
    linkopts = GTEST,
    deps = [
        "//bench:scoreboard",
        "//bench/contenders:textbook",
        "//bench/harness",
        "//invariants/text",
    ],
)

cc_test(
    name = "race_test",
    size = "small",
    srcs = [
        "race_test.cc",
        "tampered.h",
    ],
    linkopts = GTEST,
    tags = ["manual"],
    deps = [
        "//bench:race",
        "//bench/harness",
        "//invariants:checker",
    ],
)

sh_test(
    name = "programs_test",
    srcs = ["programs_test.sh"],
    data = [
        "//bench",
        "//bench:micro",
        "//bench:plots.gp",
        "//tools:expect.sh",
    ],
    tags = ["manual"],
)
