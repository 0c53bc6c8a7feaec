"""The scene as a tree whose instances share their subtrees, and how that is written out."""
from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import parent
from usd.glb import Glb, Json

MOST_NODES = 4_000_000  # as limits::objects
OTHERWISE = -1  # in place of a variant's number: under any that is not named, and under none


@dataclass(eq=False)
class Node:
    json: Json  # glTF's node, but for what follows
    children: list[Node] = field(default_factory=list)
    primitives: list[Json] = field(default_factory=list)
    materials: list[int] = field(default_factory=list)  # one for each primitive
    tracks: dict[str, Json] = field(default_factory=dict)  # a sampler for each property that moves
    joint: str = ""  # what skins know it by
    skin: tuple[tuple[str, ...], int] | None = None  # the joints, and the accessor of their inverse bind matrices

    present: dict[int, bool] = field(default_factory=dict)  # by variant
    variant_materials: dict[int, list[int]] = field(default_factory=dict)
    original: Node | None = None  # of a copy that variants were merged into

    @cached_property
    def signature(self) -> str:
        """Equal for two that differ only in their materials and children."""
        return repr((self.json, self.primitives, self.tracks, self.joint, self.skin))


def write_mesh(glb: Glb, node: Node) -> int:
    primitives = []
    for index, primitive in enumerate(node.primitives):
        mappings = [{"variants": [variant], "material": materials[index]}
                    for variant, materials in node.variant_materials.items()]
        primitives.append({**primitive, "material": node.materials[index],
                           "extensions": {"KHR_materials_variants": {"mappings": mappings}}})
    return glb.add("meshes", {"primitives": primitives})


def write_tree(glb: Glb, root: Node) -> None:
    animation: Json = {"channels": [], "samplers": []}
    meshes: dict[Node, int] = {}
    joints: dict[str, int] = {}
    unbound: list[tuple[Json, tuple[tuple[str, ...], int]]] = []

    def write(node: Node) -> int:
        json = dict(node.json)
        index, first_unbound = glb.append("nodes", json), len(unbound)
        if index > MOST_NODES:
            raise parent.Refused(f"its objects are over the limit of {MOST_NODES}")
        if node.primitives:
            json["mesh"] = meshes[node] = meshes[node] if node in meshes else write_mesh(glb, node)
        if node.present:
            present = {"present": list(node.present.items())}
            json["extensions"] = {**json.get("extensions", {}), parent.EXTENSION: present}
        for path, sampler in node.tracks.items():
            pointer = {"KHR_animation_pointer": {"pointer": path if path[0] == "/" else f"/nodes/{index}/{path}"}}
            animation["channels"].append({"sampler": len(animation["samplers"]), "target": {"extensions": pointer}})
            animation["samplers"].append(sampler)
        if node.joint:
            joints[node.joint] = index
        if node.skin:
            unbound.append((json, node.skin))
        if node.children:
            json["children"] = [write(child) for child in node.children]

        # Each instance of a skeleton has the same names, so a mesh takes the joints that are nearest in the tree.
        for mesh, (names, inverse_binds) in unbound[first_unbound:]:
            if "skin" not in mesh and all(joints.get(name, -1) >= index for name in names):
                mesh["skin"] = glb.add("skins", {"joints": [joints[name] for name in names],
                                                 "inverseBindMatrices": inverse_binds})
        return index

    write(root)
    if animation["channels"]:
        glb.append("animations", animation)
