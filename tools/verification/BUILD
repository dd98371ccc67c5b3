load("@rules_shell//shell:sh_test.bzl", "sh_test")

# Bazel's own Python rules would need a download.
[
    sh_test(
        name = name,
        size = "small",
        srcs = ["tests/%s.py" % name],
        data = glob([
            "*.py",
            "**/*.toml",
        ]) + data,
        env = {"PYTHONPATH": "tools"},
        visibility = ["//visibility:private"],
    )
    for name, data in {
        "coverage_test": [],
        "mutate_test": [],
        "still_apply_test": [
            "//:headers",
            "//harness:sources",
            "//invariants:sources",
        ],
    }.items()
]
