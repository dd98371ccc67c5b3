load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")

package(default_visibility = ["//proptests:__pkg__"])

cc_library(
    name = "every_order",
    testonly = True,
    srcs = ["every_order.cc"],
    hdrs = glob(["*.h"]),
    tags = ["manual"],
    deps = [
        "//:todolist",
        "//harness:catalog",
        "//harness:lockstep",
        "//proptests:seed",
        "//tools/libraries:gtest_main",
    ],
)

# Slow to compile, so they are left to `tools/test large`.
[
    cc_test(
        name = keys + "_test",
        size = "small",
        srcs = [keys + "_test.cc"],
        tags = ["manual"],
        deps = [":every_order"],
    )
    for keys in [
        "numbers",
        "text",
        "tuples",
    ]
]
