workspace(name = "todolist")

# Bazel 4 downloads these three even for a lone cc_test. The stand-ins keep builds offline.
local_repository(
    name = "rules_cc",
    path = "tools/stand_ins/rules_cc",
)

local_repository(
    name = "rules_java",
    path = "tools/stand_ins/rules_java",
)

local_repository(
    name = "remote_coverage_tools",
    path = "tools/stand_ins/remote_coverage_tools",
)

# Bazel 9 has these rules only in a module, which Bazel 4 cannot read.
local_repository(
    name = "rules_shell",
    path = "tools/stand_ins/rules_shell",
)
