"""Measures the memory of the wheel's kernel: python benchmarks/memory.py NOTEBOOK...

Run it on Linux, with the Python of an environment in which the wheel is installed. It prints the
resident memory of a new kernel, and the peak and the final memory of a kernel for each notebook.
"""

import re
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient


def megabytes(pid, key):
    status = Path(f"/proc/{pid}/status").read_text()
    return int(re.search(key + r":\s*(\d+) kB", status)[1]) // 1024


def measure(name, notebook, folder):
    client = NotebookClient(notebook, kernel_name="tourlab", shutdown_kernel="immediate")
    with client.setup_kernel(cwd=str(folder)):
        for index, cell in enumerate(notebook.cells):
            client.execute_cell(cell, index)
        pid = client.km.provisioner.pid
        print(f"| {name} | {megabytes(pid, 'VmHWM')} | {megabytes(pid, 'VmRSS')} |", flush=True)


print("| Notebook | Peak, MB | At the end, MB |\n|---|--:|--:|")
measure("one cell", nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1 + 1")]), ".")
for path in map(Path, sys.argv[1:]):
    measure(path.stem, nbformat.read(path, 4), path.parent)
