"""Which tests a mutant meets, and which first. The order saves time, and changes no verdict."""

from fnmatch import fnmatch

from verification.mutant import Mutant
from verification.targets import Test, ToolError

PLAIN_CORPUS = "//fuzz:plain_short_corpus_test"
WORKING_CORPUS = "//fuzz:working_short_corpus_test"


def scripts(engine: str) -> str:
    return f"//proptests:{engine}_script_test"


def container_tests(*engines: str) -> list[str]:
    return [f"//src/tests:{engine}_{topic}_test"
            for engine in engines for topic in ("interface", "parameters")]


# The first pattern that a file matches gives the tests likeliest to notice, for their cost.
LIKELIEST = {
    "*/linked_*set.h": [PLAIN_CORPUS, WORKING_CORPUS, "//src/tests/linked:linked_test"],
    "*/working/*": [WORKING_CORPUS, scripts("working")],
    "*/packed/*": [PLAIN_CORPUS, scripts("packed")],
    "*/blocked/*": [PLAIN_CORPUS, scripts("blocked")],
    "*/stable/*": [scripts("stable"), "//src/tests:stable_validity_test"],
    "*/keys/*": [scripts("blocked"), scripts("packed")],
    "*/thresholds.h": ["//src/tests/linked:linked_test"],
    "src/*": [scripts("packed"), *container_tests("packed"), scripts("blocked")],
    "*/verify/layouts/*": ["//harness/tests:harness_test"],
    "invariants/*": ["//invariants/tests:verify_test",
                     "//harness/tests:harness_test"],
    "harness/*": ["//harness/tests:harness_test", "//fuzz:byte_trace_test"],
}

# The tests of `tools/test large` take minutes, so they meet only the mutants that they are for.
ONLY_FOR = {
    "//proptests/shapes:*": ("*/keys/*", "*/blocked/*", "*/stable/*", "*/search.h"),
    "//proptests:scale_test": ("*/packed/*", "*/working/*", "*/thresholds.h"),
}


def is_meant_for(test: Test, path: str) -> bool:
    return all(any(fnmatch(path, file) for file in files)
               for label, files in ONLY_FOR.items() if fnmatch(test.label, label))


def likeliest(mutant: Mutant) -> list[str]:
    usual = next(labels for pattern, labels in LIKELIEST.items() if fnmatch(mutant.path, pattern))
    return [mutant.try_first, *usual] if mutant.try_first else usual


def in_order(mutant: Mutant, tests: list[Test], seconds: dict[Test, float]) -> list[Test]:
    """The likeliest tests, and then all the others from the quickest."""
    first = likeliest(mutant)
    if mutant.try_first and all(test.label != mutant.try_first for test in tests):
        raise ToolError(f"{mutant.name}: no test called {mutant.try_first} reads {mutant.path}")
    return sorted(tests, key=lambda test: (
        first.index(test.label) if test.label in first else len(first), seconds[test]))
