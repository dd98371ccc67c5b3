load("//fuzz:defs.bzl", "released_labels")

released_labels(name = "map")
