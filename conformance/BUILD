load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")

package(default_visibility = ["//visibility:private"])

VECTORS = glob(["vectors/*.trace"])

cc_binary(
    name = "todolist",
    srcs = ["main.cc"],
    visibility = ["//visibility:public"],
    deps = [
        ":commands",
        "//invariants/text",
    ],
)

cc_library(
    name = "commands",
    srcs = glob([
        "draw/*.cc",
        "judge/*.cc",
    ]) + [
        "embedded_vectors.cc",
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
        "//invariants:checker",
        "//invariants:lockstep",
        "//invariants:subjects",
        "//invariants:trace",
        "//invariants/text",
        "//invariants/text:protocol",
    ],
)

genrule(
    name = "embed_vectors",
    srcs = VECTORS,
    outs = ["embedded_vectors.cc"],
    cmd = "$(location embed_vectors.sh) $(SRCS) >$@",
    tools = ["embed_vectors.sh"],
)
