load("@rules_cc//cc:defs.bzl", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")

package(default_visibility = ["//bench:__pkg__"])

cc_test(
    name = "harness_test",
    size = "small",
    srcs = ["harness_test.cc"],
    deps = [
        "//bench:scoreboard",
        "//bench/harness",
        "//harness/text",
        "//tools/libraries:gtest_main",
    ],
)

# These need containers, so they share the optimized ones that the programs are built from.
cc_test(
    name = "race_test",
    size = "small",
    srcs = [
        "contenders_test.cc",
        "instructions_test.cc",
        "race_test.cc",
        "tampered.h",
    ],
    tags = ["manual"],
    deps = [
        "//bench:race",
        "//bench/contenders",
        "//bench/contenders:loops",
        "//bench/contenders:textbook",
        "//bench/everyday:life_cycle",
        "//bench/harness",
        "//bench/programs:instructions",
        "//harness:checks",
        "//tools/libraries:gtest_main",
    ],
)

sh_test(
    name = "programs_test",
    srcs = ["programs_test.sh"],
    data = [
        "//bench",
        "//bench:micro",
        "//bench:only_race",
        "//bench:plots.gp",
        "//tools:expect.sh",
    ],
    tags = ["manual"],
)

sh_test(
    name = "figures_test",
    size = "small",
    srcs = ["figures_test.sh"],
    data = [
        "//tools:expect.sh",
        "//tools:figures",
    ],
    tags = ["manual"],
)

sh_test(
    name = "compile_cost_test",
    size = "small",
    srcs = ["compile_cost_test.sh"],
    data = [
        "//:headers",
        "//bench/compile_cost",
        "//tools:expect.sh",
    ],
    tags = ["manual"],
)
