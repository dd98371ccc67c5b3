"""The rule that runs the same tests on several engines."""

load("@rules_cc//cc:defs.bzl", "cc_test")
load("//harness:defs.bzl", "ENGINES")

def engine_tests(name, srcs, engines = ENGINES, more_engines = [], library = "//:checked", copts = [], gtest = True):
    """Makes ENGINE_NAME_test for each engine, and the suite NAME of them all.

    The sources are compiled as one unit. Each alone would parse GoogleTest and instantiate the
    same containers again, which takes three times as long in all.

    Args:
      name: what the tests are about.
      srcs: test sources, which get their containers from support/subject.h.
      engines: any of packed, working, blocked, tiny_blocks and stable, which has tiny blocks too.
      more_engines: those that `bazel test //...` leaves out, to stay quick. The suite has them, and
        `tools/test sanitize` runs it.
      library: the build of the library to test.
      copts: more compiler options.
      gtest: false if the sources have a main of their own.
    """
    native.genrule(
        name = name + "_unit",
        outs = [name + "_unit.cc"],
        cmd = "printf '#include \"%s/%%s\"\\n' %s > $@" % (native.package_name(), " ".join(srcs)),
    )
    tests = ["%s_%s_test" % (engine, name) for engine in engines + more_engines]
    for engine, test in zip(engines + more_engines, tests):
        cc_test(
            name = test,
            size = "small",
            srcs = [name + "_unit.cc"],
            copts = copts + ["-DTEST_" + engine.upper()],
            tags = ["manual"] if engine in more_engines else [],
            deps = [":sources", library, "//src/tests/support"] +
                   (["//tools/libraries:gtest_main"] if gtest else []),
        )
    native.test_suite(name = name, tests = tests, tags = ["manual"])
