load("@rules_shell//shell:sh_test.bzl", "sh_test")

exports_files(
    [
        "common.sh",
        "expect.sh",
        "figures",
        "fuzz",
    ],
    visibility = ["//:__subpackages__"],
)

sh_test(
    name = "setup_test",
    size = "small",
    srcs = ["setup_test.sh"],
    data = [
        "common.sh",
        "expect.sh",
        "setup",
    ],
    visibility = ["//visibility:private"],
)

sh_test(
    name = "house_rules_test",
    size = "small",
    srcs = ["house_rules_test.py"],
    data = ["house_rules.py"],
    env = {"PYTHONPATH": "tools"},
    visibility = ["//visibility:private"],
)

sh_test(
    name = "version_test",
    size = "small",
    srcs = ["version_test.sh"],
    data = [
        "expect.sh",
        "//:versioned",
        "//conformance:todolist",
        "//docs:api.md",
    ],
    visibility = ["//visibility:private"],
)

sh_test(
    name = "stages_test",
    size = "small",
    srcs = ["stages_test.sh"],
    data = [
        "common.sh",
        "expect.sh",
        "test",
    ],
    visibility = ["//visibility:private"],
)

sh_test(
    name = "releases_test",
    size = "small",
    srcs = ["releases_test.sh"],
    data = [
        "common.sh",
        "expect.sh",
        "releases",
        "releases.py",
    ],
    visibility = ["//visibility:private"],
)
