"""What is drawn: meshes, shapes, points and curves, with their primvars and materials."""
from __future__ import annotations

from typing import Any

import numpy as np
from pxr import Sdf, Usd, UsdGeom, UsdShade

import parent
from usd.glb import Array, Glb, Json
from usd.materials import Look, MaterialReader
from usd.motion import Timeline
from usd.nodes import Node
from usd.polygons import Creases, Polygons
from usd.shapes import SHAPES, make_shape
from usd.skeletons import SkeletonReader
from usd.surfaces import Surface, write_surface

MOST_LEVELS = 4
MOST_QUADS = 200_000  # that subdivision makes of a stage
MOST_CACHED_POINTS = 20_000_000  # over all the samples of one mesh


def is_subdivided(mesh: UsdGeom.Mesh) -> bool:
    """Catmull-Clark is the default, but a mesh that gives normals and no scheme was meant as polygons."""
    scheme = mesh.GetSubdivisionSchemeAttr()
    has_normals = mesh.GetNormalsAttr().HasAuthoredValue() or UsdGeom.PrimvarsAPI(mesh).HasPrimvar("normals")
    return scheme.Get() in ("catmullClark", "loop") and (scheme.HasAuthoredValue() or not has_normals)


def count_cage_corners(stage: Usd.Stage, time: float) -> float:
    """Each instance adds a little, as it costs drawing but no memory."""
    def count(root: Usd.Prim) -> float:
        total = 0.0
        for prim in Usd.PrimRange(root, Usd.PrimIsActive):
            if prim.IsA(UsdGeom.Mesh) and is_subdivided(UsdGeom.Mesh(prim)):
                total += len(prim.GetAttribute("faceVertexIndices").Get(time) or ())
            elif prim.IsA(UsdGeom.PointInstancer):
                instancer = UsdGeom.PointInstancer(prim)
                copies = instancer.GetInstanceCount(time) / max(len(instancer.GetPrototypesRel().GetTargets()), 1)
                total += sum(map(count, prim.GetAllChildren())) * copies / 50
        return total

    return count(stage.GetPseudoRoot()) + sum(count(each) * (1 + len(each.GetInstances()) / 50)
                                              for each in stage.GetPrototypes())


