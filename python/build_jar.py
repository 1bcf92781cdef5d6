"""Has Maven build the jar when pip builds the wheel."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarBuildHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # conda may call pip in an environment that it has not activated.
        path = os.pathsep.join([os.environ.get("PATH", ""), str(Path(sys.prefix, "bin"))])
        maven = shutil.which("mvn", path=path)
        if maven is None:
            sys.exit(
                "Building Tourlab from its source needs Maven and a JDK 17 or later: install them"
                " (Debian: apt install maven default-jdk), or install a wheel that has been built."
            )
        jar = Path(self.root, "notebook-support/target/tourlab.jar")
        jar.unlink(missing_ok=True)  # A running kernel keeps the old file.
        command = [maven, "-B", "-q", "-Dstyle.color=never", "-Dmaven.test.skip=true", "package"]
        if subprocess.call(command, cwd=self.root, env={**os.environ, "PATH": path}) != 0:
            sys.exit("Maven could not build Tourlab. Its messages are above.")
        build_data["force_include"][str(jar)] = "tourlab/tourlab.jar"
