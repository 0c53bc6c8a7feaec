"""Makes a small data set from a folder of models: for each view a PNG, and its depth, normals, mask and camera."""
import argparse
import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

import burnish

MODEL_SUFFIXES = {".glb", ".gltf", ".obj", ".fbx", ".ply", ".stl", ".zip"}


def render_model(model: Path, output: Path, views: int = 8, size: int = 256) -> str | None:
    """Gives what went wrong, so that one bad model does not end the run."""
    try:
        session = burnish.Session(model, confine=model.parent, size=size, background="none", ground=False)
        for number, camera in enumerate(session.views(views)):
            stem = output / model.name / f"{number:03}"
            session.set_camera(camera)
            session.render_to(stem.with_suffix(".png"))
            passes = session.render_passes()
            np.savez_compressed(stem, depth=passes.depth, normal=passes.normal, mask=passes.object_id > 0,
                                to_world=camera.to_world, intrinsics=camera.intrinsics(size, size))
    except burnish.Error as error:
        return str(error)
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("--views", type=int, default=8)
    parser.add_argument("--size", type=int, default=256)
    parser.add_argument("--workers", type=int, default=2)
    arguments = parser.parse_args()

    models = sorted(file for file in arguments.models.iterdir() if file.suffix.lower() in MODEL_SUFFIXES)
    work = partial(render_model, output=arguments.output, views=arguments.views, size=arguments.size)
    with ProcessPoolExecutor(arguments.workers, multiprocessing.get_context("spawn")) as pool:
        errors = [error for error in pool.map(work, models) if error]
    print(*errors, f"{len(models) - len(errors)} of {len(models)} models done", sep="\n", file=sys.stderr)
    return 1 if errors else 0


if __name__ == "__main__":
    sys.exit(main())
