load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")

package(default_visibility = ["//visibility:private"])

VECTORS = glob(["vectors/*.trace"])

cc_binary(
    name = "todolist",
    srcs = ["main.cc"],
    visibility = ["//visibility:public"],
    deps = [
        ":commands",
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
        "//harness:lockstep",
        "//harness:subjects",
        "//harness:trace",
        "//harness/text",
        "//harness/text:protocol",
        "//invariants:checker",
    ],
)

genrule(
    name = "embed_vectors",
    srcs = VECTORS,
    outs = ["embedded_vectors.cc"],
    cmd = "$(location embed_vectors.sh) $(SRCS) >$@",
    tools = ["embed_vectors.sh"],
)

cc_test(
    name = "parts_test",
    size = "small",
    srcs = ["tests/parts_test.cc"],
    deps = [
        ":commands",
        "//harness/text:testing",
        "//tools/libraries:gtest_main",
    ],
)

# These use the program as its users do. Bazel's own Python rules would need a download.
[
    # buildifier: disable=native-sh-test
    sh_test(
        name = name,
        size = "medium",
        srcs = ["tests/%s.py" % name],
        data = [
            "tests/command_line.py",
            ":todolist",
        ] + data,
        tags = ["slow_when_sanitized"] if name == "example_port_test" else [],
    )
    for name, data in {
        "bad_ports_test": [],
        "example_port_test": [
            "example/todolist.py",
            "//docs:generated",
        ],
        "generated_files_test": VECTORS + ["//docs:generated"],
        "run_and_draw_test": [],
    }.items()
]
