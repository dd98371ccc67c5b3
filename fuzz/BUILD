load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//harness:defs.bzl", "ENGINES")
load(":defs.bzl", "fuzz_target", "fuzzer", "fuzzers_of_engine")

package(default_testonly = True)

cc_library(
    name = "replay_main",
    srcs = ["replay_main.cc"],
)

cc_library(
    name = "byte_trace",
    hdrs = ["byte_trace.h"],
    deps = ["//harness:trace"],
)

cc_test(
    name = "byte_trace_test",
    size = "small",
    srcs = ["byte_trace_test.cc"],
    deps = [
        ":byte_trace",
        "//harness:lockstep",
        "//tools/libraries:gtest_main",
    ],
)

cc_library(
    name = "container_targets",
    srcs = [
        "container_targets.cc",
        "journal.h",
    ],
    deps = [
        ":byte_trace",
        "//harness:lockstep",
        "//harness:script_runner",
        "//harness:variants",
    ],
)

[
    fuzz_target(
        name = name,
        srcs = ["container_entry.cc"],
        copts = ["-DTODOLIST_FUZZ_TARGET=" + name],
        drives = ["//harness:" + variants],
        deps = [":container_targets"],
    )
    for name, variants in {
        "map": "performers",
        "operations": "performers",
        "plain": "subjects",
        "plain_short": "subjects",
        "reentry": "performers",
        "working": "subjects",
        "working_short": "subjects",
    }.items()
]

[fuzzers_of_engine(name = engine) for engine in ["linked"] + ENGINES]

fuzz_target(
    name = "trace_parser",
    srcs = ["trace_parser_fuzz.cc"],
    deps = ["//harness/text"],
)

fuzz_target(
    name = "reply_parser",
    srcs = ["reply_parser_fuzz.cc"],
    deps = ["//harness/text"],
)

fuzzer(
    name = "faulty",
    srcs = ["faulty_variant.cc"],
    deps = [
        ":plain_short_entry",
        "//harness:linked_subjects",
        "//harness:variants",
    ],
)

# Needs --config=fuzz.
sh_test(
    name = "campaign_test",
    srcs = ["campaign_test.sh"],
    data = [
        ":faulty",
        "//tools:common.sh",
        "//tools:expect.sh",
        "//tools:fuzz",
    ],
    tags = ["manual"],
)
