load("@rules_cc//cc:defs.bzl", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")

package(default_visibility = ["//visibility:private"])

cc_test(
    name = "parts_test",
    size = "small",
    srcs = [
        "growth_test.cc",
        "parts_test.cc",
    ],
    deps = [
        "//conformance:commands",
        "//harness/text:testing",
        "//tools/libraries:gtest_main",
    ],
)

# These spend their time waiting for other programs, and are left to `tools/test judge`.
WITH_PORTS = [
    "bad_ports_test",
    "blocked_port_test",
    "example_port_test",
    "large_test",
]

test_suite(
    name = "with_ports",
    tags = ["manual"],
    tests = WITH_PORTS,
)

# These use the program as its users do. Bazel's own Python rules would need a download.
[
    sh_test(
        name = name,
        size = "enormous" if name == "linear_ports_test" else "medium",
        srcs = ["%s.py" % name],
        data = [
            "command_line.py",
            "planting.py",
            "//conformance:todolist",
        ] + data,
        tags = ["manual"] if name in WITH_PORTS + ["linear_ports_test"] else [],
    )
    for name, data in {
        "bad_ports_test": [],
        "blocked_port_test": [
            "//conformance:example",
            "//conformance:vector_files",
            "//docs:generated",
        ],
        "example_port_test": [
            "//conformance:example",
            "//docs:generated",
        ],
        "generated_files_test": [
            "//conformance:vector_files",
            "//docs:generated",
        ],
        "large_test": ["//conformance:example"],
        "linear_ports_test": ["//conformance:example"],
        "reports_test": ["//conformance:example"],
        "run_and_draw_test": [],
    }.items()
]
