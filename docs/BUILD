# These hold output of the porting kit, and tests tell when it is stale.
filegroup(
    name = "generated",
    srcs = glob(["images/*"]) + [
        "blocked.md",
        "porting.md",
    ],
    visibility = ["//conformance/tests:__pkg__"],
)
