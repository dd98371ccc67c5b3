filegroup(
    name = "compile_cost",
    srcs = [
        "dozen_types.cc",
        "measure.py",
    ],
    visibility = ["//bench/tests:__pkg__"],
)
