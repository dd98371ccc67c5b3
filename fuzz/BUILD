load("@rules_cc//cc:defs.bzl", "cc_library")

cc_library(
    name = "replay_main",
    testonly = True,
    srcs = ["replay_main.cc"],
    visibility = ["//:__subpackages__"],
)
