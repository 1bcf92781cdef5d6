"""Two users work in the debugger and the editor at once, on a JupyterHub with a base URL.

The arguments are Chromium, the environment with the wheel and JupyterHub, the proxy's program, an
empty folder and the file for a screenshot. As root, each user gets a user id of their own.
"""

import json
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from debugger_panel import Panel
from editor_panel import SAMPLE, EditorPanel
from lab_page import gives, notebook, offline_page, run, save_and_reload, wait_for_the_kernel

chromium, environment, proxy, folder, screenshot = sys.argv[1:]
USERS = {"ada": 61_001, "bob": 61_002}
CELLS = [
    'Engine engine = Engine.start(Instances.load("sample-40"));\nDebugger.of(engine)',
    'Editor editor = Editor.of(Instances.load("sample-10"));\neditor',
    "",
]

SETTINGS = """
import os
from jupyterhub.spawner import SimpleLocalProcessSpawner

class Spawner(SimpleLocalProcessSpawner):
    def make_preexec_fn(self, name):
        def become():
            os.chdir(self.home_dir)
            if os.geteuid() == 0:
                os.setgroups([])
                os.setgid({users}[name])
                os.setuid({users}[name])
        return become

c.JupyterHub.bind_url = "http://127.0.0.1:{ports[0]}/class/"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{ports[1]}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{ports[2]}"
c.ConfigurableHTTPProxy.command = [{proxy!r}]
c.JupyterHub.authenticator_class = "dummy"
c.Authenticator.allow_all = True
c.JupyterHub.spawner_class = Spawner
c.Spawner.home_dir_template = {folder!r} + "/{{username}}"
c.Spawner.http_timeout = 180
c.Spawner.args = ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
c.Spawner.environment = {{"JJAVA_JVM_OPTS": "-XX:TieredStopAtLevel=1"}}

def limit(spawner):
    if spawner.user.name == "bob":
        spawner.mem_limit = "1G"
c.Spawner.pre_spawn_hook = limit
"""


def make_home(name):
    home = Path(folder, name)
    news = home / ".jupyter/lab/user-settings/@jupyterlab/apputils-extension"
    news.mkdir(parents=True)
    (news / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
    cell = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    kernel = {"kernelspec": {"name": "tourlab", "display_name": "Tourlab"}}
    cells = [cell | {"source": source} for source in CELLS]
    book = {"nbformat": 4, "nbformat_minor": 4, "metadata": kernel, "cells": cells}
    (home / "work.ipynb").write_text(json.dumps(book))
    if os.geteuid() == 0:
        for path in [home, *home.rglob("*")]:
            os.chown(path, USERS[name], USERS[name])


@contextmanager
def hub():
    with ExitStack() as stack:
        sockets = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(3)]
        ports = [each.getsockname()[1] for each in sockets]
    settings = SETTINGS.format(users=USERS, ports=ports, proxy=proxy, folder=folder)
    Path(folder, "jupyterhub_config.py").write_text(settings)
    address = f"http://127.0.0.1:{ports[0]}/class/"
    path = f"{environment}/bin:{os.environ['PATH']}"
    with (
        open(Path(screenshot).with_suffix(".log"), "w") as log,
        subprocess.Popen(
            ["jupyterhub"], cwd=folder, env=os.environ | {"PATH": path}, stdout=log, stderr=log
        ) as server,
    ):
        try:
            while not answers(address + "hub/health"):
                assert server.poll() is None, f"the hub ended; see {log.name}"
                time.sleep(0.2)
            yield address
        finally:
            server.terminate()


def answers(address):
    try:
        return build_opener(ProxyHandler({})).open(address).status == 200
    except OSError:
        return False


def log_in(page, address, name):
    page.goto(f"{address}hub/login?next=/class/hub/user-redirect/lab/tree/work.ipynb")
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password").fill("any")
    page.keyboard.press("Enter")


for user in USERS:
    make_home(user)
with hub() as address, offline_page(chromium, address, screenshot, 1300, 1900) as ada:
    bob = ada.context.browser.new_context(viewport=ada.viewport_size).new_page()
    pages = {"ada": ada, "bob": bob}
    for name, page in pages.items():
        page.set_default_timeout(180_000)
        log_in(page, address, name)
    for name, page in pages.items():
        page.wait_for_url(re.compile(f"/class/user/{name}/lab"), timeout=180_000)
        wait_for_the_kernel(page)
        for index in 0, 1:
            run(page, notebook(page).locator(".jp-CodeCell").nth(index))

    for page in ada, bob, ada, ada, bob:
        Panel(page, screenshot).click("Step generation")
    for page, route in (ada, [1, 2, 3]), (bob, [6, 7]):
        editor = EditorPanel(page, screenshot, SAMPLE)
        editor.says("unfinished: 10 of 10")
        editor.click_nodes(0, *route, 0)
        editor.says(f"unfinished: {10 - len(route)} of 10")

    work = 'engine.generation() + ": " + editor.solution().notation()'
    gives(ada, work, "3: 1 2 3")
    gives(bob, work, "2: 6 7")

    # The collector keeps a few per cent of the heap to itself.
    heap = 'Math.round(Runtime.getRuntime().maxMemory() / Math.pow(2, 28)) * 256 + " MB"'
    gives(ada, heap, "1024 MB")
    gives(bob, heap, "512 MB")
    gives(bob, f"Files.isWritable(Path.of({json.dumps(environment)}))", "false")

    save_and_reload(ada)
    Panel(ada, screenshot).click("Step generation")
    gives(ada, work, "4: 1 2 3")
    assert not Path(folder, "ada", "?").exists(), "Java took a question mark for the home folder"
