"""The engines under test."""

# Each lists its variants in variants/, and gets tests of its own.
ENGINES = [
    "packed",
    "working",
    "blocked",
    "stable",
]
