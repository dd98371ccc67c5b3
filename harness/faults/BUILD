load("@rules_cc//cc:defs.bzl", "cc_library")

# An allocator, a comparator and an element that throw on demand. They know nothing of the library,
# so its own tests can use them too.
cc_library(
    name = "faults",
    srcs = ["heap.cc"],
    hdrs = glob(["*.h"]),
    copts = ["-O1"],
    visibility = [
        "//harness:__subpackages__",
        "//proptests:__subpackages__",
        "//src/tests:__subpackages__",
    ],
)
