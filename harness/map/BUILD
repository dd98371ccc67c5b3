load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")

cc_library(
    name = "map",
    testonly = True,
    srcs = [
        "blocked_maps.cc",
        "expected_maps.cc",
        "map_player.cc",
        "packed_maps.cc",
        "script.cc",
        "working_maps.cc",
    ],
    hdrs = glob(["*.h"]),
    visibility = [
        "//fuzz:__pkg__",
        "//proptests:__subpackages__",
    ],
    deps = [
        "//:checked",
        "//invariants:checker",
        "//src/tests/support",
    ],
)

cc_binary(
    name = "replay",
    testonly = True,
    srcs = ["replay.cc"],
    visibility = ["//invariants/map:__pkg__"],
    deps = [":map"],
)
