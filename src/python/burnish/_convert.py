"""Python's values in the forms that the compiled module takes."""
from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from ._data import Material
from ._errors import ArgumentError

if TYPE_CHECKING:
    from ._core import RawBitmap, RawMaterial


def spell(value: object) -> bytes:
    """As it would be typed on the command line."""
    if isinstance(value, (bool, np.bool_)):
        return b"on" if value else b"off"
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsencode(value)
    if isinstance(value, np.ndarray):
        return spell(value.tolist())
    if isinstance(value, (list, tuple)):
        return b",".join(spell(item) for item in value)
    return str(value).encode()


def unspell(text: str) -> object:
    if text in ("on", "off"):
        return text == "on"
    if text[0].isalpha():
        return text
    numbers = tuple(float(number) for number in text.split(","))
    return numbers if len(numbers) > 1 else numbers[0]


def spell_options(options: Mapping[str, object]) -> Iterator[tuple[str, bytes]]:
    """None leaves an option as it is, {"Blade": "gold"} is Blade=gold, and a list of names to hide repeats it."""
    for name, value in options.items():
        if isinstance(value, Mapping):
            yield from ((name, spell(key) + b"=" + spell(item)) for key, item in value.items())
        elif name == "hide" and isinstance(value, (list, tuple, set)):
            yield from ((name, spell(item)) for item in value)
        elif value is not None:
            yield name, spell(value)


def raw_rows(name: str, values: ArrayLike | None, columns: int, dtype: DTypeLike = np.float32) -> bytes:
    if values is None:
        return b""
    array = np.asarray(values)
    if array.ndim != 2 or array.shape[1] != columns:
        raise ArgumentError(f"{name} must have the shape (n, {columns}), not {array.shape}")
    return array.astype(dtype).tobytes()


def raw_triangles(values: ArrayLike) -> bytes:
    array = np.asarray(values)
    if array.dtype.kind not in "iu" or np.any(array != array.astype(np.uint32)):
        raise ArgumentError("triangles must hold the indices of vertices: whole numbers from 0")
    return raw_rows("triangles", array, 3, np.uint32)


def raw_colors(values: ArrayLike | None) -> bytes:
    if values is None:
        return b""
    array = np.asarray(values)
    if array.dtype == np.uint8:
        raise ArgumentError("colors must be linear numbers from 0 to 1, not bytes")
    if array.ndim == 2 and array.shape[1] == 3:
        array = np.column_stack([array, np.ones(len(array))])
    return raw_rows("colors", array, 4)


def raw_matrix(values: ArrayLike) -> list[float]:
    array = np.asarray(values, np.float64)
    if array.shape != (4, 4):
        raise ArgumentError(f"a matrix must have the shape (4, 4), not {array.shape}")
    return [float(number) for number in array.flat]


def raw_bitmap(name: str, values: ArrayLike, dtype: DTypeLike, opaque: int) -> RawBitmap:
    array = np.asarray(values)
    if array.ndim == 2:
        array = np.dstack([array] * 4)  # whichever channel its slot reads
        if name == "base_color":
            array[..., 3] = opaque
    if array.ndim != 3 or array.shape[2] not in (3, 4):
        raise ArgumentError(f"{name} must have the shape (height, width), with or without 3 or 4 channels, "
                            f"not {array.shape}")
    rgba = np.full(array.shape[:2] + (4,), opaque, dtype)
    rgba[..., :array.shape[2]] = array
    return array.shape[1], array.shape[0], rgba.tobytes()


def raw_material(material: Material | str) -> RawMaterial:
    if not isinstance(material, Material):
        material = Material(material)
    for slot, image in material.maps.items():
        if np.asarray(image).dtype != np.uint8:
            raise ArgumentError(f"the {slot} map must be an array of uint8")
    maps = {slot: raw_bitmap(slot, image, np.uint8, 255) for slot, image in material.maps.items()}
    return material.name, spell(material.preset), dict(spell_options(material.values)), maps
