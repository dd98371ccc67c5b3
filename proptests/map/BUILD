load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")
load("//harness:defs.bzl", "ENGINES")

package(default_visibility = ["//visibility:private"])

cc_library(
    name = "scripts",
    testonly = True,
    srcs = ["map_test.cc"],
    linkstatic = True,
    deps = [
        "//harness:catalog",
        "//harness:script",
        "//harness:script_runner",
        "//proptests:seed",
        "//tools/libraries:gtest",
        "//tools/libraries:rapidcheck",
    ],
    alwayslink = True,
)

# One for each engine, so that a change to one compiles and runs no other.
[
    cc_test(
        name = engine + "_test",
        size = "small",
        tags = ["rapidcheck"],
        deps = [
            ":scripts",
            "//harness:%s_performers" % engine,
            "//harness:linked_subjects",
        ],
    )
    for engine in ENGINES
]

test_suite(name = "map_test")
