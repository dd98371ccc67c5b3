"""Every third-party library, and for WORKSPACE, stand-ins for the modules that need no download."""

# Our name for it, its target in a module of MODULE.bazel, and how to link the system's copy.
LIBRARIES = [
    ("abseil_btree", "@abseil-cpp//absl/container:btree", "-labsl_raw_logging_internal -labsl_throw_delegate"),
    ("benchmark", "@google_benchmark//:benchmark", "-lbenchmark -pthread"),
    ("boost_intrusive", "@boost.intrusive//:boost.intrusive", ""),
    ("boost_multi_index", "@boost.multi_index//:boost.multi_index", ""),
    ("cli11", "@cli11//:cli11", ""),
    ("gtest", "@googletest//:gtest", "-lgtest -pthread"),
    ("gtest_main", "@googletest//:gtest_main", "-lgtest_main -lgtest -pthread"),
    ("rapidcheck", "@rapidcheck//:rapidcheck_gtest", "-lrapidcheck"),
]

def _write_files(context):
    for path, text in context.attr.files.items():
        context.file(path, text)

stand_in = repository_rule(_write_files, attrs = {"files": attr.string_dict()})

# buildifier: disable=unnamed-macro
def system_libraries():
    """Lets the system's copy of each library stand for it, unless the workspace has its own."""
    modules = {}
    for _, target, flags in LIBRARIES:
        module, package, name = target[1:].replace("//", ":").split(":")
        files, path = modules.setdefault(module, {}), "./%s/BUILD" % package
        rule = "cc_library(name = %r, linkopts = [%r], visibility = ['//visibility:public'])\n"
        files[path] = files.get(path, "") + rule % (name, flags)
    for module, files in modules.items():
        if not native.existing_rule(module):
            stand_in(name = module, files = files)
