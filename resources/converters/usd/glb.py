"""A GLB that is being written. What is added twice is kept once, so equal things have equal numbers."""
from __future__ import annotations

import hashlib
import json
import struct
from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
Json = dict[str, Any]


def digest(*arrays: Array) -> bytes:
    result = hashlib.sha1()
    for array in arrays:
        result.update(repr(array.shape).encode() + array.tobytes())
    return result.digest()


class Glb:
    def __init__(self) -> None:
        self.json: Json = {"asset": {"version": "2.0"}}
        self._binary = bytearray()
        self._known: dict[object, int] = {}

    def append(self, kind: str, item: Json) -> int:
        items: list[Json] = self.json.setdefault(kind, [])
        items.append(item)
        return len(items) - 1

    def add(self, kind: str, item: Json) -> int:
        key = kind, repr(item)
        if key not in self._known:
            self._known[key] = self.append(kind, item)
        return self._known[key]

    def view(self, data: bytes) -> int:
        key = hashlib.sha1(data).digest()
        if key not in self._known:
            view = {"buffer": 0, "byteOffset": len(self._binary), "byteLength": len(data)}
            self._known[key] = self.append("bufferViews", view)
            self._binary += data + bytes(-len(data) % 4)
        return self._known[key]

    def accessor(self, rows: Array) -> int:
        width = rows.size // len(rows)
        component, dtype = (5125, "<u4") if rows.dtype.kind in "iu" else (5126, "<f4")
        return self.add("accessors", {"bufferView": self.view(rows.astype(dtype).tobytes()), "count": len(rows),
                                      "componentType": component,
                                      "type": {1: "SCALAR", 16: "MAT4"}.get(width, f"VEC{width}")})

    def save(self, path: str) -> None:
        self.json["buffers"] = [{"byteLength": len(self._binary)}]
        # These were gathered at the top, where glTF has no place for them.
        self.json["extensions"] = {"KHR_lights_punctual": {"lights": self.json.pop("lights", [])},
                                   "KHR_materials_variants": {"variants": self.json.pop("variants", [])}}
        text = json.dumps(self.json, separators=(",", ":"), allow_nan=False).encode()
        text += b" " * (-len(text) % 4)
        with open(path, "wb") as file:
            file.write(struct.pack("<4sIII4s", b"glTF", 2, 28 + len(text) + len(self._binary), len(text), b"JSON"))
            file.write(text + struct.pack("<I4s", len(self._binary), b"BIN"))
            file.write(self._binary)
