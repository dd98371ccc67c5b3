load("//fuzz:defs.bzl", "released_labels")

# The labels of release 0.1.0.
test_suite(
    name = "text_test",
    tests = ["//harness/text:text_test"],
)

released_labels(name = "trace_parser")

released_labels(name = "reply_parser")
