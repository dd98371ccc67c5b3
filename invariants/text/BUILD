# The label that the docs of release 0.1.0 give.
test_suite(
    name = "text_test",
    tests = ["//harness/text:text_test"],
    visibility = ["//visibility:private"],
)
