"""The part of the commands lab, exec and export that needs Jupyter's Python API.

Run by the private environment's Python. Exit codes: 0 done, 1 a failed cell, 2 bad input.
Each function imports what it needs, as importing everything takes seconds.
"""

import hashlib
import os
import re
import secrets
import socket
import sys
import tempfile
import threading
import warnings
from contextlib import suppress
from functools import partial
from pathlib import Path
from urllib.parse import quote

KERNEL = "tourlab"


def fail(code, message):
    print(message, file=sys.stderr, flush=True)
    os._exit(code)  # nbclient's exit handler would add a traceback if the kernel never started.


def ignore_the_site():
    """Jupyter has a variable for each of its folders but the system's, such as /etc/jupyter."""
    from jupyter_core import paths

    paths.SYSTEM_CONFIG_PATH.clear()
    paths.SYSTEM_JUPYTER_PATH.clear()


def hold_kernel_ports():
    """Keeps other programs off a kernel's ports in the seconds before Java opens them.

    Jupyter finds free ports and lets go of them, and a kernel that then misses one hangs. On Linux,
    a socket that does not listen can hold a port and still let the kernel have it.
    """
    from jupyter_client.connect import LocalPortCache

    def bound(ip, port=0):
        holder = socket.socket()
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind((ip, port))
        return holder

    def hold(_, ip):
        holder = bound(ip)
        held[holder.getsockname()[1]] = holder
        return holder.getsockname()[1]

    held = {}
    if sys.platform == "linux":
        # What only imitates Linux may refuse this rehearsal, and keeps Jupyter's way.
        with (
            suppress(OSError),
            bound("127.0.0.1") as holder,
            bound(*holder.getsockname()) as kernel,
        ):
            kernel.listen()
            LocalPortCache.find_available_port = hold
            LocalPortCache.return_port = lambda _, port: port in held and held.pop(port).close()


def lab(root, page, port, browser):
    """Serves JupyterLab, and prints its address once it answers."""
    from jupyterlab.labapp import LabApp

    hold_kernel_ports()
    page = "lab/tree/" + quote(page)
    options = [
        "--ServerApp.ip=127.0.0.1",
        f"--IdentityProvider.token={secrets.token_hex(24)}",
        f"--ServerApp.root_dir={root}",
        f"--ServerApp.open_browser={browser}",
        "--ServerApp.allow_root=True",
        "--ServerApp.log_level=ERROR",
        "--LabApp.log_level=ERROR",
        f"--LabApp.default_url=/{page}",
        f"--LabApp.open_browser={browser}",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.news_url=None",
        f"--KernelSpecManager.allowed_kernelspecs={KERNEL}",
        f"--MappingKernelManager.default_kernel_name={KERNEL}",
    ]
    if port != "any":
        options += [f"--ServerApp.port={port}", "--ServerApp.port_retries=0"]
    try:
        server = LabApp.initialize_server(options)
    except SystemExit:
        fail(2, "JupyterLab did not start. If its port is taken, choose another with --port.")

    def announce():
        print("JupyterLab is ready at this address. Ctrl-C stops it.", file=sys.stderr)
        token = quote(server.identity_provider.token)
        print(f"{server.connection_url}{page}?token={token}", flush=True)

    def stop_with_parent():
        os.read(sys.stdin.fileno(), 1)  # Returns when the parent closes the pipe, or dies.
        server.stop(from_signal=True)

    server.io_loop.add_callback(announce)
    threading.Thread(target=stop_with_parent, daemon=True).start()
    server.start()


def read(path):
    """Reads a notebook. A cell with no id of its own gets one that is the same every time."""
    import nbformat

    try:
        notebook = nbformat.reader.reads(Path(path).read_text(encoding="utf-8-sig"))
        notebook = nbformat.convert(notebook, 4)
        notebook.nbformat_minor = max(notebook.nbformat_minor, 5)
        seen = set()
        for index, cell in enumerate(notebook.cells):
            if "id" not in cell or cell.id in seen:
                cell.id = hashlib.sha256(f"{index} {cell.source}".encode()).hexdigest()[:8]
            seen.add(cell.id)
        nbformat.validate(notebook)
    except Exception as error:  # nbformat raises whatever the damage happens to cause.
        reason = str(error).partition("\n")[0]
        fail(2, f"{path} cannot be read as a Jupyter notebook: {reason}")
    return notebook


