"""Makes this program end when Java ends, and each kernel end when this program ends.

A process that is killed cannot tell its children, but the operating system closes its pipes. So
each parent holds its child's standard input open and never writes to it, and the end of that input
means "stop".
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

# A shell script that runs its arguments, and kills its whole process group when its input ends. The
# watcher is a separate process, so it works however busy the program is. If the program succeeds,
# the script kills only the watcher.
SUPERVISOR = """
exec 3<&0 </dev/null
{ trap '' HUP INT TERM; read -r _ <&3; kill -s KILL 0; } >/dev/null 2>&1 &
"$@" 3<&- || exit
kill -s KILL $!
"""


def print_message(message: str) -> None:
    """Prints to standard error, which may be a terminal that has closed."""
    with suppress(OSError):
        print(message, file=sys.stderr, flush=True)


def fail(code: int, message: str) -> NoReturn:
    print_message(message)
    # A normal exit would print errors from the threads of a kernel that never started.
    os._exit(code)


def exit_at_once() -> NoReturn:
    if sys.platform == "win32":  # On Windows, no supervisor ends the child processes.
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(os.getpid())], capture_output=True)
    os._exit(STOPPED)


def stop_and_clean_up(scratch: Path) -> NoReturn:
    """Ends a command that makes a file, and deletes what it has made so far."""
    shutil.rmtree(scratch, ignore_errors=True)
    # A signal can arrive during a print, and Python would then refuse a second print.
    with suppress(OSError):
        os.write(sys.stderr.fileno(), b"Stopped. Nothing more is written.\n")
    exit_at_once()


class StopHandler:
    """Calls its action once, on Ctrl-C, SIGTERM or SIGHUP, or when the parent process ends."""

    def __init__(self, action: Callable[[], object], in_main_thread: bool = False) -> None:
        self.action = action
        self._in_main_thread = in_main_thread
        self._stopping = threading.Lock()
        self.catch_signals()
        # On Windows, loading a library blocks while another thread reads standard input itself.
        pipe = os.dup(sys.stdin.fileno())
        os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
        threading.Thread(target=self._wait_for_parent, args=[pipe], daemon=True).start()

    def catch_signals(self) -> None:
        """Installs the handlers. A signal that is ignored, as under nohup, stays ignored."""
        for number in signal.Signals:
            stops = number.name in ("SIGINT", "SIGTERM", "SIGHUP")
            if stops and signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._stop)

    def _wait_for_parent(self, pipe: int) -> None:
        os.read(pipe, 1)
        if self._in_main_thread:  # Python handles every signal there.
            os.kill(os.getpid(), signal.SIGTERM)
        else:
            self._stop()

    def _stop(self, *_: object) -> None:
        if self._stopping.acquire(blocking=False):
            self.action()


def interrupt_on_stop() -> None:
    """Turns the first request to stop into a KeyboardInterrupt, for a program that cleans up."""

    def interrupt() -> None:
        raise KeyboardInterrupt

    StopHandler(interrupt, in_main_thread=True)


def supervised(command: Sequence[str]) -> list[str]:
    """Wraps the command in the supervisor, which must be started as a process group's leader."""
    return ["/bin/sh", "-c", SUPERVISOR, "tourlab-supervisor", *command]


def become_supervisor(command: Sequence[str]) -> NoReturn:
    """Runs a program that does not watch its parent, such as pip, until the parent ends."""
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
