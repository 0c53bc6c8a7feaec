"""Faces of any number of corners, held as arrays: their normals, triangles and Catmull-Clark subdivision."""
from __future__ import annotations

from typing import NamedTuple

import numpy as np

from usd.glb import Array

SHARP = 10  # OpenSubdiv takes this sharpness for infinite


def sum_by(index: Array, rows: Array, count: int) -> Array:
    return np.stack([np.bincount(index, column, count) for column in rows.T], axis=1)


def distinct(*columns: Array) -> tuple[Array, Array]:
    """The first of each distinct row, and each row's place among those. Rows are told apart by a 64-bit hash."""
    hashes = np.zeros(len(columns[0]), np.uint64)
    for array in columns:
        words = array if array.dtype.kind in "iu" else (array + 0.0).astype(np.float32).view(np.uint32)
        for word in words.reshape(len(array), -1).T:
            hashes = (hashes ^ hashes >> np.uint64(29) ^ word.astype(np.uint64)) * np.uint64(0x9E3779B97F4A7C15)
    _, first, places = np.unique(hashes, return_index=True, return_inverse=True)
    order = np.argsort(first)  # keeps neighbours near each other in memory
    return first[order], np.argsort(order)[places]


def clip_ears(points: Array) -> list[list[int]]:
    """Triangles for a polygon that runs anticlockwise in the complex plane."""
    left, triangles, tries = list(range(len(points))), [], 0
    while len(left) > 3:
        ear, others = points[left[:3]], points[left[3:], None]
        sides = np.roll(ear, -1) - ear
        covered = ((sides.conj() * (others - ear)).imag >= 0).all(axis=1) & (others != ear).all(axis=1)
        tries += 1
        if ((sides[0].conj() * sides[1]).imag > 0 and not covered.any()) or tries > len(left):
            triangles.append(left[:3])
            del left[1]
            tries = 0
        else:
            left.append(left.pop(0))
    return triangles + [left]


class Creases(NamedTuple):
    """The sharpness at each corner: of the edge that starts there, and of its vertex."""
    edges: Array
    vertices: Array


class Polygons:
    def __init__(self, counts: Array) -> None:
        self.counts = counts
        self.starts = np.cumsum(counts) - counts
        self.face = np.repeat(np.arange(len(counts)), counts)  # this and the next three: for each corner
        self.place = np.arange(len(self.face)) - self.starts[self.face]
        self.next = self.starts[self.face] + (self.place + 1) % counts[self.face]
        self.previous = self.starts[self.face] + (self.place - 1) % counts[self.face]

    def area_vectors(self, corners: Array) -> Array:
        spokes = corners - corners[self.starts[self.face]]
        return sum_by(self.face, np.cross(spokes, spokes[self.next]), len(self.counts))

    def smooth_normals(self, points: Array, index: Array, is_sharp: Array) -> Array:
        """For each corner. At a sharp one it is the face's own."""
        areas = self.area_vectors(points[index])[self.face]
        normals: Array = np.where(is_sharp[:, None], areas, sum_by(index, areas, len(points))[index])
        normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
        return normals

    def triangles(self, corners: Array) -> Array:
        """Three corners for each: a fan, unless some of its triangles would be turned over."""
        middle = np.flatnonzero((self.place > 0) & (self.place < self.counts[self.face] - 1))
        face = self.face[middle]
        fans: Array = np.stack([self.starts[face], middle, middle + 1], axis=1)
        if self.counts.max() <= 3:
            return fans
        normals = self.area_vectors(corners)
        a, b, c = corners[fans.T]
        for concave in np.unique(face[(np.cross(b - a, c - a) * normals[face]).sum(axis=1) < 0]):
            start, count, axis = self.starts[concave], self.counts[concave], np.abs(normals[concave]).argmax()
            outline = corners[start:start + count]
            flat = outline[:, (axis + 1) % 3] + 1j * np.sign(normals[concave, axis]) * outline[:, (axis + 2) % 3]
            first = np.searchsorted(face, concave)
            fans[first:first + count - 2] = start + np.array(clip_ears(flat))
        return fans

    def subdivide(self, values: Array, index: Array, creases: Creases, pin_corners: bool) -> tuple[Array, Array]:
        """One step, for values that `index` gives each corner. Each corner becomes a quad, in their order."""
        count = len(values)
        pairs = np.minimum(index, index[self.next]) * count + np.maximum(index, index[self.next])
        keys, edge, sides = np.unique(pairs, return_inverse=True, return_counts=True)
        a, b = np.divmod(keys, count)
        sharpness = np.zeros(len(keys))
        sharpness[edge] = np.minimum(creases.edges, 1)
        sharpness[sides != 2] = 1

        centres = sum_by(self.face, values[index], len(self.counts)) / np.maximum(self.counts, 1)[:, None]
        middles = (values[a] + values[b]) / 2
        smooth = middles / 2 + sum_by(edge, centres[self.face], len(keys)) / 4
        edge_points = smooth + sharpness[:, None] * (middles - smooth)

        ends, neighbours, weights = np.concatenate([a, b]), values[np.concatenate([b, a])], np.tile(sharpness, 2)
        valence = np.maximum(np.bincount(ends, minlength=count), 1)[:, None]
        ring = sum_by(ends, neighbours, count) + sum_by(index, centres[self.face], count)
        moved = values * (valence - 2) / valence + ring / valence**2

        sharp_edges = np.bincount(ends[weights > 0], minlength=count)[:, None]
        along = values * 0.75 + sum_by(ends[weights > 0], neighbours[weights > 0], count) / 8
        share = np.bincount(ends, weights, count)[:, None] / np.maximum(sharp_edges, 1) * (sharp_edges > 1)
        moved += share * (np.where(sharp_edges == 2, along, values) - moved)

        pinned = np.zeros(count)
        pinned[index] = np.minimum(creases.vertices, 1)
        pinned[pin_corners & (np.bincount(index, minlength=count) == 1)] = 1
        moved += pinned[:, None] * (values - moved)

        quads = [index, count + edge, count + len(keys) + self.face, count + edge[self.previous]]
        return np.concatenate([moved, edge_points, centres]), np.stack(quads, axis=1).ravel()

    def subdivide_creases(self, creases: Creases) -> Creases:
        edges, vertices = (np.where(each >= SHARP, each, np.maximum(each - 1, 0)) for each in creases)
        none = np.zeros_like(edges)
        return Creases(np.stack([edges, none, none, edges[self.previous]], axis=1).ravel(),
                       np.stack([vertices, none, none, none], axis=1).ravel())
