"""The engines under test, and the rule that makes a library of variants."""

load("@rules_cc//cc:defs.bzl", "cc_library")

# Each lists its variants in variants/, and gets tests of its own.
ENGINES = [
    "packed",
    "working",
    "blocked",
    "stable",
]

def variants(name, **arguments):
    """A library that nothing refers to: linking it is what adds its variants to the list.

    Args:
      name: the library's.
      **arguments: as for cc_library.
    """
    cc_library(name = name, alwayslink = True, linkstatic = True, **arguments)
