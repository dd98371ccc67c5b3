load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")
load("//harness:defs.bzl", "ENGINES")
load(":defs.bzl", "every_lane", "species_test")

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
    deps = ["//:verify"],
)

cc_library(
    name = "species_tests",
    srcs = [
        "fill_tour.cc",
        "species_test.cc",
    ],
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
    species_test(
        name = engine + "_test",
        src = "catalog_species.cc",
        engine = engine,
    )
    for engine in ENGINES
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

# Every lane type and direction, on each vector path, for the nightly run.
every_lane(
    name = "lanes_on_default",
    copts = [],
    engines = ENGINES,
)

WITH_VECTORS = [
    "blocked",
    "stable",
]

every_lane(
    name = "lanes_on_avx2",
    copts = ["-mavx2"],
    engines = WITH_VECTORS,
)

every_lane(
    name = "lanes_on_avx512",
    copts = ["-march=x86-64-v4"],
    engines = WITH_VECTORS,
)
