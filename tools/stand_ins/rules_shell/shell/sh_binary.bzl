"""Offline stand-in for rules_shell: the rule built into Bazel 4."""

sh_binary = native.sh_binary
