load("@rules_cc//cc:defs.bzl", "cc_library")

cc_library(
    name = "todolist",
    hdrs = glob(["src/todolist/**/*.h"]),
    # Unlike `includes`, this does not make them system headers, whose warnings are hidden.
    strip_include_prefix = "src",
    visibility = ["//visibility:public"],
)

# The same headers as a checked build, for everything that depends on this target.
cc_library(
    name = "checked",
    defines = ["TODOLIST_CHECKED"],
    visibility = ["//visibility:public"],
    deps = [":todolist"],
)

# <todolist/verify.h>, which checks a container of the user's own types.
cc_library(
    name = "verify",
    visibility = ["//visibility:public"],
    deps = ["//invariants:verify"],
)

exports_files(
    ["README.md"],
    visibility = ["//src/tests:__pkg__"],
)

filegroup(
    name = "headers",
    srcs = glob(["src/todolist/**/*.h"]),
    visibility = ["//bench:__pkg__"],
)
