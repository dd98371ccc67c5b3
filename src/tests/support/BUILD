load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = [
    "//proptests:__subpackages__",
    "//src/tests:__pkg__",
])

cc_library(
    name = "support",
    testonly = True,
    hdrs = glob(["*.h"]),
    deps = ["//harness/faults"],
)
