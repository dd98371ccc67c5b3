"""Every third-party library: a module of MODULE.bazel, or under WORKSPACE the system's copy."""

[
    alias(
        name = name,
        actual = actual,
        tags = ["manual"],
        visibility = ["//:__subpackages__"],
    )
    for name, actual in {
        "abseil_btree": "@abseil-cpp//absl/container:btree",
        "benchmark": "@google_benchmark//:benchmark",
        "boost_intrusive": "@boost.intrusive",
        "boost_multi_index": "@boost.multi_index",
        "cli11": "@cli11",
        "gtest": "@googletest//:gtest",
        "gtest_main": "@googletest//:gtest_main",
        "rapidcheck": "@rapidcheck//:rapidcheck_gtest",
    }.items()
]
