"""UsdPreviewSurface as glTF's material."""
from __future__ import annotations

import math
import os
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote

import numpy as np
from pxr import Sdf, Usd, UsdShade

import parent
from usd.glb import Array, Glb, Json
from usd.layers import Layers
from usd.motion import Timeline

# Each input: Burnish's slot for its map, its default, and its names in MaterialX's and MDL's common shaders.
INPUTS: dict[str, tuple[str, Any, tuple[str, ...]]] = {
    "diffuseColor": ("base_color", 0.18, ("base_color", "diffuse_texture", "diffuse_color_constant")),
    "emissiveColor": ("emission", 0, ()),
    "specularColor": ("specular_color", 0, ()),
    "metallic": ("metallic", 0, ("metalness", "base_metalness", "metallic_constant")),
    "roughness": ("roughness", 0.5, ("specular_roughness", "reflection_roughness_constant")),
    "clearcoat": ("clearcoat", 0, ("coat", "coat_weight")),
    "clearcoatRoughness": ("clearcoat_roughness", 0.01, ("coat_roughness",)),
    "opacity": ("opacity", 1, ()),
    "occlusion": ("occlusion", 1, ()),
    "normal": ("normal", 1, ()),
    "opacityThreshold": ("", 0, ()),
    "ior": ("", 1.5, ()),
    "useSpecularWorkflow": ("", 0, ()),
}
WRAPS = {"clamp": 33071, "black": 33071, "mirror": 33648}


@dataclass
class Look:
    """A material, before a mesh gives it what it takes from primvars."""
    name: str = ""
    values: dict[str, Any] = field(default_factory=dict)  # by input
    primvars: dict[str, str] = field(default_factory=dict)  # the same
    maps: dict[str, Json] = field(default_factory=dict)  # by slot
    uv_names: list[str] = field(default_factory=list)


def display_look(name: str = "") -> Look:
    return Look(name, {"diffuseColor": 0.5}, {"diffuseColor": "displayColor", "opacity": "displayOpacity"})


def shader_id(shader: UsdShade.Shader) -> str:
    return str(shader.GetShaderId() or "")


def source_of(port: UsdShade.Input) -> Usd.Attribute | None:
    """The attribute that gives an input its value, through any node graphs."""
    return next(iter(port.GetValueProducingAttributes()), None) if port else None


def upstream(port: UsdShade.Input) -> UsdShade.Shader | None:
    source = source_of(port)
    return UsdShade.Shader(source.GetPrim()) if source and UsdShade.Output.IsOutput(source) else None


