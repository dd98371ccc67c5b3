load("@rules_cc//cc:defs.bzl", "cc_test")

package(default_visibility = ["//visibility:private"])

cc_test(
    name = "invariants_test",
    size = "small",
    srcs = [
        "checker_test.cc",
        "layouts_test.cc",
        "lockstep_test.cc",
        "sabotage.h",
    ],
    linkopts = [
        "-lgtest_main",
        "-lgtest",
        "-pthread",
    ],
    deps = [
        "//:checked",
        "//invariants:checker",
        "//invariants:layouts",
        "//invariants:lockstep",
        "//invariants:subjects",
    ],
)
