load("//fuzz:defs.bzl", "fuzz_target")

package(default_visibility = ["//visibility:private"])

fuzz_target(
    name = "map",
    srcs = ["map_fuzzer.cc"],
    deps = ["//invariants/map"],
)
