import os
import time
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def descendants():
    """The ids of a process's children and of theirs, and a wait for them to end."""
    if not os.path.isdir("/proc/self"):
        pytest.skip("needs /proc")

    def parents():
        found = {}
        for stat in Path("/proc").glob("[0-9]*/stat"):
            try:
                state, parent = stat.read_text().rpartition(")")[2].split()[:2]
            except (OSError, ValueError):
                continue
            if state != "Z":
                found[int(stat.parent.name)] = int(parent)
        return found

    class Descendants(set):
        def __init__(self, pid):
            alive = parents()
            while more := {child for child, parent in alive.items() if parent == pid or parent in self} - self:
                self |= more

        def left(self):
            deadline = time.monotonic() + 60
            while (alive := self & set(parents())) and time.monotonic() < deadline:
                time.sleep(0.1)
            return alive

    return Descendants
