"""A physically based renderer that needs no display: burnish.render("chair.glb", size=512)."""
from ._data import Camera, Material, Object, Passes, Picture
from ._errors import ArgumentError, BurnishWarning, CancelledError, Error
from ._session import Session, render

__all__ = ["ArgumentError", "BurnishWarning", "Camera", "CancelledError", "Error", "Material", "Object", "Passes",
           "Picture", "Session", "render"]
