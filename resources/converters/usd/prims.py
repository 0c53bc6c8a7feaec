"""Walks a composed stage: transforms, visibility, purpose and both kinds of instancing."""
from __future__ import annotations

from typing import Sequence

import numpy as np
from pxr import Sdf, Usd, UsdGeom, UsdLux, UsdShade, UsdSkel

import parent
from usd.glb import Array, Glb
from usd.gprims import GprimReader
from usd.layers import Layers
from usd.materials import MaterialReader
from usd.motion import Timeline
from usd.nodes import Node
from usd.optics import read_camera, read_light
from usd.skeletons import SkeletonReader

MOST_MOVING_INSTANCES = 10_000
# USD's usual test also leaves out all below an `over`, which is where prototypes are often kept.
DEFINED = Usd.TraverseInstanceProxies(Usd.PrimIsActive & Usd.PrimHasDefiningSpecifier)
Z_UP = np.array([[1, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])


def placed(name: str, matrix: Array) -> Node:
    """One that has no place is hidden."""
    if np.isfinite(matrix).all():
        return Node({"name": name, "matrix": matrix.ravel().tolist()})
    return Node({"name": name, "extensions": {"KHR_node_visibility": {"visible": False}}})


class StageReader:
    def __init__(self, stage: Usd.Stage, layers: Layers, glb: Glb) -> None:
        self.stage, self.glb = stage, glb
        self.prims_with_variants: list[Usd.Prim] = []  # among those that were last read
        self._metres: float = UsdGeom.GetStageMetersPerUnit(stage)
        self._timeline = Timeline(stage, glb)
        self._materials = MaterialReader(layers, self._timeline, glb)
        self._gprims = GprimReader(stage, self._materials, self._timeline, glb)
        self._first_reading: dict[Sdf.Path, Node] = {}
        prims = (prim for root in (stage.GetPseudoRoot(), *stage.GetPrototypes()) for prim in Usd.PrimRange(root))
        has_final = any(prim.GetAttribute("purpose").Get() == "render" for prim in prims if prim.IsA(UsdGeom.Imageable))
        self._purposes_left_out = ("guide", "proxy") if has_final else ("guide",)

    def read(self, changed: Sequence[Sdf.Path] = ()) -> Node:
        """After the first time, only what lies above or below the changed prims, or uses them, is read again."""
        self._changed = set(changed)
        self._changed |= {user for used, user in self._gprims.bindings
                          if any(used.HasPrefix(path) or path.HasPrefix(used) for path in changed)}
        self._above_changed = {above for path in self._changed for above in path.GetPrefixes()}
        self._instances: dict[object, list[Node]] = {}
        self._skeletons = SkeletonReader(self._timeline, self.glb)
        self._materials.looks.clear()
        self.prims_with_variants = []
        upright = Z_UP if UsdGeom.GetStageUpAxis(self.stage) == "Z" else np.eye(4)
        root = placed("", upright @ np.diag([self._metres] * 3 + [1]))
        root.children = self._read_children(self.stage.GetPseudoRoot())
        return root

    def _read_children(self, prim: Usd.Prim) -> list[Node]:
        children = prim.GetFilteredChildren(DEFINED)
        return [node for each in children if each.GetSpecifier() != Sdf.SpecifierClass and (node := self._read(each))]

    def _read(self, prim: Usd.Prim) -> Node | None:
        path = prim.GetPath()
        if not self._changed:
            if node := self._read_anew(prim):
                self._first_reading[path] = node
            return node
        is_same = path not in self._above_changed and self._changed.isdisjoint(path.GetPrefixes())
        return self._first_reading[path] if is_same and path in self._first_reading else self._read_anew(prim)

    def _read_anew(self, prim: Usd.Prim) -> Node | None:
        if prim.HasVariantSets() and not prim.IsInstanceProxy():
            self.prims_with_variants.append(prim)
        imageable = UsdGeom.Imageable(prim)
        if prim.IsA(UsdShade.NodeGraph) or prim.IsA(UsdGeom.Subset):
            return None
        node = self._read_transform(prim)
        # These two do their work even where they are not drawn.
        if prim.IsA(UsdGeom.Camera):
            read_camera(prim, node, self._metres, self._timeline, self.glb)
        elif prim.IsA(UsdSkel.Skeleton):
            node.children = self._skeletons.read_joints(prim)
        if imageable and not self._read_visibility(imageable, node):
            return node if node.children or "camera" in node.json else None

        if prim.IsA(UsdGeom.PointInstancer):
            node.children = self._read_point_instances(UsdGeom.PointInstancer(prim))
            return node
        if prim.IsA(UsdGeom.Gprim):
            self._gprims.read(prim, node, self._skeletons)
        elif prim.HasAPI(UsdLux.LightAPI):
            read_light(prim, node, self._metres, self._timeline, self.glb)
        node.children = node.children + (self._read_instance(prim) if prim.IsInstance() else self._read_children(prim))
        return node if node.children or prim.IsA(UsdGeom.Xformable) else None

    def _read_transform(self, prim: Usd.Prim) -> Node:
        xformable = UsdGeom.Xformable(prim)
        if not xformable:
            return Node({"name": prim.GetName()})
        samples, resets, above = xformable.GetTimeSamples(), xformable.GetResetXformStack(), prim
        while resets and (above := above.GetParent()):
            samples += UsdGeom.Xformable(above).GetTimeSamples() if above.IsA(UsdGeom.Xformable) else []

        def local(time: float) -> Array:
            matrix = xformable.GetLocalTransformation(time)
            if resets:
                matrix *= UsdGeom.XformCache(time).GetParentToWorldTransform(prim).GetInverse()
            return np.array(matrix)

        node = placed(prim.GetName(), local(self._timeline.start))
        if samples and (times := self._timeline.times(samples, every_frame=True)):
            node.tracks = self._timeline.transform_tracks(times, np.array([local(time) for time in times]))
        return node

    def _read_visibility(self, imageable: UsdGeom.Imageable, node: Node) -> bool:
        """Whether it is ever seen."""
        if imageable.GetPurposeAttr().Get() in self._purposes_left_out:
            return False
        visibility = imageable.GetVisibilityAttr()
        times = self._timeline.times(visibility.GetTimeSamples()) if visibility.ValueMightBeTimeVarying() else []
        seen = [visibility.Get(time) != "invisible" for time in times or [self._timeline.start]]
        if any(seen) and not all(seen):
            node.json["extensions"] = {"KHR_node_visibility": {"visible": seen[0]}}
            node.tracks["extensions/KHR_node_visibility/visible"] = self._timeline.track(times, np.array(seen), "STEP")
        return any(seen)

    def _read_instance(self, prim: Usd.Prim) -> list[Node]:
        """Instances share their nodes, unless what they pass down to them differs."""
        material = UsdShade.MaterialBindingAPI(prim).ComputeBoundMaterial("preview")[0]
        if material:
            self._gprims.bindings.add((material.GetPath(), prim.GetPath()))
        primvars = UsdGeom.PrimvarsAPI(prim).FindInheritablePrimvars()
        bound = material.GetPath().ReplacePrefix(prim.GetPath(), prim.GetPrototype().GetPath()) if material else None
        key = (prim.GetPrototype(), bound, UsdSkel.BindingAPI(prim).GetInheritedAnimationSource(),
               repr([(each.GetName(), each.Get(self._timeline.start)) for each in primvars]))
        if key not in self._instances:
            self._instances[key] = self._read_children(prim)
        return self._instances[key]

    def _read_point_instances(self, instancer: UsdGeom.PointInstancer) -> list[Node]:
        prim, start = instancer.GetPrim(), self._timeline.start
        targets = [self.stage.GetPrimAtPath(path) for path in instancer.GetPrototypesRel().GetForwardedTargets()]
        self._gprims.bindings |= {(target.GetPath(), prim.GetPath()) for target in targets if target}
        prototypes = [self._read(target) if target and not prim.GetPath().HasPrefix(target.GetPath()) else None
                      for target in targets]
        choices = self._timeline.still(instancer.GetProtoIndicesAttr()) or []

        def transforms(time: float) -> Array:
            return np.array(instancer.ComputeInstanceTransformsAtTime(
                time, time, UsdGeom.PointInstancer.ExcludeProtoXform, UsdGeom.PointInstancer.IgnoreMask))

        first = transforms(start)
        if len(first) != len(choices):
            parent.warn("a point instancer whose arrays do not agree is left out", prim.GetPath())
            return []
        moving = [prim.GetAttribute(name) for name in ("positions", "orientations", "orientationsf", "scales")]
        times = self._timeline.times(Usd.Attribute.GetUnionedTimeSamples([each for each in moving if each]))
        samples = [transforms(time) for time in times] if len(first) <= MOST_MOVING_INSTANCES else []
        if times and (not samples or any(len(sample) != len(first) for sample in samples)):
            parent.warn("instances that are too many, or that come and go, keep their first places", prim.GetPath())
            times, samples = [], []
        paths, mask, nodes = np.array(samples), instancer.ComputeMaskAtTime(start), []
        for number, choice in enumerate(choices):
            if (prototype := prototypes[choice]) and (not mask or mask[number]):
                nodes.append(placed(f"instance {number}", first[number]))
                nodes[-1].children = [prototype]
                nodes[-1].tracks = self._timeline.transform_tracks(times, paths[:, number]) if times else {}
        return nodes
