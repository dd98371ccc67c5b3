"""The engines under test, and two rules that the tests and the judge share."""

load("@rules_cc//cc:defs.bzl", "cc_library")

# Each has a file in subjects/ and one in performers/, and gets tests of its own.
ENGINES = [
    "packed",
    "working",
    "blocked",
    "stable",
]

def variants(name, **arguments):
    """A library that nothing refers to: linking it is what adds its variants to the catalog.

    Args:
      name: the library's.
      **arguments: as for cc_library.
    """
    cc_library(name = name, alwayslink = True, linkstatic = True, **arguments)

def one_unit(name, srcs):
    """Makes NAME.cc, which includes the sources, and NAME_sources, which its user must depend on.

    Small files take longer over their headers than over their own code. As one unit they are
    compiled in less than half the time, but must not give two things the same name.

    Args:
      name: the unit's. It ends in `_unit`, by which .bazelrc knows it.
      srcs: files of the calling package.
    """
    native.genrule(
        name = name,
        outs = [name + ".cc"],
        cmd = "printf '#include \"%s/%%s\"\\n' %s > $@" % (native.package_name(), " ".join(srcs)),
    )
    cc_library(name = name + "_sources", textual_hdrs = srcs)
