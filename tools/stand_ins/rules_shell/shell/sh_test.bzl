"""Offline stand-in for rules_shell: the rule built into Bazel 4."""

sh_test = native.sh_test
