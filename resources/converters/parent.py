"""What a converter says to Burnish, which started it in a scratch folder. It leaves its result there as model.glb."""
from __future__ import annotations

import os
import socket
import struct
from typing import Callable, NamedTuple

# What other formats have and glTF lacks; src/io/models/gltf reads it.
EXTENSION = "BURNISH_converted"

# As MessageKind, in src/io/models/messages.hpp.
REQUEST, FILE, REFUSAL, ERROR, WARNING = 1, 2, 3, 5, 6
HEADER = struct.Struct("NN")

_stream = socket.socket(fileno=os.dup(0)).makefile("rwb")
_warned: set[str] = set()


class Refused(Exception):
    """A cause that the user should read."""


class File(NamedTuple):
    local: str  # what to open
    name: str  # where it was found, from the model's folder


def _send(kind: int, text: str) -> None:
    data = text.encode(errors="surrogateescape")
    _stream.write(HEADER.pack(kind, len(data)) + data)
    _stream.flush()


def fetch(name: str) -> File:
    """A file that the model refers to. Burnish finds it, perhaps in a zip, and refuses what is not confined."""
    _send(REQUEST, name)
    kind, size = HEADER.unpack(_stream.read(HEADER.size))
    reply = _stream.read(size).decode(errors="surrogateescape")
    if kind != FILE:
        raise Refused(reply)
    return File(*reply.split("\0"))


def warn(message: str, example: object = "") -> None:
    """Says each thing once, with the first example of it."""
    if message not in _warned:
        _warned.add(message)
        _send(WARNING, f"{message} ({example})" if example else message)


def serve(convert: Callable[[], None]) -> None:
    try:
        convert()
    except Exception as error:
        lines = str(error).strip().splitlines() or [type(error).__name__]
        _send(ERROR, lines[-1])
        raise
