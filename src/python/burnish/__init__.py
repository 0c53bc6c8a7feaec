"""A physically based renderer that needs no display: burnish.render("chair.glb", size=512)."""
from ._data import Camera, Light, Material, Object, Passes, Picture
from ._errors import ArgumentError, BurnishWarning, CancelledError, Error
from ._session import Session, devices, render

__all__ = ["ArgumentError", "BurnishWarning", "Camera", "CancelledError", "Error", "Light", "Material", "Object",
           "Passes", "Picture", "Session", "devices", "render"]
