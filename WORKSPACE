# For a Bazel that does not read MODULE.bazel, such as Debian's. Nothing here needs a network.
workspace(name = "todolist")

load("//tools/libraries:system.bzl", "stand_in", "system_libraries")

system_libraries()

# Bazel would download these even for a lone cc_test. The rules that it has built in will do.
[
    stand_in(
        name = name,
        files = {
            package + "/BUILD": "",
            package + "/" + file: "".join(["%s = native.%s\n" % (rule, rule) for rule in rules.split(" ")]),
        },
    )
    for name, package, file, rules in [
        ("rules_cc", "cc", "defs.bzl", "cc_binary cc_library cc_test cc_toolchain cc_toolchain_suite"),
        ("rules_java", "java", "defs.bzl", "java_binary java_import java_library java_runtime java_toolchain"),
        ("rules_python", "python", "defs.bzl", "py_binary py_library py_test"),
        ("rules_shell", "shell", "sh_test.bzl", "sh_test"),
    ]
]

stand_in(
    name = "bazel_skylib",
    files = {
        "BUILD": "",
        "bzl_library.bzl": "def bzl_library(**_): pass",
    },
)

stand_in(
    name = "remote_coverage_tools",
    files = {"BUILD": """
package(default_visibility = ["//visibility:public"])
filegroup(name = "coverage_report_generator")
filegroup(name = "lcov_merger")
"""},
)
