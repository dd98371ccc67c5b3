# What `todolist draw` made, and from what, so that a test can tell when it is stale.
filegroup(
    name = "pictures",
    srcs = glob(["images/*"]),
    visibility = ["//conformance:__pkg__"],
)