def without_stack(text):
    """The lines of a Java error, less its colours and its frames."""
    lines = re.sub(r"\x1b\[[0-9;]*m", "", text).strip().splitlines()
    return [line for line in lines if not re.match(r"[|\s]*at \S+\(.*\)$", line)]


def describe(path, cell, place, output):
    """A failed cell, as text: where, the error without its stack, and the cell's source."""
    error = "\n".join(without_stack("\n".join(output.traceback)))
    source = "\n".join("    " + line for line in cell.source.splitlines())
    return f"{path}, {place}: {error or output.evalue}\n{source}"


def solved_exercises(path, cells):
    """For each exercise: its title, its cell, and that cell with the solution as the answer."""
    import nbformat

    file = Path(path).parent / "solutions" / (Path(path).stem + ".md")
    try:
        text = file.read_text(encoding="utf-8-sig")
    except FileNotFoundError:
        fail(2, f"The solutions of {path} belong in {file}, but there is no such file.")
    except (OSError, UnicodeError) as error:
        fail(2, f"The solutions of {path} cannot be read from {file} as UTF-8 text: {error}")
    sections = re.findall(r"(?ms)^## +([^\n]*?) *\n(.*?)(?=^## |\Z)", text)
    answers = {title: re.findall(r"(?ms)^```java *\n(.*?)^```", body) for title, body in sections}
    exercises = []
    for cell in cells:
        if check := re.search(r'(?ms)^Exercise\.of\("([^"]*)"\).*', cell.source):
            title = check[1]
            if not answers.get(title):
                fail(2, f'{file} has no heading "## {title}" with a java block below it.')
            solved = nbformat.v4.new_code_cell("".join(answers[title]) + check[0])
            exercises.append((title, cell, solved))
    if not exercises:
        fail(2, f'{path} has no exercise: no line of a cell begins with Exercise.of("title").')
    return exercises


def exercise_faults(path, exercises):
    def verdict(cell):
        values = [out.data for out in cell.outputs if out.output_type == "execute_result"]
        return values[-1]["text/plain"] if values else "The cell has no value."

    for title, given, solved in exercises:
        if not verdict(given).startswith("Not yet: "):
            yield f'{path}: "{title}" should refuse the answer in its cell. {verdict(given)}'
        if not verdict(solved).startswith("Right: "):
            yield f'{path}: "{title}" should accept its solution. {verdict(solved)}'


