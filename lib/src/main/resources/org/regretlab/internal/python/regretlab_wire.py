"""The pipes to the JVM. Wire.java describes what goes over them."""
from __future__ import annotations

import numbers
import struct
from typing import Any

import numpy as np

Array = np.ndarray
DOUBLE = np.dtype("<f8")

IMPORTS, DECLARE, PLAY = 1, 2, 3
ACT, END = 1, 2
NO_COST, QUADRATIC, OTHER_COST = 0, 1, 2
DONE, FAULT, VALUE, GRADIENT = b"\1", b"\2", b"\3", b"\4"


class Wire:
    def __init__(self, requests: int, replies: int) -> None:
        self.requests = open(requests, "rb")
        self.replies = open(replies, "wb")

    def numbers(self, count: int) -> Array:
        """A new array, so that a controller may keep or change it."""
        array = np.empty(count, DOUBLE)
        if self.requests.readinto(array.data) != array.nbytes:
            raise EOFError
        return array

    def value(self) -> Any:
        kind = self.read(1)
        if kind == b"n":
            return None
        if kind == b"d":
            return struct.unpack("<d", self.read(8))[0]
        size = self.whole()
        if kind in b"ib":
            return size if kind == b"i" else bool(size)
        if kind == b"s":
            return self.read(size).decode()
        if kind == b"m":
            columns = self.whole()
            return self.numbers(size * columns).reshape(size, columns)
        return [self.value() for _ in range(size)]

    def whole(self) -> int:
        return int.from_bytes(self.read(8), "little", signed=True)

    def read(self, size: int) -> bytes:
        content = self.requests.read(size)
        if len(content) != size:
            raise EOFError
        return content

    def send(self, message: bytes) -> None:
        self.replies.write(message)
        self.replies.flush()


def scalar(value: Any) -> Any:
    """The plain bool, int or float in a number of any library, or in an array of one entry. Else the value itself."""
    if hasattr(value, "item") and all(size == 1 for size in getattr(value, "shape", (0,))):
        value = value.item()
    if isinstance(value, (int, float)) or not isinstance(value, numbers.Real):
        return value
    return int(value) if isinstance(value, numbers.Integral) else float(value)


def encoded(value: Any) -> bytes:
    if value is None:
        return b"n"
    if isinstance(value, int):
        return (b"b" if isinstance(value, bool) else b"i") + struct.pack("<q", value)
    if isinstance(value, float):
        return b"d" + struct.pack("<d", value)
    if isinstance(value, str):
        text = value.encode(errors="replace")
        return b"s" + struct.pack("<q", len(text)) + text
    if isinstance(value, np.ndarray):
        return b"m" + struct.pack("<qq", *value.shape) + value.astype(DOUBLE).tobytes()
    return b"l" + struct.pack("<q", len(value)) + b"".join(map(encoded, value))
