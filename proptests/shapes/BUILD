load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")
load("//harness:defs.bzl", "ENGINES")

package(
    default_testonly = True,
    default_visibility = ["//proptests:__subpackages__"],
)

# All of this is slow to compile, so it is left to `tools/test large` and the nightly run.
MANUAL = ["manual"]

cc_library(
    name = "catalog",
    hdrs = glob(["*.h"]),
    tags = MANUAL,
    deps = [
        "//:verify",
        "//harness:either_lanes",
        "//src/tests/support",
    ],
)

cc_library(
    name = "species_tests",
    srcs = ["species_test.cc"],
    copts = ["-O1"],
    linkstatic = True,
    tags = MANUAL,
    deps = [
        ":catalog",
        "//proptests:seed",
        "//tools/libraries:gtest_main",
    ],
    alwayslink = True,
)

[
    cc_test(
        name = engine + ending,
        srcs = ["species.cc"],
        copts = ["-D%s=%s" % (macro, engine)],
        tags = MANUAL + tags,
        deps = [
            ":catalog",
            ":species_tests",
        ],
    )
    for engine in ENGINES
    for ending, macro, tags in [
        ("_test", "CATALOG_OF", []),
        (
            "_lanes_test",
            "EVERY_LANE_OF",
            ["vector_path"],
        ),
    ]
]

[
    cc_test(
        name = name,
        size = "small",
        srcs = [name + ".cc"],
        tags = MANUAL,
        deps = [
            ":catalog",
            "//tools/libraries:gtest_main",
        ],
    )
    for name in [
        "completeness_test",
        "rare_states_test",
    ]
]

test_suite(
    name = "shapes",
    tags = MANUAL,
    tests = [
        ":completeness_test",
        ":rare_states_test",
    ] + [engine + "_test" for engine in ENGINES],
)

# Every type of number and of text, for the nightly run.
test_suite(
    name = "every_lane",
    tags = MANUAL,
    tests = [engine + "_lanes_test" for engine in ENGINES],
)
