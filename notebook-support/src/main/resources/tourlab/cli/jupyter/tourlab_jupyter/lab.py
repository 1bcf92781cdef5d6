"""The command `tourlab lab`, which serves JupyterLab."""

import asyncio
import os
import secrets
from argparse import Namespace
from pathlib import Path
from urllib.parse import quote

from jupyterlab.labapp import LabApp

from . import KERNEL, history
from .processes import BAD_INPUT, StopHandler, fail, print_message


def serve(stop: StopHandler, given: Namespace) -> None:
    """Serves JupyterLab, and prints its address once it answers."""
    if given.nbgrader:
        from .grading.command import add_defaults

        add_defaults()
        os.chdir(given.input)  # nbgrader's panels look for the course's settings there.
    page = "lab/tree/" + quote(given.page) if given.page else "lab"
    options = [
        "--ServerApp.ip=127.0.0.1",
        f"--IdentityProvider.token={secrets.token_hex(24)}",
        f"--ServerApp.root_dir={given.input}",
        f"--ServerApp.open_browser={given.browser}",
        "--ServerApp.allow_root=True",
        "--ServerApp.log_level=ERROR",
        f"--ServerApp.kernel_websocket_connection_class={history.__name__}.RecordingConnection",
        "--LabApp.log_level=ERROR",
        f"--LabApp.default_url=/{page}",
        f"--LabApp.open_browser={given.browser}",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.news_url=None",
        f"--LabApp.app_settings_dir={Path(__file__).parent / 'lab_settings'}",
        f"--KernelSpecManager.allowed_kernelspecs={KERNEL}",
        f"--MappingKernelManager.default_kernel_name={KERNEL}",
    ]
    if given.port:
        options += [f"--ServerApp.port={given.port}", "--ServerApp.port_retries=0"]
    try:
        server = LabApp.initialize_server(options)
    except SystemExit:
        advice = "If its port is taken, choose another with --port."
        fail(BAD_INPUT, f"JupyterLab did not start. {advice}")
    server.contents_manager.register_pre_save_hook(history.record_before_saving)

    def announce() -> None:
        # From now on a save may be under way, so the server must stop between two requests.
        loop = asyncio.get_running_loop()
        stop.action = lambda: loop.call_soon_threadsafe(server.stop)
        print_message("JupyterLab is ready at this address. Ctrl-C stops it.")
        token = quote(server.identity_provider.token)
        print(f"{server.connection_url}{page}?token={token}", flush=True)

    stop.catch_signals()  # The server has installed its own signal handlers.
    server.io_loop.add_callback(announce)
    server.start()
