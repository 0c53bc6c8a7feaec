"""Turns a stage's time samples into the keys of glTF's animation. Matrices act on rows, as USD's do."""
from __future__ import annotations

from typing import Any, Iterable

import numpy as np
from pxr import Usd

import parent
from usd.glb import Array, Glb, Json

MOST_FRAMES = 10_000


def decompose(matrices: Array) -> tuple[Array, Array, Array]:
    """Translations, quaternions with w last, and scales."""
    axes = matrices[:, :3, :3]
    scales = np.linalg.norm(axes, axis=2) * np.where(np.linalg.det(axes) < 0, -1, 1)[:, None]
    r = axes / np.where(scales == 0, 1, scales)[:, :, None]
    # This is 4 q qᵀ, so its row with the largest diagonal gives q most exactly.
    trace = np.trace(r, axis1=1, axis2=2)
    outer = np.empty((len(r), 4, 4))
    outer[:, :3, :3] = r + r.transpose(0, 2, 1) + np.eye(3) * (1 - trace)[:, None, None]
    outer[:, 3, :3] = outer[:, :3, 3] = r[:, [1, 2, 0], [2, 0, 1]] - r[:, [2, 0, 1], [1, 2, 0]]
    outer[:, 3, 3] = 1 + trace
    rotations = outer[np.arange(len(r)), outer.diagonal(axis1=1, axis2=2).argmax(axis=1)]
    return matrices[:, 3, :3], rotations / np.linalg.norm(rotations, axis=1, keepdims=True), scales


class Timeline:
    def __init__(self, stage: Usd.Stage, glb: Glb) -> None:
        self._glb = glb
        has_range = stage.HasAuthoredTimeCodeRange() and stage.GetEndTimeCode() > stage.GetStartTimeCode()
        self.start: float = stage.GetStartTimeCode()
        self._end: float = stage.GetEndTimeCode() if has_range else np.inf
        self._codes_per_second: float = stage.GetTimeCodesPerSecond() or 24
        self._frame = self._codes_per_second / (stage.GetFramesPerSecond() or 24)

    def times(self, samples: Iterable[float], every_frame: bool = False) -> list[float]:
        """When to take keys; never, if nothing moves. Angles need every frame, as two samples may be turns apart."""
        times = np.unique(np.clip(list(samples), self.start, self._end))
        if len(times) < 2:
            return []
        if every_frame:
            frames = np.arange(times[0], times[-1], max(self._frame, (times[-1] - times[0]) / MOST_FRAMES))
            times = np.union1d(times, frames)
        return [float(time) for time in times]

    def still(self, attribute: Usd.Attribute) -> Any:
        """The first value of something that Burnish does not animate."""
        if not attribute:
            return None
        if attribute.ValueMightBeTimeVarying() and attribute.Get(self.start) != attribute.Get(min(self._end, 1e30)):
            parent.warn("some animated values keep their first", attribute.GetPath())
        return attribute.Get(self.start)

    def track(self, times: list[float], values: Array, interpolation: str = "LINEAR") -> Json:
        seconds = (np.array(times) - self.start) / self._codes_per_second
        return {"input": self._glb.accessor(seconds), "output": self._glb.accessor(values.astype(float)),
                "interpolation": interpolation}

    def transform_tracks(self, times: list[float], matrices: Array) -> dict[str, Json]:
        if not times or (matrices == matrices[0]).all():
            return {}
        paths = "translation", "rotation", "scale"
        return {path: self.track(times, values) for path, values in zip(paths, decompose(matrices))}
