"""Does to `a.ipynb` what JupyterLab's page does: runs both cells, edits the second, and saves.

The argument is the address that `tourlab lab` printed.
"""

import json
import sys
from typing import Any
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, Request, build_opener

import websocket
from jupyter_client.session import Session
from jupyter_server.services.kernels.connection.base import (
    deserialize_msg_from_ws_v1,
    serialize_msg_to_ws_v1,
)

PATIENCE = 180  # Seconds.
server = urlsplit(sys.argv[1])


def call(method: str, path: str, body: object = None) -> Any:
    data = None if body is None else json.dumps(body).encode()
    request = Request(f"http://{server.netloc}/api/{path}?{server.query}", data, method=method)
    return json.load(build_opener(ProxyHandler({})).open(request, timeout=PATIENCE))


def run(cell: dict[str, Any]) -> None:
    content = {"code": cell["source"], "silent": False, "store_history": True}
    request = session.msg("execute_request", content, metadata={"cellId": cell["id"]})
    channels.send_binary(serialize_msg_to_ws_v1(request, "shell", session.pack))
    while True:
        _, (header, _, _, reply, *_) = deserialize_msg_from_ws_v1(channels.recv())
        if json.loads(header)["msg_type"] == "execute_reply":
            cell["execution_count"] = json.loads(reply)["execution_count"]
            return


session = Session()
kernel = call("POST", "kernels", {})["id"]
channels = websocket.create_connection(
    f"ws://{server.netloc}/api/kernels/{kernel}/channels?{server.query}",
    subprotocols=["v1.kernel.websocket.jupyter.org"],
    http_no_proxy=[server.hostname],
    timeout=PATIENCE,
)
notebook = call("GET", "contents/a.ipynb")["content"]
notebook["nbformat_minor"] = 5
for index, cell in enumerate(notebook["cells"]):
    cell["id"] = f"cell-{index}"
    run(cell)
notebook["cells"][1]["source"] += " + 1"
call("PUT", "contents/a.ipynb", {"type": "notebook", "format": "json", "content": notebook})
