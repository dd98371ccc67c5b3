load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")

package(default_visibility = ["//conformance/tests:__pkg__"])

VECTORS = glob(["vectors/**/*.trace"])

cc_binary(
    name = "todolist",
    srcs = ["main.cc"],
    visibility = ["//visibility:public"],
    deps = [
        ":commands",
        "//:todolist",
        "//harness/text",
        "//harness/text:flags",
    ],
)

cc_library(
    name = "commands",
    srcs = glob([
        "draw/*.cc",
        "judge/*.cc",
    ]) + [
        "embedded_vectors.cc",
        "full_search.cc",
        "player.cc",
        "run.cc",
        "vectors.cc",
    ],
    hdrs = glob([
        "*.h",
        "draw/*.h",
        "judge/*.h",
    ]),
    deps = [
        "//harness:catalog",
        "//harness:lockstep",
        "//harness:patterns",
        "//harness:subjects",
        "//harness:trace",
        "//harness/text",
        "//harness/text:protocol",
        "//invariants:checker",
    ],
)

cc_library(
    name = "rebuild_aims",
    hdrs = ["judge/rebuild_aims.h"],
    visibility = ["//proofs:__pkg__"],
)

genrule(
    name = "embed_vectors",
    srcs = VECTORS,
    outs = ["embedded_vectors.cc"],
    cmd = "$(location embed_vectors.sh) $(SRCS) >$@",
    tools = ["embed_vectors.sh"],
)

filegroup(
    name = "vector_files",
    srcs = VECTORS,
)

filegroup(
    name = "example",
    srcs = glob(["example/*.py"]),
)
