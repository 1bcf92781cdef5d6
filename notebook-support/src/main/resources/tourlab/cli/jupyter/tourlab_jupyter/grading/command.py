"""The command `tourlab nbgrader`, which is nbgrader with other defaults."""

import os
import sys
import sysconfig
from collections.abc import Sequence
from typing import Any

from nbgrader import preprocessors
from nbgrader.apps import ExportApp, NbGraderApp
from nbgrader.converters import Autograde
from nbgrader.validator import Validator

from ..processes import STOPPED, fail
from .execution import IsolatedExecute
from .points import PointsTable
from .restoration import RestoreCells


def add_defaults() -> None:
    """Changes the defaults of nbgrader's classes, so that a course's own settings still win."""

    # nbgrader calls the program alembic, which is on PATH only if the environment is activated.
    schemes = [sysconfig.get_default_scheme(), sysconfig.get_preferred_scheme("user")]
    scripts = [sysconfig.get_path("scripts", scheme) for scheme in schemes]
    os.environ["PATH"] = os.pathsep.join([scripts[0], os.environ["PATH"], scripts[1]])

    def replace(trait: Any, old: type, new: type) -> None:
        steps = trait.default_args[0]
        steps[steps.index(old)] = new

    replace(Autograde.sanitize_preprocessors, preprocessors.OverwriteCells, RestoreCells)
    replace(Autograde.autograde_preprocessors, preprocessors.Execute, IsolatedExecute)
    replace(Validator.preprocessors, preprocessors.Execute, IsolatedExecute)
    Validator.width.default_value = 200  # It cuts longer lines, and a hint is one line.
    ExportApp.plugin_class.default_value = PointsTable


def run(arguments: Sequence[str]) -> None:
    add_defaults()
    sys.argv = ["tourlab nbgrader", *arguments]
    try:
        NbGraderApp.launch_instance()
    except KeyboardInterrupt:
        fail(STOPPED, "Stopped.")
