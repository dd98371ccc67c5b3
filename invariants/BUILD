load("@rules_cc//cc:defs.bzl", "cc_library")

# The checker itself: <todolist/verify.h>, which users get as //:verify.
cc_library(
    name = "verify",
    hdrs = glob(["todolist/**/*.h"]),
    strip_include_prefix = "/invariants",
    visibility = ["//:__subpackages__"],
    deps = ["//:todolist"],
)
