load("@rules_cc//cc:defs.bzl", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")

cc_test(
    name = "parts_test",
    size = "small",
    srcs = ["parts_test.cc"],
    deps = [
        "//conformance:judge",
        "//harness:linked_subjects",
        "//tools/libraries:gtest_main",
    ],
)

# These use the program as its users do, and need python3.
WITH_PORTS = [
    "bad_ports_test",
    "blocked_port_test",
    "commands_test",
    "example_port_test",
]

test_suite(
    name = "with_ports",
    tags = ["manual"],
    tests = WITH_PORTS,
)

[
    sh_test(
        name = name,
        size = "medium" if name in WITH_PORTS else "enormous",
        srcs = ["support.py"],
        args = [name],
        data = [
            name + ".py",
            "//conformance:examples_and_vectors",
            "//conformance:todolist",
            "//docs:generated",
        ],
        tags = ["manual"],
    )
    for name in WITH_PORTS + ["linear_ports_test"]
]
