"""The child's side of `process.Job`."""

from __future__ import annotations

import os
import pickle
import signal
import sys
import threading

from tuisched.errors import Problem, TuischedError
from tuisched.language import set_language, tr


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Replies get the pipe to themselves, so that a library that prints cannot garble them.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    # Likewise orders: on Windows, a read that waits on the standard input can hang the loading of a library.
    orders = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    code, function, arguments = pickle.load(orders)
    set_language(code)
    stop, sending = threading.Event(), threading.Lock()

    def listen() -> None:
        while orders.read(1):
            stop.set()
        os._exit(1)  # The pipe closed: the parent is gone, however it went.

    def send(kind: str, content: object) -> None:
        with sending:
            pickle.dump((kind, content), replies)
            replies.flush()

    threading.Thread(target=listen, daemon=True).start()
    try:
        send("result", function(*arguments, on_progress=lambda news: send("progress", news), should_stop=stop.is_set))
    except TuischedError as error:
        send("error", error.problems)
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        message = tr(
            f"The solver failed ({cause}). Nothing is lost.", f"Penyusun gagal ({cause}). Tidak ada yang hilang."
        )
        send("error", [Problem("error", message)])
    os._exit(0)


if __name__ == "__main__":
    main()
