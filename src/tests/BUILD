load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load(":defs.bzl", "engine_tests")

package(default_visibility = ["//visibility:private"])

ALL_BUT_STABLE = [
    "packed",
    "working",
    "blocked",
]

cc_library(
    name = "sources",
    textual_hdrs = glob(["*_test.cc"]),
)

engine_tests(
    name = "interface",
    srcs = [
        "checked_test.cc",
        "construction_test.cc",
        "examples_test.cc",
        "members_test.cc",
        "types_test.cc",
    ],
)

# What users put in the template arguments.
engine_tests(
    name = "parameters",
    srcs = [
        "allocator_test.cc",
        "comparator_test.cc",
        "edited_key_test.cc",
        "elements_test.cc",
        "reentry_test.cc",
    ],
    engines = ["packed"],
    more_engines = [
        "working",
        "tiny_blocks",
        "stable",
    ],
)

# What the container layer does alike for every engine, and the blocked search of strings.
engine_tests(
    name = "layer",
    srcs = [
        "marks_test.cc",
        "small_print_test.cc",
        "text_test.cc",
    ],
    engines = ["blocked"],
)

engine_tests(
    name = "arguments",
    srcs = [
        "arguments_test.cc",
        "interface_table_test.cc",
    ],
    engines = ["blocked"],
    library = "//:todolist",
)

engine_tests(
    name = "habits",
    srcs = ["habits_test.cc"],
    library = "//:todolist",
)

engine_tests(
    name = "hints",
    srcs = [
        "equal_keys_test.cc",
        "hint_test.cc",
    ],
    engines = [
        "tiny_blocks",
        "stable",
    ],
)

engine_tests(
    name = "bulk",
    srcs = ["bulk_test.cc"],
    engines = [
        "blocked",
        "stable",
    ],
    library = "//:verify",
)

engine_tests(
    name = "limits",
    srcs = ["limits_test.cc"],
    copts = ["-O1"],
    engines = ALL_BUT_STABLE,
    library = "//:todolist",
)

engine_tests(
    name = "arithmetic",
    srcs = ["arithmetic_test.cc"],
    engines = ALL_BUT_STABLE,
    gtest = False,
    library = "//:todolist",
)

cc_test(
    name = "linked_test",
    size = "small",
    srcs = ["linked_test.cc"],
    deps = [
        "//:checked",
        "//src/tests/support",
        "//tools/libraries:gtest_main",
    ],
)

# The first cpp block of the README.
genrule(
    name = "readme_source",
    srcs = ["//:README.md"],
    outs = ["readme_example.cc"],
    cmd = "awk '/^```/ && inside { exit } inside; /^```cpp/ { inside = 1 }' $< > $@",
)

cc_binary(
    name = "readme_example",
    srcs = [":readme_source"],
    deps = ["//:checked"],
)

sh_test(
    name = "readme_test",
    size = "small",
    srcs = ["readme_test.sh"],
    args = [
        "$(rootpath :readme_example)",
        "$(rootpath //:README.md)",
    ],
    data = [
        ":readme_example",
        "//:README.md",
    ],
)
