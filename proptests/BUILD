load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")
load("//harness:defs.bzl", "ENGINES")

package(default_visibility = ["//visibility:private"])

LOCKSTEP = [
    "//:checked",
    "//harness:lockstep",
    "//harness:patterns",
    "//harness:subjects",
]

cc_library(
    name = "seed",
    testonly = True,
    hdrs = ["seed.h"],
    visibility = ["//proptests:__subpackages__"],
)

cc_test(
    name = "state_machine_test",
    srcs = [
        "batches.h",
        "state_machine_test.cc",
    ],
    tags = ["rapidcheck"],
    deps = [
        ":seed",
        "//tools/libraries:gtest",
        "//tools/libraries:rapidcheck",
    ] + LOCKSTEP,
)

cc_library(
    name = "scripts",
    testonly = True,
    srcs = [
        "batches.h",
        "script_test.cc",
    ],
    linkstatic = True,
    deps = [
        ":seed",
        "//harness:linked_subjects",
        "//harness:script_runner",
        "//tools/libraries:gtest",
        "//tools/libraries:rapidcheck",
    ],
    alwayslink = True,
)

# Each engine has its own, so that a change to one compiles and runs no other.
[
    cc_test(
        name = "%s_%sscript_test" % (engine, build),
        tags = ["rapidcheck"] + (["slow_when_sanitized"] if build else []),
        deps = [
            ":scripts",
            "//harness:%s_%sperformers" % (engine, build),
        ],
    )
    for engine in ENGINES
    for build in [
        "",
        "checked_",
    ]
]

cc_test(
    name = "amortized_test",
    srcs = ["amortized_test.cc"],
    tags = ["slow_when_sanitized"],
    deps = ["//tools/libraries:gtest_main"] + LOCKSTEP,
)

cc_library(
    name = "exhaustive",
    srcs = ["exhaustive.cc"],
    hdrs = ["exhaustive.h"],
    copts = ["-O1"],
    deps = [
        "//harness:lockstep",
        "//harness:variants",
    ],
)

cc_test(
    name = "exhaustive_test",
    srcs = ["exhaustive_test.cc"],
    tags = [
        "exhaustive",
        "slow_when_sanitized",
    ],
    deps = [
        ":exhaustive",
        "//tools/libraries:gtest_main",
    ] + LOCKSTEP,
)

cc_binary(
    name = "exhaustive_search",
    srcs = ["exhaustive_main.cc"],
    deps = [":exhaustive"] + LOCKSTEP,
)

# Only tools/prove runs it.
cc_binary(
    name = "exhaustive_transcript",
    srcs = ["exhaustive_transcript.cc"],
    tags = ["manual"],
    deps = [
        ":exhaustive",
        "//harness:linked_subjects",
    ],
)

cc_test(
    name = "paper_test",
    srcs = [
        "paper_model.h",
        "paper_model_test.cc",
    ],
    copts = ["-O1"],
    deps = [
        "//harness:checks",
        "//tools/libraries:gtest_main",
    ] + LOCKSTEP,
)

cc_test(
    name = "working_bound_test",
    size = "small",
    srcs = ["working_bound_test.cc"],
    copts = ["-O1"],
    deps = [
        "//:todolist",
        "//tools/libraries:gtest_main",
    ],
)

cc_test(
    name = "scale_test",
    size = "large",
    srcs = ["scale_test.cc"],
    tags = ["manual"],
    deps = [
        ":seed",
        "//harness:patterns",
        "//harness:performers",
        "//tools/libraries:gtest_main",
    ],
)

# What is too slow for `bazel test //...`. tools/test runs it as a stage.
test_suite(
    name = "large",
    tags = ["manual"],
    tests = [
        ":scale_test",
        "//proptests/shapes",
    ],
)
