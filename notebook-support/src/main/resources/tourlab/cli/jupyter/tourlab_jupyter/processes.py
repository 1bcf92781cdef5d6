"""Ends this program when Java does, and each kernel when this program does.

A process that is killed can tell no one, but the system closes its pipes. So each parent holds its
child's standard input open and never writes to it, and the end of that input means "stop".
"""

import os
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

FAILED = 1
BAD_INPUT = 2
STOPPED = 130

# Runs its arguments, and kills its whole process group at the end of its input. It is a process of
# its own, so it works however busy the program is. A program that succeeds dismisses it.
SUPERVISOR = """
exec 3<&0 </dev/null
{ trap '' HUP INT TERM; read -r _ <&3; kill -s KILL 0; } >/dev/null 2>&1 &
"$@" 3<&- || exit
kill -s KILL $!
"""


def say(message: str) -> None:
    """Prints to standard error, which may be a terminal that has closed."""
    with suppress(OSError):
        print(message, file=sys.stderr, flush=True)


def fail(code: int, message: str) -> NoReturn:
    say(message)
    os._exit(code)  # A kernel that never started leaves threads and handlers that would complain.


def exit_at_once() -> NoReturn:
    if sys.platform == "win32":  # It has no supervisor.
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(os.getpid())], capture_output=True)
    os._exit(STOPPED)


def abandon(scratch: Path) -> NoReturn:
    """Ends a command that makes a file, and deletes what it has made so far."""
    shutil.rmtree(scratch, ignore_errors=True)
    # A signal can arrive within a print, and a second print would then be refused.
    with suppress(OSError):
        os.write(sys.stderr.fileno(), b"Stopped. Nothing more is written.\n")
    exit_at_once()


class StopHandler:
    """Calls its action once: on Ctrl-C, SIGTERM or SIGHUP, or when the parent ends."""

    def __init__(self, action: Callable[[], object]) -> None:
        self.action = action
        self._stopping = threading.Lock()
        self.catch_signals()
        # On Windows, loading a library blocks while another thread reads standard input itself.
        pipe = os.dup(sys.stdin.fileno())
        os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
        threading.Thread(target=self._wait_for_parent, args=[pipe], daemon=True).start()

    def catch_signals(self) -> None:
        """A signal that is ignored, as under nohup, stays ignored."""
        for number in signal.Signals:
            stops = number.name in ("SIGINT", "SIGTERM", "SIGHUP")
            if stops and signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._stop)

    def _wait_for_parent(self, pipe: int) -> None:
        os.read(pipe, 1)
        self._stop()

    def _stop(self, *_: object) -> None:
        if self._stopping.acquire(blocking=False):
            self.action()


def supervised(command: Sequence[str]) -> list[str]:
    """The command under the supervisor. It must be started as the leader of a process group."""
    return ["/bin/sh", "-c", SUPERVISOR, "tourlab-supervisor", *command]


def become_supervisor(command: Sequence[str]) -> NoReturn:
    """Runs a program that knows nothing of its parent, such as pip, until the parent ends."""
    if sys.platform == "win32":
        StopHandler(exit_at_once)
        sys.exit(subprocess.call(command))
    os.setsid()
    os.execv("/bin/sh", supervised(command))


def supervise_kernels() -> None:
    """Makes Jupyter start each kernel under the supervisor.

    Jupyter gives a kernel a session of its own, which no signal to this program reaches. It closes
    the pipe when the kernel ends, so nothing outlives a kernel that crashes either.
    """
    from jupyter_client.provisioning.local_provisioner import LocalProvisioner

    launch = LocalProvisioner.launch_kernel

    async def launch_supervised(self: LocalProvisioner, cmd: list[str], **options: Any) -> Any:
        return await launch(self, supervised(cmd), **(options | {"stdin": subprocess.PIPE}))

    if sys.platform != "win32":
        LocalProvisioner.launch_kernel = launch_supervised  # type: ignore[method-assign]
