load("@rules_cc//cc:defs.bzl", "cc_library")
load(":defs.bzl", "ENGINES")

package(default_visibility = [
    "//bench:__subpackages__",
    "//conformance:__subpackages__",
    "//fuzz:__subpackages__",
    "//harness:__subpackages__",
    "//proofs:__subpackages__",
    "//proptests:__subpackages__",
])

# The searches and fuzzers spend their time in these libraries, even in a debug build.
OPTIMIZED = ["-O1"]

PERFORMERS = {
    "checked_performers": ["TODOLIST_CHECKED"],
    "performers": [],
}

cc_library(
    name = "trace",
    hdrs = ["trace.h"],
    deps = ["//:verify"],
)

cc_library(
    name = "checks",
    srcs = ["checks.cc"],
    hdrs = [
        "checks.h",
        "model.h",
    ],
    copts = OPTIMIZED,
    deps = [":trace"],
)

cc_library(
    name = "patterns",
    srcs = ["patterns.cc"],
    hdrs = [
        "patterns.h",
        "ranked_keys.h",
    ],
    copts = OPTIMIZED,
    deps = [":trace"],
)

cc_library(
    name = "lockstep",
    srcs = ["lockstep.cc"],
    hdrs = [
        "calls.h",
        "lockstep.h",
        "script.h",
        "seat.h",
        "subject.h",
    ],
    copts = OPTIMIZED,
    deps = [
        ":checks",
        "//harness/faults",
    ],
)

cc_library(
    name = "script_runner",
    srcs = ["script_runner.cc"],
    hdrs = [
        "expectation.h",
        "performer.h",
        "script_runner.h",
    ],
    copts = OPTIMIZED,
    deps = [":lockstep"],
)

cc_library(
    name = "either_lanes",
    hdrs = ["either_lanes.h"],
)

# What variants are made with and enrol in. It leaves open whether the library is a checked build.
cc_library(
    name = "variants",
    srcs = ["variants/key_codec.cc"],
    hdrs = glob(["variants/*.h"]),
    copts = OPTIMIZED,
    deps = [
        ":either_lanes",
        ":lockstep",
    ],
)

# An engine's variants as subjects, which play traces. Linking them is what enrols them.
[
    cc_library(
        name = engine + "_subjects",
        srcs = ["variants/%s.cc" % engine],
        copts = OPTIMIZED,
        linkstatic = True,
        deps = [
            ":variants",
            "//:checked",
        ],
        alwayslink = True,
    )
    for engine in ["linked"] + ENGINES
]

cc_library(
    name = "subjects",
    deps = [engine + "_subjects" for engine in ["linked"] + ENGINES],
)

# The same as performers, which play scripts too, in a default build and in a checked one.
[
    cc_library(
        name = "%s_%s" % (engine, name),
        srcs = ["variants/%s.cc" % engine],
        linkstatic = True,
        local_defines = ["TODOLIST_PLAYS_SCRIPTS"] + defines,
        deps = [
            ":script_runner",
            ":variants",
        ],
        alwayslink = True,
    )
    for engine in ENGINES
    for name, defines in PERFORMERS.items()
]

[
    cc_library(
        name = name,
        deps = [":linked_subjects"] + ["%s_%s" % (engine, name) for engine in ENGINES],
    )
    for name in PERFORMERS
]
