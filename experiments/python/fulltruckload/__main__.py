"""The command ftl, on the package's own runtime."""

import os
import signal
import subprocess
import sys

from ._engine import BUNDLE, FTL


def main() -> None:
    command = [str(BUNDLE / "dotnet"), str(FTL), *sys.argv[1:]]
    if os.name == "posix":
        os.execv(command[0], command)

    # Windows has no exec. Ctrl-C reaches both processes, and it is for ftl to stop in good order.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
