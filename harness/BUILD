load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")
load(":defs.bzl", "ENGINES", "variants")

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

cc_library(
    name = "trace",
    srcs = ["trace.cc"],
    hdrs = ["trace.h"],
    copts = OPTIMIZED,
    deps = ["//:verify"],
)

cc_library(
    name = "checks",
    srcs = ["checks.cc"],
    hdrs = [
        "access_history.h",
        "checks.h",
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
    deps = [
        ":checks",
        ":trace",
    ],
)

cc_library(
    name = "script",
    srcs = [
        "script.cc",
        "script_bytes.cc",
    ],
    hdrs = [
        "calls.h",
        "script.h",
        "script_bytes.h",
    ],
    deps = [":trace"],
)

cc_library(
    name = "lockstep",
    srcs = [
        "failure.cc",
        "full_search.cc",
        "lockstep.cc",
        "model.cc",
        "structure_check.cc",
    ],
    hdrs = [
        "check_schedule.h",
        "failure.h",
        "full_search.h",
        "lockstep.h",
        "model.h",
        "structure_check.h",
        "subject.h",
    ],
    copts = OPTIMIZED,
    deps = [
        ":checks",
        ":script",
        ":trace",
    ],
)

cc_library(
    name = "script_runner",
    srcs = [
        "element_watch.cc",
        "expectation.cc",
        "script_runner.cc",
    ],
    hdrs = [
        "element_watch.h",
        "expectation.h",
        "performer.h",
        "script_runner.h",
    ],
    copts = OPTIMIZED,
    deps = [
        ":checks",
        ":lockstep",
        ":script",
    ],
)

# What variants are made with and enrol in. It leaves open whether the library is a checked build.
cc_library(
    name = "variants",
    srcs = [
        "variants/key_codec.cc",
        "variants/variants.cc",
    ],
    hdrs = glob(["variants/*.h"]),
    copts = OPTIMIZED,
    deps = [
        ":checks",
        ":lockstep",
        "//:todolist",
    ],
)

cc_library(
    name = "performer",
    testonly = True,
    hdrs = glob(["performers/*.h"]),
    deps = [
        ":script_runner",
        ":variants",
        "//harness/faults",
    ],
)

# The variants that play only traces, for the long runs.
[
    variants(
        name = engine + "_subjects",
        srcs = ["variants/%s.cc" % engine],
        copts = OPTIMIZED,
        deps = [
            ":variants",
            "//:checked",
        ],
    )
    for engine in ["linked"] + ENGINES
]

cc_library(
    name = "subjects",
    deps = [":variants"] + [engine + "_subjects" for engine in ["linked"] + ENGINES],
)

# The variants that play scripts too. Optimizing them would take longer than their tests do.
[
    variants(
        name = engine + "_performers",
        testonly = True,
        srcs = ["performers/%s.cc" % engine],
        deps = [
            ":performer",
            "//:checked",
        ],
    )
    for engine in ENGINES
]

cc_library(
    name = "performers",
    testonly = True,
    deps = [
        ":linked_subjects",
        ":variants",
    ] + [engine + "_performers" for engine in ENGINES],
)

cc_binary(
    name = "replay",
    testonly = True,
    srcs = ["replay.cc"],
    visibility = ["//harness/tests:__pkg__"],
    deps = [
        ":performers",
        ":script_runner",
    ],
)
