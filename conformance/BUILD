load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")
load("//harness:defs.bzl", "one_unit", "variants")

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

one_unit(
    name = "commands_unit",
    srcs = glob(["draw/*.cc"]) + [
        "player.cc",
        "run.cc",
    ],
)

cc_library(
    name = "commands",
    srcs = ["commands_unit.cc"],
    hdrs = glob(["draw/*.h"]) + [
        "player.h",
        "run.h",
    ],
    deps = [
        ":blocked_references",
        ":commands_unit_sources",
        ":judge",
        "//harness:subjects",
    ],
)

one_unit(
    name = "judge_unit",
    srcs = glob(["judge/*.cc"]) + ["vectors.cc"],
)

# It finds its references in the catalog, so a program links only those that it needs.
cc_library(
    name = "judge",
    srcs = [
        "embedded_vectors.cc",
        "judge_unit.cc",
    ],
    hdrs = glob(["judge/*.h"]) + [
        "embedded_vectors.h",
        "exit_status.h",
        "vectors.h",
    ],
    visibility = ["//proofs:__pkg__"],
    deps = [
        ":judge_unit_sources",
        "//harness:checks",
        "//harness:lockstep",
        "//harness:patterns",
        "//harness:trace",
        "//harness:variants",
        "//harness/text",
        "//harness/text:protocol",
    ],
)

variants(
    name = "blocked_references",
    srcs = ["blocked_references.cc"],
    deps = [
        ":judge",
        "//:checked",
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
