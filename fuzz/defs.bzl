"""The rule that makes a fuzz target."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")

def fuzz_target(name, srcs, deps, copts = []):
    """Makes NAME_fuzzer, which tools/fuzz runs, and NAME_corpus_test, which any compiler builds.

    The committed corpus is the folder corpus/NAME beside the BUILD file. A dictionary, if there is
    one, is NAME.dict there.

    Args:
      name: what tools/fuzz calls the target; unique in the project.
      srcs: sources that define LLVMFuzzerTestOneInput, and abort on a failure.
      deps: their dependencies.
      copts: their compiler options.
    """
    cc_library(
        name = name + "_target",
        testonly = True,
        srcs = srcs,
        copts = copts,
        deps = deps,
        alwayslink = True,
    )

    # Needs --config=fuzz, so `bazel build //...` passes over it.
    cc_binary(
        name = name + "_fuzzer",
        testonly = True,
        linkopts = ["-fsanitize=fuzzer"],
        tags = [
            "libfuzzer",
            "manual",
        ],
        deps = [name + "_target"],
    )

    cc_test(
        name = name + "_corpus_test",
        size = "small",
        args = ["%s/corpus/%s" % (native.package_name(), name)],
        data = native.glob(["corpus/%s/*" % name]),
        tags = ["corpus"],
        deps = [
            name + "_target",
            "//fuzz:replay_main",
        ],
    )
