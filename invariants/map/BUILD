# The label that failures of release 0.1.0 print.
alias(
    name = "replay",
    testonly = True,
    actual = "//harness:replay",
    visibility = ["//visibility:private"],
)
