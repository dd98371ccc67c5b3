filegroup(
    name = "compile_cost",
    srcs = [
        "dozen_types.cc",
        "measure.py",
        "//bench:chosen_containers.h",
    ],
    visibility = ["//bench/tests:__pkg__"],
)
