"""`meter.py LIMIT COMMAND...` runs a command, and writes its seconds and peak megabytes to standard error.

On Linux a process's peak starts at that of whatever started it. This script is that starter, and imports next to
nothing, so that the figure is the command's own and not the benchmark's.
"""

import os
import signal
import sys
import time


def main() -> None:
    limit, *command = sys.argv[1:]
    silence_errors = (os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0)
    began = time.perf_counter()
    child = os.posix_spawnp(
        command[0], command, os.environ, file_actions=[silence_errors], setsigdef=(signal.SIGPIPE, signal.SIGXFSZ)
    )
    signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
    signal.setitimer(signal.ITIMER_REAL, float(limit))
    _, _, usage = os.wait4(child, 0)
    signal.setitimer(signal.ITIMER_REAL, 0)
    print(time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3), file=sys.stderr)


if __name__ == "__main__":
    main()
