"""The rules that make fuzz targets."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")
load("//harness:defs.bzl", "variants")

def corpus_test(name, target, deps, tags = []):
    """A test that replays the committed corpus of a target, and that any compiler builds.

    Args:
      name: the test's.
      target: whose corpus and entry point.
      deps: the variants to replay it on.
      tags: the test's.
    """
    cc_test(
        name = name,
        size = "small",
        args = ["fuzz/corpus/" + target],
        data = native.glob(["corpus/%s/*" % target]),
        tags = tags,
        deps = deps + [
            target + "_entry",
            ":replay_main",
        ],
    )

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
    drives = {target: performers for target in ["map", "operations"] if performers}
    for kind in {"linked": ["plain", "working"], "working": ["working"]}.get(name, ["plain"]):
        drives[kind] = subjects + performers
        drives[kind + "_short"] = subjects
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
    cc_library(
        name = name + "_target",
        visibility = ["//:__subpackages__"],
        deps = [name + "_entry"] + drives,
    )
    fuzzer(name + "_fuzzer", [name + "_target"], tags = ["libfuzzer"])
    corpus_test(name + "_corpus_test", name, drives, ["corpus"])

def vector_path(name, copts):
    """Makes the suite NAME, which replays the corpora on one vector path. tools/vector_paths runs it.

    Args:
      name: the suite's.
      copts: the compiler options that choose the path.
    """
    variants(
        name = name + "_variants",
        srcs = ["vector_variants.cc"],
        copts = copts + ["-O2", "-fno-sanitize=fuzzer-no-link"],
        tags = ["manual"],
        deps = ["//harness:performer"],
    )
    targets = ["plain", "plain_short", "map", "operations"]
    for target in targets:
        corpus_test(name + "_" + target, target, [name + "_variants"], ["manual", "vector_path"])
    native.test_suite(name = name, tags = ["manual"], tests = [name + "_" + one for one in targets])
