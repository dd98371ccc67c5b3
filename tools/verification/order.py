"""Which tests a mutant meets first. The order saves time, and never changes whether it survives."""

from fnmatch import fnmatch

from verification.mutant import Mutant
from verification.targets import Test, ToolError

PLAIN_CORPUS = "//fuzz:plain_corpus_test"
WORKING_CORPUS = "//fuzz:working_corpus_test"


def container_tests(*engines: str) -> list[str]:
    return [f"//src/tests:{engine}_{topic}_test"
            for engine in engines for topic in ("interface", "parameters")]


# The first pattern that a file matches gives the tests likeliest to notice, for their cost.
LIKELIEST = {
    "*/linked_*set.h": ["//src/tests/linked:linked_test", PLAIN_CORPUS, WORKING_CORPUS],
    "*/working/*": [WORKING_CORPUS, *container_tests("working")],
    "*/packed/*": [PLAIN_CORPUS, WORKING_CORPUS, *container_tests("packed")],
    "*/blocked/*": [PLAIN_CORPUS, *container_tests("tiny_blocks")],
    "*/thresholds.h": ["//src/tests/linked:linked_test"],
    "src/*": [*container_tests("packed"), "//src/tests:working_access_test"],
    "invariants/*": ["//invariants/tests:invariants_test", "//harness/tests:harness_test"],
    "harness/*": ["//harness/tests:harness_test"],
}


def in_order(mutant: Mutant, tests: list[Test], seconds: dict[Test, float]) -> list[Test]:
    """The likeliest tests, and then all the others from the quickest."""
    first = [mutant.try_first] if mutant.try_first else []
    first += next(labels for pattern, labels in LIKELIEST.items() if fnmatch(mutant.path, pattern))
    if mutant.try_first and all(test.label != mutant.try_first for test in tests):
        raise ToolError(f"{mutant.name}: no test called {mutant.try_first} reads {mutant.path}")
    return sorted(tests, key=lambda test: (
        first.index(test.label) if test.label in first else len(first), seconds[test]))
