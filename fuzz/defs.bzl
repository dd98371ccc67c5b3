"""The rules that make fuzz targets."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")

def fuzzer(name, deps, srcs = [], tags = []):
    """A program with libFuzzer's main. It needs --config=fuzz, so `bazel build //...` passes over it.

    Args:
      name: the program's.
      deps: an entry point, and any variants.
      srcs: its own.
      tags: its own, besides `manual`.
    """
    cc_binary(
        name = name,
        srcs = srcs,
        linkopts = ["$(FUZZING_ENGINE)"],
        tags = tags + ["manual"],
        visibility = ["//:__subpackages__"],
        deps = deps,
    )

def fuzzers_of_engine(name):
    """Makes TARGET_fuzzer_on_NAME for each target that drives an engine: `tools/fuzz --engine`.

    Args:
      name: the engine's, or `linked`.
    """
    twins = ["//harness:linked_subjects"] if name in ["packed", "working"] else []
    subjects = ["//harness:%s_subjects" % name]
    performers = [] if name == "linked" else ["//harness:%s_performers" % name]
    drives = {target: performers for target in ["map", "operations", "reentry"] if performers}
    for kind in {"linked": ["plain", "working"], "working": ["working"]}.get(name, ["plain"]):
        drives.update({kind: subjects, kind + "_short": subjects})
    for target, chosen in drives.items():
        fuzzer("%s_fuzzer_on_%s" % (target, name), [target + "_entry"] + twins + chosen, tags = ["one_engine"])

def fuzz_target(name, srcs, deps, copts = [], drives = []):
    """Makes NAME_fuzzer, which tools/fuzz runs, and NAME_corpus_test.

    The committed corpus is the folder corpus/NAME. A dictionary, if there is one, is NAME.dict.

    Args:
      name: what tools/fuzz calls the target.
      srcs: sources that define LLVMFuzzerTestOneInput, and abort on a failure.
      deps: their dependencies.
      copts: their compiler options.
      drives: the libraries of its variants.
    """
    cc_library(
        name = name + "_entry",
        srcs = srcs,
        copts = copts,
        linkstatic = True,
        deps = deps,
        alwayslink = True,
    )
    fuzzer(name + "_fuzzer", [name + "_entry"] + drives, tags = ["libfuzzer"])
    cc_test(
        name = name + "_corpus_test",
        args = ["fuzz/corpus/" + name],
        data = native.glob(["corpus/%s/*" % name]),
        tags = ["corpus"],
        deps = [name + "_entry", ":replay_main"] + drives,
    )
