"""The package in a real Jupyter kernel."""
import ast
import contextlib
import re
import time

from jupyter_client.manager import start_new_kernel

PARTS = '''
import os, time
import numpy as np
import regretlab as rl

GAIN = 0.1

def shrink(x):
    return GAIN * np.tanh(x)

class Mine:
    name = "mine"

    def __init__(self, problem):
        self.B = problem.B

    def act(self, state, disturbance):
        return -shrink(self.B.T @ state)

class Other:
    def __init__(self, problem):
        self.controls = problem.B.shape[1]
        with open("started", "a") as started:
            started.write("x")
        if os.path.exists("gate") and os.path.getsize("started") > 2:
            open("hanging", "w").close()
            time.sleep(600)

    def act(self, state, disturbance):
        return np.zeros(self.controls)

def run(**keys):
    sweep = dict(seeds=2, horizon=10, system=dict(states=2, controls=1), comparators=[],
                 controllers=[Mine, Other, "lqr"])
    return rl.run(sweep, out="out", master="local[1]", partitions=1, report=False, **keys).counts
'''


class Kernel:
    def __init__(self, manager, client):
        self.manager, self.client = manager, client

    def finish(self, request):
        while (reply := self.client.get_shell_msg(timeout=300))["parent_header"]["msg_id"] != request:
            pass
        return reply["content"]

    def value(self, code, expression="None"):
        reply = self.finish(self.client.execute(code, user_expressions={"it": expression}))
        assert reply["status"] == "ok", "\n".join(reply["traceback"])
        return ast.literal_eval(reply["user_expressions"]["it"]["data"]["text/plain"])


@contextlib.contextmanager
def kernel_in(folder):
    manager, client = start_new_kernel(cwd=folder)
    try:
        yield Kernel(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


def test_a_notebook_computes_only_what_is_new(tmp_path, descendants):
    with kernel_in(tmp_path) as kernel:
        kernel.value(PARTS)
        assert kernel.value("counts = run()", "counts")["computed"] == 6
        started = descendants(kernel.value("", "os.getpid()"))
    assert started and not started.left()

    with kernel_in(tmp_path) as kernel:
        kernel.value("unrelated = 'another first cell'")
        kernel.value("\n\n" + PARTS)
        assert kernel.value("counts = run()", "counts")["computed"] == 0
        assert kernel.value("GAIN = 0.2\ncounts = run()", "counts")["computed"] == 2

        # Of five new runs, the third hangs until the interrupt.
        (tmp_path / "started").unlink()
        (tmp_path / "gate").touch()
        longer = "counts = run(seeds=1, horizon=[11, 12, 13, 14, 15], controllers=Other)"
        request, deadline = kernel.client.execute(longer, stop_on_error=False), time.monotonic() + 120
        while not (tmp_path / "hanging").exists():
            assert time.monotonic() < deadline
            time.sleep(0.05)
        started = descendants(kernel.manager.provisioner.pid)
        kernel.manager.interrupt_kernel()
        assert kernel.finish(request)["ename"] == "KeyboardInterrupt"
        assert not started.left()
        (tmp_path / "gate").unlink()
        counts = kernel.value(longer, "counts")
        assert (counts["reused"], counts["computed"]) == (2, 3)

        kernel.value("def shrink(x):\n    return 1 // 0")
        message = kernel.value("runs = rl.simulate(seeds=1, controllers=Mine, comparators=[])", "runs.message[0]")
        assert re.match(r"Cell In\[\d+], line 2 \(`return 1 // 0`\): in shrink, ZeroDivisionError", message)
