from __future__ import annotations

import inspect
import os
import threading
import warnings
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._convert import raw_bitmap, raw_colors, raw_material, raw_matrix, raw_rows, raw_triangles, spell_options
from ._data import Camera, Material, Object, Passes, Picture
from ._errors import ArgumentError, BurnishWarning

FilePath = str | os.PathLike[str]


def _warn(message: str) -> None:
    """Blames the first line outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, BurnishWarning, stacklevel=level)


def _camera(raw: _core.RawCamera) -> Camera:
    return Camera(np.reshape(raw[0], (4, 4)), raw[1], raw[2])


class Session:
    """A scene and its settings. It keeps shaders and baked environments from one picture to the next.

    No file outside `confine` is read, but for the presets. `on_progress(activity, fraction)` is called during long
    work, on the thread that asked for it.
    """

    def __init__(self, source: FilePath | None = None, *, confine: FilePath = "",
                 on_progress: Callable[[str, float], object] | None = None, **options: object) -> None:
        self._session = _core.Session(os.fsencode(confine), _warn, on_progress)
        if source is not None:
            self.load(source)
        self.set(**options)

    def load(self, source: FilePath, **options: object) -> None:
        """Opens a model, a scene file or a built-in name, with its own settings and then these."""
        self._session.load(os.fsencode(source))
        self.set(**options)

    def set(self, option: str | None = None, value: object = None, /, **options: object) -> None:
        """Applies scene options of the command line, in order: set("size", "640x360") or set(size=(640, 360))."""
        for name, text in spell_options(options if option is None else {option: value, **options}):
            self._session.set(name, text)

    def add_mesh(self, positions: ArrayLike, triangles: ArrayLike, *, normals: ArrayLike | None = None,
                 uvs: ArrayLike | None = None, colors: ArrayLike | None = None, material: Material | str = "",
                 name: str = "mesh") -> int:
        """Adds counter-clockwise triangles to what is loaded, or starts a scene. Gives the object's id."""
        return self._session.add_mesh(name, raw_rows("positions", positions, 3), raw_triangles(triangles),
                                      raw_rows("normals", normals, 3), raw_rows("uvs", uvs, 2), raw_colors(colors),
                                      raw_material(material))

    def add_light(self, **values: object) -> None:
        """Takes a scene file's values: add_light(type="spot", position=(0, 2, 0), direction=(0, -1, 0))."""
        self._session.add_light(dict(spell_options(values)))

    def set_panorama(self, radiance: ArrayLike) -> None:
        """Linear, equirectangular and twice as wide as high. It lights the scene until `env` is set."""
        self._session.set_panorama(raw_bitmap("a panorama", radiance, np.float32, 1))

    def objects(self) -> list[Object]:
        return [Object(id, parent, name, visible, np.reshape(transform, (4, 4)))
                for id, parent, name, visible, transform in self._session.objects()]

    def set_transform(self, target: Object | int | str, transform: ArrayLike) -> None:
        for id in self._ids(target):
            self._session.set_transform(id, raw_matrix(transform))

    def set_visible(self, target: Object | int | str, visible: bool) -> None:
        for id in self._ids(target):
            self._session.set_visible(id, visible)

    def set_material(self, target: Object | int | str, material: Material | str) -> None:
        for id in self._ids(target):
            self._session.set_material(id, raw_material(material))

    def camera(self) -> Camera:
        return _camera(self._session.camera())

    def set_camera(self, camera: Camera) -> None:
        """It holds until `orbit` or `camera` is set."""
        self._session.set_camera(raw_matrix(camera.to_world), camera.fov, camera.half_height)

    def views(self, count: int, seed: int = 0) -> list[Camera]:
        """Cameras spread around the model, as by --views."""
        return [_camera(raw) for raw in self._session.views(count, seed)]

    def render(self) -> Picture:
        width, height, data = self._session.render()
        return np.frombuffer(data, np.uint8).reshape(height, width, 4).view(Picture)

    def render_linear(self) -> NDArray[np.float32]:
        """Before exposure, bloom and tone mapping; premultiplied."""
        width, height, data = self._session.render_linear()
        return np.frombuffer(data, np.float32).reshape(height, width, 4)

    def render_passes(self) -> Passes:
        width, height, data, object_names, material_names = self._session.render_passes()
        depth = np.frombuffer(data[0], np.float32).reshape(height, width)
        normal, position, albedo = (np.frombuffer(one, np.float32).reshape(height, width, 3) for one in data[1:4])
        object_id, material_id = (np.frombuffer(one, np.uint32).reshape(height, width) for one in data[4:])
        return Passes(depth, normal, position, albedo, object_id, material_id, object_names, material_names)

    def render_to(self, picture: FilePath) -> None:
        self._session.render_to(os.fsencode(picture))

    def save(self, scene_file: FilePath) -> None:
        self._session.save(os.fsencode(scene_file))

    def bake(self, environment: FilePath, folder: FilePath, size: int = 256, format: str = "ktx2", *,
             target: str | None = None) -> None:
        """Writes the lighting maps of a preset or a panorama, and their manifest; with `target`, as an engine's own."""
        if target is None:
            self._session.bake(os.fsencode(environment), os.fsencode(folder), size, format)
        elif format != "ktx2":
            raise ArgumentError("a target has its own format: leave out format")
        else:
            self._session.bake_for_engine(os.fsencode(environment), os.fsencode(folder), target, size)

    def cancel(self) -> None:
        """From another thread or from on_progress: the calls that have begun raise CancelledError."""
        self._session.cancel()

    def _ids(self, target: Object | int | str) -> list[int]:
        if not isinstance(target, str):
            return [target.id if isinstance(target, Object) else target]
        ids = [one.id for one in self.objects() if one.name == target]
        if not ids:
            raise ArgumentError(f"the scene has no object named {target!r}")
        return ids


_kept = threading.local()  # a session for render(), so that a loop compiles its shaders and bakes its panorama once


def render(source: FilePath, *, confine: FilePath = "", **options: object) -> Picture:
    """A picture of a model, a scene file or a built-in name, under scene options of the command line."""
    if getattr(_kept, "confine", None) != confine:
        _kept.session, _kept.confine = Session(confine=confine), confine
    session: Session = _kept.session
    session.load(source, **options)
    return session.render()
