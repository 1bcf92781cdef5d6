"""Finds a JDK and the jars, and starts Java."""

import os
import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from importlib.metadata import files
from pathlib import Path
from typing import NoReturn

JAR = Path(__file__).with_name("tourlab.jar")
OLDEST_JAVA = 17

# Java would let each kernel grow to a quarter of the machine's memory. Any -Xmx overrides this.
HEAP_LIMIT_MB = 1024


class NoJdk(Exception):
    pass


def find_java() -> str:
    """Returns the first `java` that is recent enough and has JShell, which runs the cells."""
    rejected = ""
    for java in candidates():
        try:
            modules = subprocess.run([java, "--list-modules"], capture_output=True).stdout
        except OSError:
            modules = b""
        version = re.search(rb"^jdk\.jshell@(\d+)", modules, re.MULTILINE)
        if version and int(version[1]) >= OLDEST_JAVA:
            return java
        rejected = rejected or f" {java} is too old, or is not a full JDK."
    raise NoJdk(
        f"Tourlab needs a JDK, version {OLDEST_JAVA} or later: install one (Debian: apt install"
        " default-jdk; conda: conda install -c conda-forge openjdk), and put it on PATH or in"
        f" JAVA_HOME.{rejected}"
    )


def candidates() -> Iterator[str]:
    """Yields the `java` of JAVA_HOME, of this environment if conda put one there, and of PATH."""
    homes = [os.environ.get("JAVA_HOME"), sys.prefix, Path(sys.prefix, "Library")]
    for folder in [*(str(Path(home, "bin")) for home in homes if home), None]:
        if java := shutil.which("java", path=folder):
            yield java


def jjava_jar() -> Path:
    """Returns JJava's jar, which is in `share/jupyter/kernels/java`."""
    listed = next(file for file in files("jjava") or [] if file.name == "jjava.jar")
    return Path(os.path.abspath(listed.locate()))


def kernel_options() -> list[str]:
    """Returns the options of a kernel's JVM. The user's own come last, and so they win."""
    megabytes = HEAP_LIMIT_MB
    # JupyterHub announces a user's memory in bytes. Several kernels and their JVMs must fit in it.
    if (limit := os.environ.get("MEM_LIMIT", "")).isdigit() and int(limit):
        megabytes = max(128, min(megabytes, int(limit) // 2**21))
    own = [f"-XX:ErgoHeapSizeLimit={megabytes}m", "-XX:InitialRAMPercentage=0"]
    # This collector needs a third less memory than Java's default, but Java refuses to have two.
    names = ["JJAVA_JVM_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"]
    if not any(re.search(r"\+Use\w+GC\b", os.environ.get(name, "")) for name in names):
        own.append("-XX:+UseSerialGC")
    return own + os.environ.get("JJAVA_JVM_OPTS", "").split()


def become(java: str, arguments: list[str]) -> NoReturn:
    """Replaces this process with Java, so that signals reach it."""
    # A hub's user may have no account on the system, and Java would then take "?" for the home.
    command = [java, "-Duser.home=" + os.path.expanduser("~"), *arguments]
    if sys.platform == "win32":  # There, exec would return to the prompt at once.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    os.execv(java, command)
