# The labels of release 0.2.0. The catalog of shapes has taken their place.
[
    test_suite(
        name = name,
        tags = ["manual"],
        tests = ["//proptests/shapes"],
    )
    for name in [
        "orders",
        "numbers_test",
        "text_test",
        "tuples_test",
    ]
]
