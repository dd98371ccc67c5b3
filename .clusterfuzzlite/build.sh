#!/bin/bash -eu
exec tools/oss_fuzz
