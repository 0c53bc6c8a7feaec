"""A polygon mesh with all that its vertices and corners carry, on its way to glTF's primitives."""
from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from usd.glb import Array, Glb, Json, digest
from usd.polygons import Creases, Polygons, distinct

MOST_INFLUENCES = 8


@dataclass
class Surface:
    counts: Array  # of each face's corners
    index: Array  # each corner's point
    points: Array
    part: Array  # each face's primitive; -1 for a hole
    corners: dict[str, Array] = field(default_factory=dict)  # by glTF's names
    targets: list[Array] = field(default_factory=list)  # offsets of the points
    influences: tuple[Array, Array] | None = None  # each point's joints, and their weights
    creases: Creases | None = None  # only a subdivision surface has them
    pin_corners: bool = True
    levels: int = 0
    left_handed: bool = False

    def key(self) -> bytes:
        return digest(self.counts, self.index, self.points, self.part, *self.corners.values(), *self.targets,
                      *(self.influences or ()), *(self.creases or ()), np.array(list(self.corners)),
                      np.array([self.pin_corners, self.levels, self.left_handed]))


def subdivide(surface: Surface, creases: Creases) -> None:
    columns = [surface.points, *surface.targets]
    if surface.influences:
        joints, weights = surface.influences
        used, slots = np.unique(joints, return_inverse=True)
        columns.append(np.zeros((len(joints), len(used))))
        np.add.at(columns[-1], (np.arange(len(joints))[:, None], slots.reshape(joints.shape)), weights)
    values = np.concatenate(columns, axis=1)

    # What the corners carry is a mesh of its own, which comes apart at its seams.
    carried = {}
    for name, rows in surface.corners.items():
        first, index = distinct(surface.index, rows)
        carried[name] = rows[first], index

    for _ in range(surface.levels):
        polygons = Polygons(surface.counts)
        values, surface.index = polygons.subdivide(values, surface.index, creases, surface.pin_corners)
        carried = {name: polygons.subdivide(*mesh, creases, True) for name, mesh in carried.items()}
        surface.creases = creases = polygons.subdivide_creases(creases)
        surface.counts, surface.part = np.full(len(polygons.face), 4), surface.part[polygons.face]

    surface.corners = {name: rows[index] for name, (rows, index) in carried.items()}
    surface.points, *surface.targets, dense = np.split(values, 3 * np.arange(1, len(surface.targets) + 2), axis=1)
    if surface.influences:
        strongest = np.argsort(-dense, axis=1)[:, :MOST_INFLUENCES]
        surface.influences = used[strongest], np.take_along_axis(dense, strongest, axis=1)


def write_surface(glb: Glb, surface: Surface) -> dict[int, Json]:
    """A primitive for each part that has faces."""
    if surface.creases and surface.levels:
        subdivide(surface, surface.creases)
    polygons, points, index = Polygons(surface.counts), surface.points, surface.index
    is_sharp = np.zeros(len(index), bool)
    if surface.creases:
        edges, vertices = surface.creases
        is_sharp = edges + edges[polygons.previous] + vertices > 0
        is_sharp = np.bincount(index, is_sharp)[index] > 0

    def smooth_normals(moved: Array) -> Array:
        return polygons.smooth_normals(moved, index, is_sharp) * (-1 if surface.left_handed else 1)

    corners = dict(surface.corners)
    if surface.creases:
        corners["NORMAL"] = smooth_normals(points)
    first, vertex = distinct(index, *corners.values())
    attributes = {"POSITION": points[index[first]], **{name: rows[first] for name, rows in corners.items()}}
    for name, rows in zip(("JOINTS", "WEIGHTS"), surface.influences or ()):
        padded = np.pad(rows[index[first]], ((0, 0), (0, -rows.shape[1] % 4)))
        attributes.update({f"{name}_{i // 4}": padded[:, i:i + 4] for i in range(0, padded.shape[1], 4)})
    targets = [{"POSITION": offsets[index[first]]} for offsets in surface.targets]
    if targets and "NORMAL" in corners:
        at_rest = smooth_normals(points)
        for target, offsets in zip(targets, surface.targets):
            target["NORMAL"] = (smooth_normals(points + offsets) - at_rest)[first]

    triangles = polygons.triangles(points[index])[:, ::-1 if surface.left_handed else 1]
    parts = surface.part[polygons.face[triangles[:, 0]]]
    primitives = {}
    for part in np.unique(parts[parts >= 0]):
        used, indices = np.unique(vertex[triangles[parts == part]], return_inverse=True)
        written = [{name: glb.accessor(rows[used]) for name, rows in each.items()} for each in (attributes, *targets)]
        primitives[int(part)] = {"indices": glb.accessor(indices.ravel()), "attributes": written[0],
                                 "targets": written[1:]}
    return primitives
