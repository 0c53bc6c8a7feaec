"""A .blend to GLB, by Blender's own exporter. Blender runs this with the file's scripts off."""
from __future__ import annotations

import json
import math
import os
import struct
import sys
from typing import Any

import bpy

sys.dont_write_bytecode = True
sys.path.insert(0, os.path.dirname(__file__))
import parent  # noqa: E402

GLB_HEADER = struct.Struct("<4sIII4s")  # with that of its JSON
AS_PRINCIPLED = {"BSDF_DIFFUSE": {"Roughness": 1}, "BSDF_GLOSSY": {"Metallic": 1},
                 "BSDF_GLASS": {"Transmission": 1, "Transmission Weight": 1}}


def locate(path: str, folder: str) -> parent.File | None:
    """In Blender's paths, // is the folder of the .blend that names them."""
    try:
        return parent.fetch(os.path.join(folder, path[2:]) if path.startswith("//") else path)
    except parent.Refused as cause:
        parent.warn(f"{cause}; it is left out")
        return None


def open_model() -> None:
    try:
        bpy.ops.wm.open_mainfile(filepath=os.path.realpath("model.blend"), load_ui=False, use_scripts=False)
    except RuntimeError:
        raise parent.Refused(f"it is damaged, or too new for version {bpy.app.version_string}") from None


def find_libraries() -> dict[str, str]:
    """Points each linked file at what Burnish finds for it, and gives their folders."""
    folders: dict[str, str] = {}
    while library := next((each for each in bpy.data.libraries if each.name not in folders), None):
        # Blender has already made the path of an indirect one start from the main file.
        path = os.path.normpath(bpy.path.abspath(library.filepath))
        was_there = os.path.exists(path)
        file = None if library.packed_file else locate(library.filepath, "")
        folders[library.name] = os.path.dirname(file.name) if file else ""
        if file and os.path.realpath(path) != os.path.realpath(file.local):
            library.filepath = os.path.realpath(file.local)
            library.reload()
        elif file and not was_there:  # it has just come out of a zip
            open_model()
            folders.clear()
    return folders


def find_images(folders: dict[str, str]) -> None:
    trees = [material.node_tree for material in bpy.data.materials if material.node_tree] + list(bpy.data.node_groups)
    for image in {node.image for tree in trees for node in tree.nodes if getattr(node, "image", None)}:
        if image.packed_file or image.source == "GENERATED":
            continue
        if image.source == "TILED":
            parent.warn("of a UDIM texture, only the first tile is used", image.name)
        first = image.filepath.replace("<UDIM>", "1001").replace("<UVTILE>", "u1_v1")
        file = locate(first, folders[image.library.name] if image.library else "")
        image.source = "FILE"
        image.filepath = os.path.abspath(file.local if file else "missing")


def match_render() -> None:
    """The exporter evaluates the scene as the viewport shows it, so that is made to show what a render would."""
    if bpy.context.object and bpy.context.object.mode != "OBJECT":
        bpy.ops.object.mode_set(mode="OBJECT")
    layers = [bpy.context.view_layer.layer_collection]
    for layer in layers:
        layers += [child for child in layer.children if not child.exclude]
    for above, excluded in [(layer.collection, child.collection) for layer in layers for child in layer.children
                            if child.exclude and not layer.collection.library]:
        above.children.unlink(excluded)
    for each in [*bpy.data.collections, *bpy.data.objects]:
        each.hide_viewport = each.hide_render and not isinstance(each, bpy.types.Object)
    for item in bpy.data.objects:
        for modifier in item.modifiers:
            modifier.show_viewport = modifier.show_render
            if modifier.type in ("SUBSURF", "MULTIRES"):
                modifier.levels = modifier.render_levels


def make_instances_real() -> None:
    """The exporter passes over metaballs, and what geometry nodes scatter."""
    scene, graph = bpy.context.scene, bpy.context.evaluated_depsgraph_get()
    meshes: dict[int, Any] = {}
    placed = []
    for instance in graph.object_instances:
        item, owner = instance.object, instance.parent
        if not instance.is_instance or item.type != "MESH" or owner.original.hide_render:
            continue
        if owner.original.is_instancer or owner.type in ("CURVE", "FONT", "SURFACE"):
            continue
        if item.data.as_pointer() not in meshes:
            meshes[item.data.as_pointer()] = bpy.data.meshes.new_from_object(item)
        placed.append((item.name, meshes[item.data.as_pointer()], owner.original,
                       owner.matrix_world.inverted_safe() @ instance.matrix_world))
    for number, (name, mesh, owner, matrix) in enumerate(placed):
        copy = bpy.data.objects.new(f"{name} {number}", mesh)
        copy.parent, copy.matrix_basis = owner, matrix
        scene.collection.objects.link(copy)


