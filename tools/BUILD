load("@rules_shell//shell:sh_test.bzl", "sh_test")

exports_files(
    ["expect.sh"],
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
