load("@rules_cc//cc:defs.bzl", "cc_binary")

# Only tools/prove runs these, so `bazel test //...` need not build them.

cc_binary(
    name = "judge",
    srcs = ["port/judge.cc"],
    tags = ["manual"],
    deps = [
        "//conformance:judge",
        "//harness:linked_subjects",
    ],
)

cc_binary(
    name = "blocked_transcript",
    srcs = [
        "port/blocked_transcript.cc",
        "port/blocked_twins.h",
    ],
    copts = ["-O1"],
    tags = ["manual"],
    deps = [
        "//:todolist",
        "//:verify",
    ],
)
