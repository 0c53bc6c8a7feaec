"""USD's cubes, spheres, cylinders, cones, capsules and planes, as meshes."""
from __future__ import annotations

from typing import Any, Callable

import numpy as np

from usd.glb import Array
from usd.surfaces import Surface

SHAPES = "Cube", "Sphere", "Cylinder", "Cylinder_1", "Cone", "Capsule", "Capsule_1", "Plane"
SEGMENTS = 64

Ring = tuple[float, float, float]  # a radius, a height, and the latitude of the normal


def quads(corners: Array, **carried: Array) -> Surface:
    count = len(corners) // 4
    return Surface(np.full(count, 4), np.arange(4 * count), corners, np.zeros(count, int), carried)


def arc(radius: float, height: float, start: float, end: float) -> list[Ring]:
    return [(radius * np.cos(a), height + radius * np.sin(a), a) for a in np.linspace(start, end, SEGMENTS // 4 + 1)]


def revolve(rings: list[Ring]) -> Surface:
    """About Z."""
    bands = [i for i in range(len(rings) - 1) if rings[i][:2] != rings[i + 1][:2]]
    ring = (np.repeat(bands, SEGMENTS)[:, None] + np.array([0, 0, 1, 1])).ravel()
    step = (np.tile(np.arange(SEGMENTS), len(bands))[:, None] + np.array([0, 1, 1, 0])).ravel()
    radius, height, latitude = np.array(rings)[ring].T
    x, y = np.cos(step % SEGMENTS * 2 * np.pi / SEGMENTS), np.sin(step % SEGMENTS * 2 * np.pi / SEGMENTS)
    return quads(np.stack([radius * x, radius * y, height], axis=1),
                 NORMAL=np.stack([np.cos(latitude) * x, np.cos(latitude) * y, np.sin(latitude)], axis=1))


def make_shape(kind: str, value: Callable[[str], Any]) -> Surface:
    square = np.array([(-1, -1, 1), (1, -1, 1), (1, 1, 1), (-1, 1, 1)]) / 2
    up = np.pi / 2
    if kind == "Cube":
        sides = [np.roll(side, axis, axis=1) for axis in range(3) for side in (square, -square[::-1])]
        return quads(np.concatenate(sides) * value("size"))
    if kind == "Plane":
        size = (value("length"), value("width")) if value("axis") != "Z" else (value("width"), value("length"))
        surface = quads(square * np.array([*size, 0]))
    else:
        low, high = (value("radiusBottom"), value("radiusTop")) if kind.endswith("_1") else (value("radius"),) * 2
        half = (value("height") or 0) / 2
        high = 0 if kind == "Cone" else high
        slope = np.arctan2(low - high, 2 * half)
        rounded = arc(low, -half, -up, 0) + arc(high, half, 0, up)
        capped = [(0, -half, -up), (low, -half, -up), (low, -half, slope),
                  (high, half, slope), (high, half, up), (0, half, up)]
        surface = revolve(rounded if kind.startswith(("Sphere", "Capsule")) else capped)
    turns = "ZXY".index(value("axis") or "Z")
    surface.points = np.roll(surface.points, turns, axis=1)
    surface.corners = {name: np.roll(rows, turns, axis=1) for name, rows in surface.corners.items()}
    return surface
