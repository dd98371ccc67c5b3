"""The rules that put a list of types through the tests of shapes."""

load("@rules_cc//cc:defs.bzl", "cc_test")

def species_test(name, src, engine, copts = [], tags = []):
    """A test of the types that a file enrols for one engine.

    Args:
      name: the test's.
      src: the file.
      engine: one of ENGINES.
      copts: for the file.
      tags: the test's, besides `manual`.
    """
    cc_test(
        name = name,
        srcs = [src],
        copts = copts + ["-DTODOLIST_SHAPES_ENGINE=" + engine],
        tags = tags + ["manual"],
        deps = [
            ":catalog",
            ":species_tests",
        ],
    )

def every_lane(name, copts, engines):
    """Makes the suite NAME, which tests every lane type and direction on one vector path.

    Args:
      name: the suite's.
      copts: the compiler options that choose the path.
      engines: those to test.
    """
    for engine in engines:
        species_test(name + "_" + engine, "lane_species.cc", engine, copts, ["vector_path"])
    native.test_suite(name = name, tags = ["manual"], tests = [name + "_" + one for one in engines])
