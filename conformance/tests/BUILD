load("@rules_cc//cc:defs.bzl", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")

package(default_visibility = ["//visibility:private"])

cc_test(
    name = "parts_test",
    size = "small",
    srcs = ["parts_test.cc"],
    deps = [
        "//conformance:commands",
        "//harness/text:testing",
        "//tools/libraries:gtest_main",
    ],
)

# These use the program as its users do. Bazel's own Python rules would need a download.
[
    sh_test(
        name = name,
        size = "medium",
        srcs = ["%s.py" % name],
        data = [
            "command_line.py",
            "//conformance:todolist",
        ] + data,
        tags = ["slow_when_sanitized"] if name == "example_port_test" else [],
    )
    for name, data in {
        "bad_ports_test": [],
        "example_port_test": [
            "//conformance:example",
            "//docs:generated",
        ],
        "generated_files_test": [
            "//conformance:vector_files",
            "//docs:generated",
        ],
        "run_and_draw_test": [],
    }.items()
]
