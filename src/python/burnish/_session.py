from __future__ import annotations

import inspect
import os
import threading
import warnings
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._convert import (raw_bitmap, raw_colors, raw_material, raw_matrix, raw_rows, raw_triangles, spell_options,
                       unspell)
from ._data import Camera, Light, Material, Object, Passes, Picture
from ._errors import ArgumentError, BurnishWarning

FilePath = str | os.PathLike[str]


def _warn(message: str) -> None:
    """Blames the first line outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, BurnishWarning, stacklevel=level)


def devices() -> list[str]:
    """The GPUs, in the order of their numbers. Ask before the first real-time picture."""
    return _core.list_devices()


class Session:
    """A scene and its settings. It keeps shaders and baked environments from one picture to the next.

    No file outside `confine` is read, but for the presets. `on_progress(activity, fraction)` is called during long
    work, on the thread that asked for it. `device` numbers one of devices(); a process draws on only one.
    """

    def __init__(self, source: FilePath | None = None, *, confine: FilePath = "",
                 on_progress: Callable[[str, float], object] | None = None, device: int | None = None,
                 **options: object) -> None:
        if device is not None:
            _core.choose_device(device)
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

    def add_model(self, source: FilePath, transform: ArrayLike | None = None) -> int:
        """Adds a model or a built-in name to what is loaded, or starts a scene. Gives the id of what holds it all."""
        return self._session.add_model(os.fsencode(source), raw_matrix(np.eye(4) if transform is None else transform))

    def add_mesh(self, positions: ArrayLike, triangles: ArrayLike, *, normals: ArrayLike | None = None,
                 uvs: ArrayLike | None = None, colors: ArrayLike | None = None, material: Material | str = "",
                 name: str = "mesh") -> int:
        """Adds counter-clockwise triangles to what is loaded, or starts a scene. Gives the object's id."""
        return self._session.add_mesh(name, raw_rows("positions", positions, 3), raw_triangles(triangles),
                                      raw_rows("normals", normals, 3), raw_rows("uvs", uvs, 2), raw_colors(colors),
                                      raw_material(material))

    def add_light(self, **values: object) -> int:
        """Takes a scene file's values, as add_light(type="spot", position=(0, 2, 0)), and gives the light's id."""
        self._session.add_light(dict(spell_options(values)))
        return self._session.lights()[-1][0]

    def lights(self) -> list[Light]:
        return [Light(id, name, {key: unspell(text) for key, text in values.items()})
                for id, name, values in self._session.lights()]

    def set_light(self, target: Light | int | str, /, **values: object) -> None:
        """Changes only the values that are given."""
        for id in self._light_ids(target):
            self._session.set_light(id, dict(spell_options(values)))

    def remove_light(self, target: Light | int | str) -> None:
        for id in self._light_ids(target):
            self._session.remove_light(id)

    def set_panorama(self, radiance: ArrayLike) -> None:
        """Linear, equirectangular and twice as wide as high. It lights the scene until `env` is set."""
        self._session.set_panorama(raw_bitmap("a panorama", radiance, np.float32, 1))

    def objects(self) -> list[Object]:
        boxes = {id: np.array(box) for id, box in self._session.bounds().items()}
        return [Object(id, parent, name, visible, np.reshape(transform, (4, 4)), boxes.get(id))
                for id, parent, name, visible, transform in self._session.objects()]

    def bounds(self, target: Object | int | str | None = None) -> NDArray[np.float64]:
        """The least and greatest x, y and z in the world, as 2x3: of an object with all below it, or of the scene."""
        boxes = self._session.bounds()
        corners = [corner for id in ([0] if target is None else self._ids(target)) for corner in boxes.get(id, ())]
        if not corners:
            raise ArgumentError("there are no bounds: no such object shows a surface")
        return np.array([np.min(corners, axis=0), np.max(corners, axis=0)])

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
        return self._cameras([self._session.camera()])[0]

    def set_camera(self, camera: Camera) -> None:
        """It holds until `orbit` or `camera` is set."""
        self._session.set_camera(raw_matrix(camera.to_world), camera.fov, camera.half_height)
        if tuple(camera.shift) != (0, 0) or camera.pixel_aspect != 1:
            if not camera.pixel_aspect > 0:
                raise ArgumentError("pixel_aspect must be positive")
            k = camera.intrinsics(1, 1)
            self._session.set_intrinsics(1, 1, k[0, 0], k[1, 1], k[0, 2], k[1, 2])

    def views(self, count: int, seed: int = 0, *, elevation: float | tuple[float, float] | None = None) -> list[Camera]:
        """Cameras spread around the model, as by --views: at an elevation in degrees, or between two."""
        ends = None if elevation is None else np.ravel(elevation)
        if ends is not None and len(ends) not in (1, 2):
            raise ArgumentError("elevation must be one number, or the lowest and the highest")
        return self._cameras(self._session.views(count, seed, None if ends is None else (ends[0], ends[-1])))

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

    def _cameras(self, raw: list[_core.RawCamera]) -> list[Camera]:
        """With the shift and the pixels of the camera in use."""
        width, height, fx, fy, cx, cy = self._session.intrinsics()
        lens = Camera.from_intrinsics(np.eye(4), np.array([[fx, 0, cx], [0, fy, cy], [0, 0, 1]]), width, height)
        return [Camera(np.reshape(to_world, (4, 4)), fov, half_height, lens.shift, lens.pixel_aspect)
                for to_world, fov, half_height in raw]

    def _light_ids(self, target: Light | int | str) -> list[int]:
        if not isinstance(target, str):
            return [target.id if isinstance(target, Light) else target]
        ids = [id for id, name, _ in self._session.lights() if name == target]
        if not ids:
            raise ArgumentError(f"the scene has no light named {target!r}")
        return ids

    def _ids(self, target: Object | int | str) -> list[int]:
        if not isinstance(target, str):
            return [target.id if isinstance(target, Object) else target]
        ids = [id for id, _, name, _, _ in self._session.objects() if name == target]
        if not ids:
            raise ArgumentError(f"the scene has no object named {target!r}")
        return ids


_kept = threading.local()  # a session for render(), so that a loop compiles its shaders and bakes its panorama once


def render(source: FilePath, *, confine: FilePath = "", device: int | None = None, **options: object) -> Picture:
    """A picture of a model, a scene file or a built-in name, under scene options of the command line."""
    if device is not None:
        _core.choose_device(device)
    if getattr(_kept, "confine", None) != confine:
        _kept.session, _kept.confine = Session(confine=confine), confine
    session: Session = _kept.session
    session.load(source, **options)
    return session.render()