def use_principled(tree: Any) -> None:
    """The exporter knows no other BSDF, so one takes the place of the plainest of those."""
    kinds = {node.type: node for node in tree.nodes if any(output.is_linked for output in node.outputs)}
    old = next((kinds[kind] for kind in AS_PRINCIPLED if kind in kinds), None)
    if not old or "BSDF_PRINCIPLED" in kinds:
        return
    new = tree.nodes.new("ShaderNodeBsdfPrincipled")
    for port in old.inputs:
        if target := new.inputs.get("Base Color" if port.name == "Color" else port.name):
            target.default_value = port.default_value
            for link in port.links:
                tree.links.new(link.from_socket, target)
    for name, value in AS_PRINCIPLED[old.type].items():
        if name in new.inputs:
            new.inputs[name].default_value = value
    for link in old.outputs[0].links:
        tree.links.new(new.outputs[0], link.to_socket)


def adapt_to_gltf() -> None:
    for material in (each for each in bpy.data.materials if each.users and each.use_nodes and each.node_tree):
        use_principled(material.node_tree)
        for node in (each for each in material.node_tree.nodes if any(output.is_linked for output in each.outputs)):
            if node.type.startswith("TEX_") and node.type not in ("TEX_IMAGE", "TEX_COORD"):
                parent.warn("procedural textures are left out; bake them to images", material.name)
            if node.type.startswith("BSDF_") and node.type not in ("BSDF_PRINCIPLED", "BSDF_TRANSPARENT"):
                parent.warn("of a mix of shaders, only one is used", material.name)
    for item in bpy.context.scene.objects:
        if item.type in ("VOLUME", "GPENCIL", "GREASEPENCIL", "CURVES", "POINTCLOUD"):
            parent.warn("volumes, strokes, hair and point clouds are left out", item.name)


def replace_area_lights() -> dict[str, list[float]]:
    """The exporter drops them, so each becomes a point light. Gives their sizes in metres, by the lights' names."""
    sizes = {}
    bpy.context.view_layer.update()
    for item, area in [(each, each.data) for each in bpy.data.objects
                       if each.type == "LIGHT" and each.data.type == "AREA"]:
        if item.library:
            item = item.make_local()
        across, along = (item.matrix_world.col[axis].xyz for axis in (0, 1))
        side = math.sqrt(math.pi) / 2 if area.shape in ("DISK", "ELLIPSE") else 1  # for the same area
        height = area.size_y if area.shape in ("RECTANGLE", "ELLIPSE") else area.size
        size = [side * area.size * across.length, side * height * along.length]
        # Burnish keeps a rectangle's width level, and along X where it faces straight up or down.
        across, along = across.normalized(), along.normalized()
        is_level = max(abs(across.z), abs(along.z)) <= 1e-4
        is_turned = abs(across.x) < abs(along.x) if is_level else abs(across.z) > abs(along.z)
        name, item.data = area.name, area.copy()  # objects that share a light may differ in scale
        if not area.users and not area.library:
            bpy.data.lights.remove(area)
            item.data.name = name
        item.data.type = "POINT"
        item.data.energy *= 4  # the same along its axis
        sizes[item.data.name] = size[::-1] if is_turned else size
    return sizes


def add_light_sizes(sizes: dict[str, list[float]]) -> None:
    with open("model.glb", "r+b") as file:
        _, _, _, length, _ = GLB_HEADER.unpack(file.read(GLB_HEADER.size))
        document, rest = json.loads(file.read(length)), file.read()
        for light in document.get("extensions", {}).get("KHR_lights_punctual", {}).get("lights", []):
            if light.get("name") in sizes:
                light["extensions"] = {parent.EXTENSION: {"size": sizes[light["name"]]}}
        text = json.dumps(document).encode()
        text += b" " * (-len(text) % 4)
        file.seek(0)
        file.writelines([GLB_HEADER.pack(b"glTF", 2, GLB_HEADER.size + len(text) + len(rest), len(text), b"JSON"),
                         text, rest])
        file.truncate()


def convert() -> None:
    open_model()
    find_images(find_libraries())
    match_render()
    make_instances_real()
    adapt_to_gltf()
    light_sizes = replace_area_lights()

    import numpy
    vars(numpy).setdefault("bool", bool)  # which the exporter of Blender 3.4 uses, and NumPy 1.24 lacks
    wanted = dict(export_format="GLB", export_apply=True, export_cameras=True, export_lights=True, use_renderable=True,
                  use_active_scene=True, export_all_influences=True,
                  convert_lighting_mode="COMPAT", export_import_convert_lighting_mode="COMPAT")
    known = bpy.ops.export_scene.gltf.get_rna_type().properties
    bpy.ops.export_scene.gltf(filepath=os.path.abspath("model.glb"), **{k: v for k, v in wanted.items() if k in known})
    if light_sizes:
        add_light_sizes(light_sizes)


parent.serve(convert)