def execute(path, result, with_solutions=False):
    """Runs a notebook and saves it, up to the failed cell if there is one."""
    import nbformat
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError

    hold_kernel_ports()
    notebook = read(path)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in cells:
        cell.outputs = []
        cell.execution_count = None
        cell.metadata.pop("execution", None)
    own = list(notebook.cells)
    exercises = solved_exercises(path, cells) if with_solutions else []
    solutions = [solved for _, _, solved in exercises]
    notebook.cells = own + solutions
    client = NotebookClient(
        notebook,
        kernel_name=KERNEL,
        startup_timeout=180,
        record_timing=False,
        coalesce_streams=True,
        store_widget_state=False,
    )
    failure = None
    with tempfile.TemporaryFile() as log:
        try:
            client.execute(cwd=str(Path(path).resolve().parent), stdout=log, stderr=log)
        except CellExecutionError as error:
            places = [(f"code cell {number}", cell) for number, cell in enumerate(cells, 1)]
            places += [(f'the solution of "{title}"', solved) for title, _, solved in exercises]
            place, cell = [(place, cell) for place, cell in places if cell.execution_count][-1]
            errors = [output for output in cell.outputs if output.output_type == "error"]
            failure = describe(path, cell, place, errors[-1]) if errors else f"{path}: {error}"
        except RuntimeError as error:  # The kernel died, or never answered.
            log.seek(0)
            tail = without_stack(log.read().decode(errors="replace"))[-8:]
            failure = "\n".join([f"{path}: {error}. The kernel's last words:", *tail])

    failure = failure or "\n".join(exercise_faults(path, exercises))
    notebook.cells = own

    # A finished live output is blank, and whether a run lasted long enough for one is chance.
    for cell in cells:
        cell.outputs = [out for out in cell.outputs if out.get("data") != {"text/plain": ""}]
        # A debugger's HTML is its picture again, with the random id of a session that has ended.
        for data in (out.get("data", {}) for out in cell.outputs):
            if data.get("text/html", "").startswith('<div class="tourlab-still '):
                del data["text/html"]
    # What would differ between machines is left out, so that a refreshed notebook has a small diff.
    notebook.metadata.kernelspec = {"name": KERNEL, "display_name": "Tourlab", "language": "java"}
    notebook.metadata.language_info = {"name": "java", "mimetype": "text/x-java"}
    Path(result).write_bytes((nbformat.writes(notebook) + "\n").encode())
    if failure:
        fail(1, failure)


def typeset_formulas():
    """Makes nbconvert write formulas as MathML, which a browser shows with no script."""
    from html import escape

    from latex2mathml.converter import convert_to_element
    from nbconvert.filters.markdown_mistune import IPythonRenderer

    def html(element):
        """The converter leaves symbols as references, and the rest of the text unescaped."""
        text = re.sub(r"&amp;(#x?\w+;)", r"&\1", escape(element.text or ""))
        # HTML needs no namespace, and in a heading nbconvert would turn it into a prefix.
        element.attrib.pop("xmlns", None)
        attributes = "".join(f' {name}="{escape(value)}"' for name, value in element.items())
        return f"<{element.tag}{attributes}>{text}{''.join(map(html, element))}</{element.tag}>"

    def math(tex, display):
        try:
            # The converter lines up the columns of align*, and does not know its twin aligned.
            return html(convert_to_element(tex.replace("{aligned}", "{align*}"), display=display))
        except Exception:  # It has an exception for each kind of slip.
            print(f"Note: this formula stays as it was typed: {tex.strip()}", file=sys.stderr)
            return f"<code>{escape(tex)}</code>"

    IPythonRenderer.inline_math = lambda _, body: math(body, "inline")
    IPythonRenderer.block_math = lambda _, body: math(body, "block")
    IPythonRenderer.latex_environment = lambda _, name, body: math(
        body if name.startswith("equation") else f"\\begin{{{name}}}{body}\\end{{{name}}}", "block"
    )


def export(path, result):
    """Writes a notebook as one HTML page, without the scripts that nbconvert loads from the web."""
    from nbconvert import HTMLExporter

    typeset_formulas()
    remote = ["html_head_js", "html_head_js_mathjax", "html_head_js_mermaidjs", "jupyter_widgets"]
    template = "{% extends 'lab/index.html.j2' %}" + "".join(
        "{% block " + block + " %}{% endblock %}" for block in remote
    )
    exporter = HTMLExporter(raw_template=template, embed_images=True)
    exporter.log.setLevel("ERROR")
    source = Path(path).resolve()
    about = {"metadata": {"name": source.stem, "path": str(source.parent)}}
    page, _ = exporter.from_notebook_node(read(path), about)
    Path(result).write_bytes(page.encode())


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    # jsonschema does without this optional checker of IRIs, which is half of the time to import.
    sys.modules["rfc3987_syntax"] = None
    try:
        ignore_the_site()
        {
            "lab": lab,
            "exec": execute,
            "exec-solutions": partial(execute, with_solutions=True),
            "export": export,
        }[sys.argv[1]](*sys.argv[2:])
    except KeyboardInterrupt:
        sys.exit(130)
