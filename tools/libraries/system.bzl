"""For WORKSPACE: repositories that need no download, under the names that MODULE.bazel gives."""

def _write_files(context):
    for path, text in context.attr.files.items():
        context.file(path, text)

stand_in = repository_rule(_write_files, attrs = {"files": attr.string_dict()})

# For each module, the package and the name of each target, and how to link the system's copy.
_LINK_FLAGS = {
    "abseil-cpp": {"absl/container:btree": "-labsl_raw_logging_internal -labsl_throw_delegate"},
    "boost.intrusive": {":boost.intrusive": ""},
    "boost.multi_index": {":boost.multi_index": ""},
    "cli11": {":cli11": ""},
    "google_benchmark": {":benchmark": "-lbenchmark -pthread"},
    "googletest": {":gtest": "-lgtest -pthread", ":gtest_main": "-lgtest_main -lgtest -pthread"},
    "rapidcheck": {":rapidcheck_gtest": "-lrapidcheck"},
}

_LIBRARY = "cc_library(name = %r, linkopts = %r, visibility = ['//visibility:public'])\n"

# buildifier: disable=unnamed-macro
def system_libraries():
    """Lets the system's copy of each library stand for it, unless the workspace has its own."""
    for module, targets in _LINK_FLAGS.items():
        files = {}
        for target, flags in targets.items():
            package, name = target.split(":")
            path = "./%s/BUILD" % package
            files[path] = files.get(path, "") + _LIBRARY % (name, [flags])
        if not native.existing_rule(module):
            stand_in(name = module, files = files)
