"""The command `tourlab`, which runs the jar and tells it about this environment."""

import os
import sys

from . import jvm


def main() -> None:
    try:
        java = jvm.find_java()
    except jvm.NoJdk as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    os.environ["JJAVA_JVM_OPTS"] = " ".join(jvm.kernel_options())
    properties = [
        f"-Dtourlab.python={sys.executable}",
        f"-Dtourlab.jupyterData={jvm.jjava_jar().parents[2]}",
    ]
    jvm.become(java, [*properties, "-jar", str(jvm.JAR), *sys.argv[1:]])
