#!/usr/bin/env bash
# The command that a failed script prints, in both of its formats.
set -euo pipefail
# shellcheck source=tools/expect.sh
source tools/expect.sh

expect 0 'Every map agrees' harness/replay operations 0e05010107031a00000000
expect 0 'Every map agrees' harness/replay 0100010203
expect 2 'Usage: ' harness/replay operations 0e05010107031a000000
expect 2 'Usage: ' harness/replay 010001020g
expect 2 'Usage: ' harness/replay