class MaterialReader:
    def __init__(self, layers: Layers, timeline: Timeline, glb: Glb) -> None:
        self._layers, self._timeline, self._glb = layers, timeline, glb
        self._images: dict[str, int | None] = {}
        self.looks: dict[Sdf.Path, Look] = {}

    def look(self, material: UsdShade.Material) -> Look:
        if not material:
            return display_look()
        if material.GetPath() not in self.looks:
            self.looks[material.GetPath()] = self._read(material)
        return self.looks[material.GetPath()]

    def write(self, look: Look, from_primvars: dict[str, Any]) -> int:
        values = {**{name: default for name, (_, default, _) in INPUTS.items()}, **look.values, **from_primvars}

        def color(name: str) -> list[float]:
            return [float(x) for x in np.resize(values[name], 3)]

        def number(name: str) -> float:
            return color(name)[0]

        maps = dict(look.maps)
        is_clear = number("opacity") < 1 or "opacity" in maps
        if is_clear and "base_color" in maps:  # whose alpha glTF uses, and USD does not unless it is connected
            if maps.get("opacity") == {**maps["base_color"], "channel": 3}:
                del maps["opacity"]
            else:
                remap = maps["base_color"].get("remap", {"scale": [1] * 4, "bias": [0] * 4, "srgb": True})
                opaque = {**remap, "scale": remap["scale"][:3] + [0], "bias": remap["bias"][:3] + [1]}
                maps["base_color"] = {**maps["base_color"], "remap": opaque}
        extensions: Json = {
            parent.EXTENSION: {"maps": maps},
            "KHR_materials_ior": {"ior": max(number("ior"), 1)},
            "KHR_materials_clearcoat": {"clearcoatFactor": number("clearcoat"),
                                        "clearcoatRoughnessFactor": number("clearcoatRoughness")}}
        if number("useSpecularWorkflow"):
            del extensions["KHR_materials_ior"]
            extensions["KHR_materials_specular"] = {"specularColorFactor": [x / 0.04 for x in color("specularColor")]}
            values["metallic"] = 0
        maps.pop("metallic" if number("useSpecularWorkflow") else "specular_color", None)
        return self._glb.add("materials", {
            "name": look.name,
            "pbrMetallicRoughness": {"baseColorFactor": color("diffuseColor") + [number("opacity")],
                                     "metallicFactor": number("metallic"), "roughnessFactor": number("roughness")},
            "emissiveFactor": color("emissiveColor"),
            "alphaMode": "OPAQUE" if not is_clear else "MASK" if number("opacityThreshold") > 0 else "BLEND",
            "alphaCutoff": number("opacityThreshold"),
            "doubleSided": True,  # in USD, a mesh that is not only allows a renderer to cull
            "extensions": extensions})

    def _value(self, shader: UsdShade.Shader, name: str, default: Any = None) -> Any:
        source = source_of(shader.GetInput(name))
        value = self._timeline.still(source) if source else None
        return default if value is None else value

    def _read(self, material: UsdShade.Material) -> Look:
        name = material.GetPrim().GetName()
        contexts = ["", *(output.GetBaseName().rpartition(":")[0] for output in material.GetSurfaceOutputs())]
        shaders = [shader for context in contexts if (shader := material.ComputeSurfaceSource(context)[0])]
        previews = [shader for shader in shaders if "UsdPreviewSurface" in shader_id(shader)]
        look = Look(name) if previews else display_look(name)
        if shaders and not previews:
            parent.warn("of a shader other than UsdPreviewSurface, only the main colour and finish are used",
                        material.GetPath())
        for shader in (previews or shaders)[:1]:
            for key, (_, _, aliases) in INPUTS.items():
                for alias in (key, *aliases):
                    if self._read_input(look, key, shader, alias):
                        break
        return look

    def _read_input(self, look: Look, key: str, shader: UsdShade.Shader, name: str) -> bool:
        """False if nothing came of it."""
        source, node = source_of(shader.GetInput(name)), upstream(shader.GetInput(name))
        if node and key == "normal" and "normalmap" in shader_id(node):
            node = upstream(node.GetInput("in"))
        value = self._timeline.still(source or shader.GetInput(name).GetAttr())
        if node and ("PrimvarReader" in shader_id(node) or "geompropvalue" in shader_id(node)):
            look.primvars[key] = str(self._value(node, "varname") or self._value(node, "geomprop"))
            look.values[key] = self._value(node, "fallback", INPUTS[key][1])
            return True
        if source and node and node.GetInput("file"):
            value = self._read_texture(look, key, node, self._value(node, "file"), source.GetBaseName())
        elif node:
            parent.warn("shading nodes other than textures and primvar readers are left out", node.GetPath())
        elif isinstance(value, Sdf.AssetPath):
            value = self._read_texture(look, key, shader, value, "rgb")
        if value is None or isinstance(value, str):
            return False
        look.primvars.pop(key, None)
        look.values[key] = value
        return True

    def _read_texture(self, look: Look, key: str, node: UsdShade.Shader, file: Any, output: str) -> Array | None:
        """Adds the map, and gives the factor that multiplies it."""
        slot = INPUTS[key][0]
        image = self._image(file.path) if slot and isinstance(file, Sdf.AssetPath) and file.path else None
        if image is None:
            return None
        sampler = {name: WRAPS.get(self._value(node, name), 10497) for name in ("wrapS", "wrapT")}
        texture = self._glb.add("textures", {"source": image, "sampler": self._glb.add("samplers", sampler)})
        channel = {"g": 1, "b": 2, "a": 3}.get(output, 0)
        look.maps[slot] = {"index": texture, "channel": channel, **self._read_placement(look, node)}

        scale, bias = (np.resize(self._value(node, *each), 4).astype(float) for each in (("scale", 1), ("bias", 0)))
        is_color, space = key.endswith("Color"), self._value(node, "sourceColorSpace")
        is_float = self._layers.assets[file.path].name.lower().endswith((".exr", ".hdr"))
        is_srgb = (space != "raw" or is_float) if is_color else space == "sRGB" and channel < 3 and key != "normal"
        if key == "normal":
            if not bias[:3].any():  # what was meant is the usual encoding
                return np.ones(1)
            scale, bias = np.append(scale[:3] / 2, 1), np.append((bias[:3] + 1) / 2, 0)
        is_factor = (scale == 1).all() or key not in ("normal", "occlusion")
        if bias.any() or is_srgb != is_color or not is_factor:
            look.maps[slot]["remap"] = {"scale": scale.tolist(), "bias": bias.tolist(), "srgb": is_srgb}
            return np.ones(1)
        return scale[channel:]

    def _read_placement(self, look: Look, texture: UsdShade.Shader) -> Json:
        node, transform = upstream(texture.GetInput("st")), {}
        if node and "Transform2d" in shader_id(node):
            angle = math.radians(self._value(node, "rotation", 0))
            (width, height), (x, y) = self._value(node, "scale", (1, 1)), self._value(node, "translation", (0, 0))
            # USD's t runs up and glTF's v down.
            offset = [x - height * math.sin(angle), 1 - y - height * math.cos(angle)]
            transform = {"KHR_texture_transform": {"offset": offset, "rotation": angle, "scale": [width, height]}}
            node = upstream(node.GetInput("in"))
        name = str(self._value(node, "varname", "st")) if node else "st"
        if name not in look.uv_names:
            look.uv_names.append(name)
        return {"texCoord": look.uv_names.index(name), "extensions": transform}

    def _image(self, token: str) -> int | None:
        if token not in self._images and token in self._layers.assets:
            asset = self._layers.assets[token]
            try:
                if "://" in asset.name:
                    raise parent.Refused(f"{asset.name}: only local files are opened")
                if asset.package and "<UDIM>" in asset.name:
                    parent.warn("of a UDIM texture in a package, only the first tile is used", asset.name)
                    asset = asset._replace(name=asset.name.replace("<UDIM>", "1001"))
                image: Json = {"uri": quote(os.fsencode(asset.name))}
                if asset.package:
                    image = {"bufferView": self._glb.view(asset.read())}
                self._images[token] = self._glb.add("images", image)
            except parent.Refused as cause:
                parent.warn(f"{cause}; the texture is left out")
        return self._images.get(token)
