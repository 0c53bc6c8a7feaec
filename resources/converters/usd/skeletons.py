"""UsdSkel's joints, skin weights and blend shapes."""
from __future__ import annotations

import numpy as np
from pxr import Usd, UsdSkel

import parent
from usd.glb import Array, Glb, digest
from usd.motion import Timeline
from usd.nodes import Node
from usd.surfaces import Surface


class SkeletonReader:
    """For one composition of a stage."""

    def __init__(self, timeline: Timeline, glb: Glb) -> None:
        self._timeline, self._glb = timeline, glb
        self._cache = UsdSkel.Cache()
        self._roots: set[Usd.Prim] = set()

    def read_joints(self, prim: Usd.Prim) -> list[Node]:
        query = self._cache.GetSkelQuery(UsdSkel.Skeleton(prim))
        if not query or not query.ComputeJointLocalTransforms(self._timeline.start):
            return []
        animation = query.GetAnimQuery()
        times = self._timeline.times(animation.GetJointTransformTimeSamples() if animation else [])
        poses = np.array([np.array(query.ComputeJointLocalTransforms(t)) for t in times or [self._timeline.start]])
        joints: list[Node] = []
        roots: list[Node] = []
        for index, (path, name) in enumerate(zip(query.GetJointOrder(), self._joint_names(query))):
            joints.append(Node({"name": path.rpartition("/")[2], "matrix": poses[0, index].ravel().tolist()},
                               tracks=self._timeline.transform_tracks(times, poses[:, index]), joint=name))
            above = query.GetTopology().GetParent(index)
            (joints[above].children if above >= 0 else roots).append(joints[-1])
        return roots

    def deform(self, prim: Usd.Prim, surface: Surface, node: Node) -> None:
        """Gives a mesh its skin and blend shapes, if it has them."""
        root = UsdSkel.Root.Find(prim)
        if not root:
            return
        if root.GetPrim() not in self._roots:
            self._roots.add(root.GetPrim())
            self._cache.Populate(root, Usd.TraverseInstanceProxies())
        skinning, skeleton = self._cache.GetSkinningQuery(prim), UsdSkel.BindingAPI(prim).GetInheritedSkeleton()
        query = self._cache.GetSkelQuery(skeleton) if skinning and skeleton else None
        if query and skinning.HasJointInfluences():
            self._read_skin(skinning, query, surface, node)
        if query and skinning.HasBlendShapes() and query.GetAnimQuery():
            self._read_blend_shapes(skinning, query.GetAnimQuery(), surface, node)

    def _joint_names(self, query: UsdSkel.SkeletonQuery) -> list[str]:
        """They tell a skeleton from itself in a variant that poses it otherwise."""
        pose = digest(np.array(query.ComputeJointLocalTransforms(self._timeline.start) or [])).hex()
        animation = query.GetAnimQuery().GetPrim().GetPath() if query.GetAnimQuery() else ""
        return [f"{query.GetPrim().GetPath()} {animation} {pose} {joint}" for joint in query.GetJointOrder()]

    def _read_skin(self, skinning: UsdSkel.SkinningQuery, query: UsdSkel.SkeletonQuery, surface: Surface,
                   node: Node) -> None:
        influences = skinning.ComputeVaryingJointInfluences(len(surface.points), self._timeline.start)
        binds, order = query.GetJointWorldBindTransforms(), list(query.GetJointOrder())
        if not influences or not binds:
            return parent.warn("a skin that is not complete is left out", skinning.GetPrim().GetPath())
        joints, weights = (np.array(each).reshape(len(surface.points), -1) for each in influences)
        in_skeleton = np.array([order.index(n) if n in order else 0 for n in skinning.GetJointOrder() or order])
        surface.influences = in_skeleton.take(joints, mode="clip"), weights
        inverse_binds = np.array(skinning.GetGeomBindTransform(self._timeline.start)) @ np.linalg.pinv(np.array(binds))
        node.skin = tuple(self._joint_names(query)), self._glb.accessor(inverse_binds)

    def _read_blend_shapes(self, skinning: UsdSkel.SkinningQuery, animation: UsdSkel.AnimQuery, surface: Surface,
                           node: Node) -> None:
        shapes = UsdSkel.BlendShapeQuery(UsdSkel.BindingAPI(skinning.GetPrim()))
        moved_points = shapes.ComputeBlendShapePointIndices()
        for index, offsets in enumerate(shapes.ComputeSubShapePointOffsets()):  # in-betweens are among these
            surface.targets.append(np.zeros_like(surface.points))
            moved = np.array(moved_points[shapes.GetBlendShapeIndex(index)] or range(len(offsets)), int)
            if len(offsets) == len(moved) > 0 and moved.max() < len(surface.points):
                surface.targets[-1][moved] = np.array(offsets)

        def weights_at(time: float) -> Array:
            named = dict(zip(animation.GetBlendShapeOrder(), animation.ComputeBlendShapeWeights(time) or []))
            values, _, places = shapes.ComputeSubShapeWeights([named.get(n, 0) for n in skinning.GetBlendShapeOrder()])
            return np.bincount(np.array(places, int), np.array(values), len(surface.targets))

        node.json["weights"] = weights_at(self._timeline.start).tolist()
        if times := self._timeline.times(animation.GetBlendShapeWeightTimeSamples(), every_frame=True):
            node.tracks["weights"] = self._timeline.track(times, np.concatenate([weights_at(time) for time in times]))
