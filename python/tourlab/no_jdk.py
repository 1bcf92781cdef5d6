"""A kernel that answers every cell with the advice to install a JDK.

If the kernel simply failed to start, the reason would show only in the server's log.
"""

from typing import Any

from ipykernel.kernelapp import IPKernelApp
from ipykernel.kernelbase import Kernel


def serve(advice: str, connection_file: str) -> None:
    message = advice + " Then start Jupyter again."

    class NoJdkKernel(Kernel):
        implementation = "tourlab"
        implementation_version = "1"
        banner = message
        language_info = {"name": "java", "mimetype": "text/x-java"}

        async def do_execute(self, *_: Any, **__: Any) -> dict[str, Any]:
            error = {"ename": "NoJdk", "evalue": message, "traceback": [message]}
            self.send_response(self.iopub_socket, "error", error)  # type: ignore[no-untyped-call]
            return {"status": "error", "execution_count": self.execution_count, **error}

    IPKernelApp.launch_instance(["-f", connection_file], kernel_class=NoJdkKernel)
