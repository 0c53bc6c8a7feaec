"""Cameras and lights. Burnish takes their lengths in metres, whatever their nodes' scale."""
from __future__ import annotations

import math
from typing import Any

import numpy as np
from pxr import Gf, Usd, UsdGeom, UsdLux

import parent
from usd.glb import Glb, Json
from usd.motion import Timeline
from usd.nodes import Node


def read_camera(prim: Usd.Prim, node: Node, metres: float, timeline: Timeline, glb: Glb) -> None:
    camera = UsdGeom.Camera(prim)

    def field_of_view(time: float) -> float:
        return math.radians(camera.GetCamera(time).GetFieldOfView(Gf.Camera.FOVVertical))

    lens = camera.GetCamera(timeline.start)
    kind = "orthographic" if lens.projection == Gf.Camera.Orthographic else "perspective"
    view = {"yfov": field_of_view(timeline.start), "ymag": lens.verticalAperture * Gf.Camera.APERTURE_UNIT * metres / 2,
            "znear": lens.clippingRange.min * metres, "zfar": lens.clippingRange.max * metres}
    index = glb.add("cameras", {"name": prim.GetName(), "path": str(prim.GetPath()), "type": kind, kind: view})
    node.json["camera"] = index
    if kind == "perspective" and (times := timeline.times(camera.GetFocalLengthAttr().GetTimeSamples(), True)):
        node.tracks[f"/cameras/{index}/perspective/yfov"] = timeline.track(times, np.vectorize(field_of_view)(times))


def read_light(prim: Usd.Prim, node: Node, metres: float, timeline: Timeline, glb: Glb) -> None:
    """USD gives a light's luminance, and Burnish takes that times the area that it shows."""
    def attribute(name: str) -> Usd.Attribute:
        older, newer = prim.GetAttribute(name), prim.GetAttribute(f"inputs:{name}")
        return older if older and not (newer and newer.HasAuthoredValue()) else newer

    def value(name: str) -> Any:
        return timeline.still(attribute(name))

    kind = prim.GetTypeName()
    world = np.array(UsdGeom.Xformable(prim).ComputeLocalToWorldTransform(timeline.start))[:3, :3] * metres
    x, y, _ = np.linalg.norm(world, axis=1)
    light: Json = {"name": prim.GetName(), "path": str(prim.GetPath()), "type": "point"}
    shape: Json = {}
    if kind == "DistantLight":
        light["type"], shape["angular_radius"] = "directional", value("angle") / 2
        # A value under 1000 is taken for the irradiance, as several programs write it so.
        is_luminance = not value("normalize") and value("angle") > 0 and value("intensity") >= 1000
        area = math.pi * math.sin(math.radians(min(value("angle"), 180) / 2))**2 if is_luminance else 1
    elif kind in ("SphereLight", "CylinderLight"):
        radius = value("radius") * y
        area = math.pi * radius**2 if kind == "SphereLight" else 2 * radius * value("length") * x
        if (value("shaping:cone:angle") or 180) < 90:
            outer = math.radians(value("shaping:cone:angle"))
            inner = outer * (1 - min(value("shaping:cone:softness") or 0, 1))
            light.update(type="spot", spot={"outerConeAngle": outer, "innerConeAngle": inner})
        elif radius > 0 and not value("treatAsPoint"):
            shape["radius"] = math.sqrt(area / math.pi)
        area = 1 / 4 if value("normalize") or radius == 0 else area
    elif kind in ("RectLight", "DiskLight"):
        side = (value("radius") or 0) * math.sqrt(math.pi)
        width, height = (value("width"), value("height")) if kind == "RectLight" else (side, side)
        # Burnish keeps a rectangle's width level, and along X where it faces straight up or down.
        axes = np.abs(world[:2]) / np.maximum([[x], [y]], 1e-30)
        rise = axes[:, 2 if UsdGeom.GetStageUpAxis(prim.GetStage()) == "Z" else 1]
        is_turned = rise[0] > rise[1] if rise.max() > 1e-4 else axes[0, 0] < axes[1, 0]
        shape["size"] = [width * x, height * y][::-1 if is_turned else 1]
        area = 1 if value("normalize") else width * x * height * y
    else:
        return parent.warn("dome lights and lights of other kinds are left out; --env gives a panorama", prim.GetPath())

    def intensity(time: float) -> float:
        return float(area * attribute("intensity").Get(time) * 2**attribute("exposure").Get(time))

    color = np.array(value("color"))
    if value("enableColorTemperature"):
        color *= UsdLux.BlackbodyTemperatureAsRgb(value("colorTemperature"))
    light.update(color=color.tolist(), intensity=intensity(timeline.start), extensions={parent.EXTENSION: shape})
    index = glb.add("lights", light)
    node.json.setdefault("extensions", {})["KHR_lights_punctual"] = {"light": index}
    if times := timeline.times(attribute("intensity").GetTimeSamples() + attribute("exposure").GetTimeSamples()):
        pointer = f"/extensions/KHR_lights_punctual/lights/{index}/intensity"
        node.tracks[pointer] = timeline.track(times, np.vectorize(intensity)(times))
