"""The command ftl, on the package's own runtime. It is outside the package, so that it need not wait for pandas."""

import os
import signal
import subprocess
import sys
from pathlib import Path

BUNDLE = Path(__file__).resolve().parent / "fulltruckload" / "dotnet"


def main() -> None:
    command = [str(BUNDLE / "dotnet"), str(BUNDLE / "ftl" / "ftl.dll"), *sys.argv[1:]]
    if os.name == "posix":
        os.execv(command[0], command)

    # Windows has no exec. Ctrl-C reaches both processes, and it is for ftl to stop in good order.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))
