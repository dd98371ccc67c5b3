load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = ["//bench:__subpackages__"])

cc_library(
    name = "instructions",
    srcs = ["instructions.cc"],
    hdrs = ["instructions.h"],
    tags = ["manual"],
)

cc_library(
    name = "library",
    hdrs = [
        "inputs.h",
        "library.h",
    ],
    tags = ["manual"],
    deps = ["//bench/harness"],
)

LIBRARIES = {
    "abseil": ["//bench/contenders:abseil"],
    "blocked": ["//:todolist"],
    "stable": ["//:todolist"],
    "std": [],
}

[
    cc_library(
        name = "with_" + name,
        srcs = [
            "counts.cc",
            "own_keys.cc",
            "queues.cc",
            "relations.cc",
            "short_lives.cc",
        ],
        linkstatic = True,
        local_defines = ["WITH_" + name.upper()],
        tags = ["manual"],
        deps = deps + [
            ":instructions",
            ":library",
            "//bench:chosen_containers",
            "//bench/harness",
        ],
        alwayslink = True,
    )
    for name, deps in LIBRARIES.items()
]

cc_library(
    name = "programs",
    srcs = ["programs.cc"],
    tags = ["manual"],
    deps = [":with_" + name for name in LIBRARIES] + [
        ":library",
        "//bench:benchmark",
        "//bench:scoreboard",
        "//bench/harness",
    ],
    alwayslink = True,
)