class GprimReader:
    def __init__(self, stage: Usd.Stage, materials: MaterialReader, timeline: Timeline, glb: Glb) -> None:
        self._materials, self._timeline, self._glb = materials, timeline, glb
        self._cage_corners = count_cage_corners(stage, timeline.start)
        self._written: dict[bytes, dict[int, Json]] = {}
        self.bindings: set[tuple[Sdf.Path, Sdf.Path]] = set()  # each material, with a prim that uses it

    def read(self, prim: Usd.Prim, node: Node, skeletons: SkeletonReader) -> None:
        kind = prim.GetTypeName()
        if kind in ("Points", "BasisCurves", "NurbsCurves"):
            return self._read_strands(prim, node)
        if kind != "Mesh" and kind not in SHAPES:
            return parent.warn(f"prims of the type {kind} are left out", prim.GetPath())
        surface = self._read_mesh(prim) if kind == "Mesh" else make_shape(kind, lambda name: self._value(prim, name))
        if not surface:
            return

        subsets = UsdShade.MaterialBindingAPI(prim).GetMaterialBindSubsets() if kind == "Mesh" else []
        for number, subset in enumerate(subsets, 1):
            faces = self._indices(subset.GetPrim(), "indices", len(surface.counts))
            surface.part[faces] = np.where(surface.part[faces] < 0, -1, number)
        looks = [self._look(prim, each.GetPrim()) for each in (prim, *subsets)]
        skeletons.deform(prim, surface, node)
        if kind == "Mesh" and not surface.targets:
            self._read_point_cache(prim, surface, node)
        if surface.creases:
            corners = max(self._cage_corners, len(surface.index) * (1 + len(surface.targets) / 4))
            surface.levels = int(np.clip(1 + np.log2(MOST_QUADS / corners) / 2, 0, MOST_LEVELS))

        places = {"uniform": np.repeat(np.arange(len(surface.counts)), surface.counts), "vertex": surface.index,
                  "varying": surface.index, "faceVarying": np.arange(len(surface.index))} if kind == "Mesh" else {}
        if kind == "Mesh" and not surface.creases and (normals := self._read_normals(prim, places)) is not None:
            surface.corners["NORMAL"] = normals
        dressed = [self._dress(prim, look, places, surface.corners) for look in looks]
        key = surface.key()
        if key not in self._written:
            self._written[key] = write_surface(self._glb, surface)
        for part, primitive in self._written[key].items():
            material, names = dressed[part]
            attributes = {names.get(name, name): index for name, index in primitive["attributes"].items()
                          if name in names or ":" not in name}
            node.primitives.append({**primitive, "attributes": attributes})
            node.materials.append(self._materials.write(looks[part], material))

    def _value(self, prim: Usd.Prim, name: str) -> Any:
        return self._timeline.still(prim.GetAttribute(name))

    def _array(self, prim: Usd.Prim, name: str, dtype: type = int) -> Array:
        return np.array(self._value(prim, name) or [], dtype)

    def _indices(self, prim: Usd.Prim, name: str, count: int) -> Array:
        indices = self._array(prim, name)
        return indices.compress((indices >= 0) & (indices < count))

    def _points(self, prim: Usd.Prim, time: float) -> Array:
        return np.array(prim.GetAttribute("points").Get(time) or [], float).reshape(-1, 3)

    def _look(self, prim: Usd.Prim, bound: Usd.Prim) -> Look:
        bindings = UsdShade.MaterialBindingAPI(bound)
        material = bindings.ComputeBoundMaterial("preview")[0] or bindings.ComputeBoundMaterial("full")[0]
        if material:
            self.bindings.add((material.GetPath(), prim.GetPath()))
        return self._materials.look(material)

    def _read_mesh(self, prim: Usd.Prim) -> Surface | None:
        counts, index = self._array(prim, "faceVertexCounts"), self._array(prim, "faceVertexIndices")
        points = self._points(prim, self._timeline.start)
        if len(index) == 0 or len(points) == 0:
            return None
        if counts.sum() != len(index) or counts.min() < 0 or index.min() < 0 or index.max() >= len(points):
            parent.warn("a mesh whose faces do not fit its points is left out", prim.GetPath())
            return None
        surface = Surface(counts, index, points, np.zeros(len(counts), int),
                          left_handed=self._value(prim, "orientation") == "leftHanded")
        surface.part[self._indices(prim, "holeIndices", len(counts))] = -1
        if is_subdivided(UsdGeom.Mesh(prim)):
            surface.creases = self._read_creases(prim, surface)
            surface.pin_corners = self._value(prim, "interpolateBoundary") != "edgeOnly"
        return surface

    def _read_creases(self, prim: Usd.Prim, surface: Surface) -> Creases:
        chains, lengths = self._array(prim, "creaseIndices"), self._array(prim, "creaseLengths")
        sharpness = self._array(prim, "creaseSharpnesses", float)
        if len(sharpness) == len(lengths):  # else there is one for each edge
            sharpness = np.repeat(sharpness, np.maximum(lengths - 1, 0))
        pairs = [pair for chain in np.split(chains, np.cumsum(lengths)) for pair in zip(chain, chain[1:])]
        edges = {**dict(zip(pairs, sharpness)), **dict(zip((pair[::-1] for pair in pairs), sharpness))}
        vertices = dict(zip(self._array(prim, "cornerIndices"), self._array(prim, "cornerSharpnesses", float)))
        index = surface.index
        if not edges and not vertices:
            return Creases(np.zeros(len(index)), np.zeros(len(index)))
        return Creases(np.array([edges.get(pair, 0.0) for pair in zip(index, index[Polygons(surface.counts).next])]),
                       np.array([vertices.get(vertex, 0.0) for vertex in index]))

    def _read_point_cache(self, prim: Usd.Prim, surface: Surface, node: Node) -> None:
        """Each sample of the points becomes a morph target, which has all the weight at its own time."""
        times = self._timeline.times(prim.GetAttribute("points").GetTimeSamples())
        if len(times) * max(len(surface.points), len(times)) > MOST_CACHED_POINTS:
            return parent.warn("points with too many samples keep their first", prim.GetPath())
        samples = [self._points(prim, time) for time in times]
        if any(sample.shape != surface.points.shape for sample in samples):
            return parent.warn("a mesh whose number of points changes keeps its first shape", prim.GetPath())
        if samples:
            surface.targets = [sample - surface.points for sample in samples]
            node.tracks["weights"] = self._timeline.track(times, np.eye(len(times)).ravel())

    def _spread(self, prim: Usd.Prim, values: Any, interpolation: str, places: dict[str, Array]) -> Array | None:
        """A row for each corner, or one row for all."""
        rows = np.atleast_1d(np.array([] if values is None else values))
        if rows.size == 0 or rows.dtype.kind not in "fiu":
            return None
        if interpolation not in places:
            return np.array(np.atleast_2d(rows)[:1], float)
        if places[interpolation].max() >= len(rows):
            parent.warn("a primvar with too few values is left out", prim.GetPath())
            return None
        return np.array(rows.reshape(len(rows), -1)[places[interpolation]], float)

    def _primvar(self, prim: Usd.Prim, name: str, places: dict[str, Array]) -> Array | None:
        is_name = Sdf.Path.IsValidNamespacedIdentifier(name)
        primvar = UsdGeom.PrimvarsAPI(prim).FindPrimvarWithInheritance(name) if is_name else None
        if not primvar:
            return None
        return self._spread(prim, primvar.ComputeFlattened(self._timeline.start), primvar.GetInterpolation(), places)

    def _read_normals(self, prim: Usd.Prim, places: dict[str, Array]) -> Array | None:
        mesh, normals = UsdGeom.Mesh(prim), self._primvar(prim, "normals", places)
        if normals is None:
            values = mesh.GetNormalsAttr().Get(self._timeline.start)
            normals = self._spread(prim, values, mesh.GetNormalsInterpolation(), places)
        return normals if normals is not None and normals.shape == (len(places["vertex"]), 3) else None

    def _dress(self, prim: Usd.Prim, look: Look, places: dict[str, Array],
               corners: dict[str, Array]) -> tuple[dict[str, Any], dict[str, str]]:
        """Adds to `corners` what a look needs. Gives its values on this prim, and glTF's names for what was added."""
        values: dict[str, Any] = {}
        names: dict[str, str] = {}
        sets = [str(each.GetPrimvarName()) for each in UsdGeom.PrimvarsAPI(prim).GetPrimvarsWithValues()
                if each.GetTypeName() in (Sdf.ValueTypeNames.TexCoord2fArray, Sdf.ValueTypeNames.Float2Array)]
        sets.sort(key=lambda name: name != "st")
        for number, name in enumerate(look.uv_names or sets[:1]):
            name = name if name in sets or not sets else sets[0]
            st = self._primvar(prim, name, places)
            if st is not None and len(st) > 1 and st.shape[1] > 1:
                corners[f"uv{number}:{name}"] = np.stack([st[:, 0], 1 - st[:, 1]], axis=1)
                names[f"uv{number}:{name}"] = f"TEXCOORD_{number}"

        colors = None
        for key, name in look.primvars.items():
            rows = self._primvar(prim, name, places)
            if rows is None:
                continue
            values[key] = rows.mean(axis=0)
            if key in ("diffuseColor", "opacity") and (rows != rows[0]).any():
                colors = np.ones((len(rows), 4)) if colors is None else colors
                colors[:, slice(3, 4) if key == "opacity" else slice(3)] = rows[:, :1 if key == "opacity" else 3]
                values[key] = 0.999 if key == "opacity" else 1  # just under 1, so that it is blended
        if colors is not None:
            corners[f"color:{look.primvars}"], names[f"color:{look.primvars}"] = colors, "COLOR_0"
        return values, names

    def _read_strands(self, prim: Usd.Prim, node: Node) -> None:
        points = self._array(prim, "points", float)
        counts = self._array(prim, "curveVertexCounts")
        if len(points) == 0 or (len(counts) > 0 and counts.sum() != len(points)):
            return
        places, primitive = {"vertex": np.arange(len(points))}, {"mode": 0}
        if len(counts) == 0:
            places["varying"] = places["faceVarying"] = places["vertex"]
        else:
            parent.warn("curves are drawn as lines through their control points", prim.GetPath())
            places["uniform"] = curve = np.repeat(np.arange(len(counts)), counts)
            starts = np.flatnonzero(curve[1:] == curve[:-1])
            if len(starts) == 0:
                return
            primitive = {"mode": 1, "indices": self._glb.accessor(np.stack([starts, starts + 1], axis=1).ravel())}
        look, rows = self._look(prim, prim), {"POSITION": points}
        values, names = self._dress(prim, look, places, rows)
        attributes = {names.get(name, name): self._glb.accessor(each) for name, each in rows.items()}
        node.primitives.append({**primitive, "attributes": attributes})
        node.materials.append(self._materials.write(look, values))
