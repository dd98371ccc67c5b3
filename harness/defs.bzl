"""The engines under test, and the rule for a file that enrols variants of one."""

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
