"""The part of Tourlab's commands that needs Jupyter's Python API.

This script adapts Jupyter to Tourlab's kernel, and calls a command in `tourlab_jupyter`. Only
Tourlab's Java code runs it. Exit codes: 0 done, 1 a failed cell, 2 bad input, and above
128 stopped. A command's modules are imported only when it runs, as importing them takes seconds.
"""

import argparse
import socket
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path

# The modules of the commands that make a result in a scratch folder.
MAKERS = {
    "exec": "execute",
    "export": "publishing.page",
    "slides": "publishing.slides",
    "site": "publishing.site",
}


def ignore_system_folders() -> None:
    """Hides the system's Jupyter folders, such as /etc/jupyter, which no variable can redirect."""
    from jupyter_core import paths

    paths.SYSTEM_CONFIG_PATH.clear()
    if sys.flags.isolated:  # Otherwise pip may have put this Python's own packages there.
        paths.SYSTEM_JUPYTER_PATH.clear()


def hold_kernel_ports() -> None:
    """Keeps other programs off a kernel's ports in the seconds before Java opens them.

    Jupyter finds free ports and lets go of them, and a kernel that then misses one hangs. On Linux,
    a socket that does not listen can hold a port and still let the kernel have it.
    """
    from jupyter_client.connect import LocalPortCache

    held: dict[int, socket.socket] = {}

    def bound(ip: str, port: int = 0) -> socket.socket:
        holder = socket.socket()
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind((ip, port))
        return holder

    def hold(self: LocalPortCache, ip: str) -> int:
        holder = bound(ip)
        port: int = holder.getsockname()[1]
        held[port] = holder
        return port

    def release(self: LocalPortCache, port: int) -> None:
        if port in held:
            held.pop(port).close()

    if sys.platform == "linux":
        # A system that only imitates Linux may refuse this trial, and then keeps Jupyter's own
        # method.
        with (
            suppress(OSError),
            bound("127.0.0.1") as holder,
            bound(*holder.getsockname()) as kernel,
        ):
            kernel.listen()
            LocalPortCache.find_available_port = hold  # type: ignore[method-assign]
            LocalPortCache.return_port = release  # type: ignore[method-assign]


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser()
    for path in "input", "output", "scratch":
        parser.add_argument("--" + path, type=Path)
    for switch in "solutions", "run", "strict", "browser", "nbgrader":
        parser.add_argument("--" + switch, action="store_true")
    parser.add_argument("--timeout", type=float)
    parser.add_argument("--exclude", action="append", default=[])
    parser.add_argument("--page")
    parser.add_argument("--port")
    return parser.parse_args(arguments)


def main(command: str, *arguments: str) -> None:
    from tourlab_jupyter import processes

    def adapt_jupyter(own_settings: bool) -> None:
        if own_settings:
            ignore_system_folders()
        hold_kernel_ports()
        processes.supervise_kernels()

    if command == "supervise":
        processes.become_supervisor(arguments)
    elif command == "nbgrader":
        processes.interrupt_on_stop()
        adapt_jupyter(own_settings=False)
        import_module("tourlab_jupyter.grading.command").run(arguments)
    elif command == "lab":
        stop = processes.StopHandler(processes.exit_at_once)
        options = parse(arguments)
        adapt_jupyter(own_settings=not options.nbgrader)
        import_module("tourlab_jupyter.lab").serve(stop, options)
    else:
        options = parse(arguments)
        processes.StopHandler(partial(processes.stop_and_clean_up, options.scratch))
        adapt_jupyter(own_settings=True)
        import_module("tourlab_jupyter." + MAKERS[command]).make(options)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    # jsonschema works without this optional checker of IRIs, which takes half of the import time.
    sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]
    # Python's isolated mode leaves the script's folder off the path.
    sys.path.insert(0, str(Path(__file__).parent))
    main(*sys.argv[1:])
