"""Runs a program that may hang, or fill the memory or the disk."""

import math
import os
import signal
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

MOST_MEMORY = 2 << 30
MOST_FILE_SIZE = 256 << 20
KEPT_OUTPUT = 1 << 16


@dataclass(frozen=True)
class Outcome:
    passed: bool
    out_of_time: bool
    cpu_seconds: float
    output: str  # The end of it.


def run(command: Sequence[str], folder: Path, env: Mapping[str, str], seconds: float,
        sanitized: bool = False) -> Outcome:
    """The limit is on processor time, so that a busy machine cannot turn a pass into a failure.

    A sanitizer reserves terabytes of addresses, so such a program must limit its own memory.
    """
    cpu = math.ceil(seconds)
    guard = ["timeout", "--foreground", str(60 + 30 * cpu),  # For a program that only waits.
             "prlimit", f"--cpu={cpu}:{cpu + 1}", *([] if sanitized else [f"--as={MOST_MEMORY}"]),
             f"--fsize={MOST_FILE_SIZE}", "--core=0"]
    with tempfile.TemporaryFile() as log:
        child = subprocess.Popen([*guard, *command], cwd=folder, env={**os.environ, **env},
                                 stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        log.seek(max(0, log.tell() - KEPT_OUTPUT))
        output = log.read().decode(errors="replace")
    out_of_time = child.returncode in (124, -signal.SIGXCPU, 128 + signal.SIGXCPU)
    return Outcome(child.returncode == 0, out_of_time, usage.ru_utime + usage.ru_stime, output)
