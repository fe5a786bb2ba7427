"""The pipes to the JVM. Wire.java describes what goes over them."""
from __future__ import annotations

import numbers
import struct
import time
from typing import Any

import numpy as np

Array = np.ndarray
DOUBLE = np.dtype("<f8")

REQUEST, ANSWER, REFUSAL, FIRST_METHOD = 0, 1, 2, 3
METHODS = ("act", "end", "features", "step", "move", "jacobians", "value", "gradient", "metrics", "react", "apply",
           "slopes")
DONE, FAULT, QUESTION = b"\1", b"\2", b"\3"
HEADER = struct.Struct("<4i")


class Wire:
    def __init__(self, requests: int, replies: int) -> None:
        self.requests = open(requests, "rb")
        self.replies = open(replies, "wb")

    def header(self) -> tuple[int, ...]:
        return HEADER.unpack(self.read(HEADER.size))

    def numbers(self, count: int) -> Array:
        """A new array, so that a part may keep or change it."""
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


def done(content: bytes = b"") -> bytes:
    return DONE + struct.pack("<d", time.process_time()) + content


def scalar(value: Any) -> Any:
    """The plain bool, int or float in a number of any library, or in an array of one entry. Else the value itself."""
    if hasattr(value, "item") and all(size == 1 for size in getattr(value, "shape", (0,))):
        value = value.item()
    if isinstance(value, (int, float)) or not isinstance(value, numbers.Real):
        return value
    return int(value) if isinstance(value, numbers.Integral) else float(value)


def shaped(value: Any, shape: tuple[int, ...], what: str) -> Array:
    """The value as doubles of this shape. Where that has one entry, a number and a vector of one serve alike."""
    if type(value) is np.ndarray and value.shape == shape and value.dtype == DOUBLE:
        return value
    try:
        array = np.asarray(value)
    except ValueError:  # It is ragged.
        array = np.asarray(None)
    if array.dtype.kind not in "biuf":
        found = f"holds {array.dtype}" if isinstance(value, np.ndarray) else f"is {value!r:.60}"
        raise ValueError(f"{what} must be real numbers of shape {shape}, but {found}")
    if array.shape != shape and {array.shape, shape} != {(), (1,)}:
        raise ValueError(f"{what} must have shape {shape}, but has shape {array.shape}")
    return array.astype(DOUBLE).reshape(shape)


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
        head = b"v" + struct.pack("<q", len(value)) if value.ndim == 1 else b"m" + struct.pack("<qq", *value.shape)
        return head + value.astype(DOUBLE).tobytes()
    return b"l" + struct.pack("<q", len(value)) + b"".join(map(encoded, value))
