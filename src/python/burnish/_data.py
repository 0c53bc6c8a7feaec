"""What sessions take and give."""
from __future__ import annotations

import math
import struct
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError


class Picture(np.ndarray[Any, np.dtype[np.uint8]]):
    """An array of height x width x 4 bytes, sRGB with straight alpha, that shows itself in a notebook."""

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        """The result of arithmetic is a plain array or number."""
        return array[()] if array.ndim == 0 else array.view(np.ndarray)

    def _repr_png_(self) -> bytes | None:
        if self.dtype != np.uint8 or self.ndim != 3 or self.shape[2] not in (3, 4) or self.size == 0:
            return None

        def chunk(kind: bytes, data: bytes) -> bytes:
            return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

        height, width, channels = self.shape
        header = struct.pack(">IIBBBBB", width, height, 8, 6 if channels == 4 else 2, 0, 0, 0)
        rows = zlib.compress(b"".join(b"\0" + row.tobytes() for row in self), 1)
        return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


@dataclass(eq=False)
class Passes:
    """What each pixel's centre sees, and zero where that is nothing. Vectors are in the world."""

    depth: NDArray[np.float32]
    normal: NDArray[np.float32]
    position: NDArray[np.float32]
    albedo: NDArray[np.float32]
    object_id: NDArray[np.uint32]
    material_id: NDArray[np.uint32]
    object_names: dict[int, str]
    material_names: dict[int, str]


@dataclass(eq=False)
class Camera:
    """+X is right, +Y is up, and it looks along -Z. It is orthographic where half_height is positive."""

    to_world: NDArray[np.float64]
    fov: float = 35  # vertical, in degrees
    half_height: float = 0
    shift: tuple[float, float] = (0, 0)  # of the frame, to the right and up, in its heights
    pixel_aspect: float = 1  # a pixel's width over its height

    @classmethod
    def from_intrinsics(cls, to_world: ArrayLike, intrinsics: ArrayLike, width: int, height: int) -> Camera:
        """The perspective camera whose intrinsics() are that matrix."""
        k = np.asarray(intrinsics, np.float64)
        if k.shape != (3, 3) or k[0, 1] != 0 or not min(k[0, 0], k[1, 1], width, height) > 0:
            raise ArgumentError("intrinsics must be a 3x3 matrix with no skew, and positive focal lengths and size")
        return cls(np.asarray(to_world, np.float64), math.degrees(2 * math.atan(height / 2 / k[1, 1])), 0,
                   (float(width / 2 - k[0, 2]) / height, float(k[1, 2] - height / 2) / height),
                   float(k[1, 1] / k[0, 0]))

    def intrinsics(self, width: int, height: int) -> NDArray[np.float64]:
        """The matrix K, in pixels from the top left corner, for axes with +Y down and +Z forward."""
        focal = height / 2 / (self.half_height or math.tan(math.radians(self.fov) / 2))
        return np.array([[focal / self.pixel_aspect, 0, width / 2 - self.shift[0] * height],
                         [0, focal, height / 2 + self.shift[1] * height], [0, 0, 1]])


@dataclass(eq=False)
class Object:
    """A node of the scene as it was when listed. A parent of 0 is none."""

    id: int
    parent: int
    name: str
    visible: bool
    transform: NDArray[np.float64]  # to its parent
    bounds: NDArray[np.float64] | None = None  # as Session.bounds() gives them


@dataclass(eq=False)
class Light:
    """A light as it was when listed. Its values are those that add_light() takes."""

    id: int
    name: str
    values: dict[str, Any]


class Material:
    """A preset or a texture folder, or neither; then a scene file's values; and maps of bytes, by slot."""

    def __init__(self, preset: str | PathLike[str] = "", *, name: str = "", maps: Mapping[str, ArrayLike] | None = None,
                 **values: object) -> None:
        self.preset = preset
        self.name = name
        self.maps = dict(maps or {})
        self.values = values
