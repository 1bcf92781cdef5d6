"""Starts the kernel for the environment's own Jupyter: `python -m tourlab.kernel CONNECTION`."""

import json
import os
import socket
import sys
from contextlib import suppress
from pathlib import Path

from . import jvm


def hold_ports(connection_file: str) -> list[socket.socket]:
    """Keeps other kernels off this kernel's ports in the seconds before Java opens them.

    When a class starts its kernels together, two are otherwise given the same free port. On Linux,
    a socket that does not listen can hold a port and still let the kernel have it.
    """
    connection = json.loads(Path(connection_file).read_bytes())
    held = []
    if sys.platform == "linux" and connection.get("transport") == "tcp":
        for port in (value for key, value in connection.items() if key.endswith("_port")):
            holder = socket.socket()
            holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            holder.set_inheritable(True)
            with suppress(OSError):
                holder.bind((connection["ip"], port))
            held.append(holder)
    return held


def main(connection_file: str) -> None:
    held = hold_ports(connection_file)
    try:
        java = jvm.find_java()
    except jvm.NoJdk as error:
        for holder in held:
            holder.close()
        from .no_jdk import serve

        serve(str(error), connection_file)
        return
    others = os.environ.get("JJAVA_CLASSPATH")
    os.environ["JJAVA_CLASSPATH"] = os.pathsep.join(filter(None, [str(jvm.JAR), others]))
    # JJava's own launcher adds only this option, and would stay in memory as a second JVM.
    options = [*jvm.kernel_options(), "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED"]
    jvm.become(java, [*options, "-jar", str(jvm.jjava_jar()), connection_file])


if __name__ == "__main__":
    main(sys.argv[1])
