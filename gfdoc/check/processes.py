"""Start a process that talks over a pipe.

`multiprocessing.Process` will not do for a library: it refuses to start inside a Pool, and under spawn it runs the
user's script again.
"""

import multiprocessing
import os
import pickle
import signal
import socket
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection

Task = Callable[[Connection], None]
Kill = Callable[[], None]

SHARES_SOCKETS = hasattr(socket.socket, "share")  # Windows, where they are not inherited
BOOT = f"""
import pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
from {__name__} import _resume
_resume(*pickle.load(sys.stdin.buffer))
"""


def start_process(task: Task, others: Sequence[Connection]) -> tuple[Connection, Kill]:
    """Our end of the pipe, and a way to end the process. `others` are pipes that it must not hold open."""
    near, far = socket.socketpair()
    near.setblocking(True)
    far.setblocking(True)
    pipe = Connection(near.detach())
    # Forking saves the imports, but is safe only on Linux, and only if the program has not asked for spawn.
    forks = sys.platform == "linux" and multiprocessing.get_start_method(allow_none=True) in (None, "fork")
    with far:
        return pipe, _forked(task, far, [pipe, *others]) if forks else _spawned(task, far)


def _forked(task: Task, far: socket.socket, others: Sequence[Connection]) -> Kill:
    if not (child := os.fork()):
        try:
            for other in others:  # so that each child sees the end of its pipe if the parent dies
                other.close()
            task(Connection(far.detach()))
        finally:
            os._exit(0)

    def kill() -> None:
        with suppress(ProcessLookupError, ChildProcessError):
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)

    return kill


def _spawned(task: Task, far: socket.socket) -> Kill:
    inherited = () if SHARES_SOCKETS else (far.fileno(),)
    child = subprocess.Popen([sys.executable, "-P", "-c", BOOT], stdin=subprocess.PIPE, pass_fds=inherited)
    handle = far.share(child.pid) if SHARES_SOCKETS else far.fileno()  # type: ignore[attr-defined]
    assert child.stdin
    with suppress(OSError), child.stdin:
        child.stdin.write(pickle.dumps(sys.path) + pickle.dumps((task, handle)))

    def kill() -> None:
        child.kill()
        child.wait()

    return kill


def _resume(task: Task, handle: int | bytes) -> None:
    task(Connection(handle if isinstance(handle, int) else socket.fromshare(handle).detach()))  # type: ignore[attr-defined]
