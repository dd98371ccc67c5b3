"""The code of tools/mutate and tools/coverage, which measure how much the tests would catch."""
