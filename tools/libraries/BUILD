load(":system.bzl", "LIBRARIES")

[alias(
    name = name,
    actual = target,
    tags = ["manual"],
    visibility = ["//:__subpackages__"],
) for name, target, _ in LIBRARIES]
