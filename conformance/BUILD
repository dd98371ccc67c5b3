load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")

package(default_visibility = ["//conformance/tests:__pkg__"])

cc_binary(
    name = "todolist",
    srcs = [
        "blocked_references.cc",
        "main.cc",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":judge",
        "//:checked",
        "//harness:subjects",
        "//harness/text",
        "//tools/libraries:cli11",
    ],
)

# It finds its references among the variants, so a program links only those that it needs.
cc_library(
    name = "judge",
    srcs = [
        "embedded_vectors.cc",
        "judge/conform.cc",
    ],
    hdrs = glob(["**/*.h"]),
    visibility = [
        "//conformance/tests:__pkg__",
        "//proofs:__pkg__",
    ],
    deps = [
        "//harness:lockstep",
        "//harness:patterns",
        "//harness:variants",
        "//harness/text",
    ],
)

genrule(
    name = "embed_vectors",
    srcs = glob(["vectors/**/*.trace"]),
    outs = ["embedded_vectors.cc"],
    cmd = "$(location embed_vectors.sh) $(SRCS) >$@",
    tools = ["embed_vectors.sh"],
)

filegroup(
    name = "examples_and_vectors",
    srcs = glob([
        "example/*.py",
        "vectors/**/*.trace",
    ]),
)
