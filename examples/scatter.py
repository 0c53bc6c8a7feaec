"""Scatters models on a floor, and writes views of them with a mask for each model."""
import argparse
from pathlib import Path

import numpy as np

import burnish


def place(session: burnish.Session, model: str, x: float, z: float, turn: float) -> int:
    """Stands a model on the floor at (x, z), with its longest side 1."""
    id = session.add_model(model)
    low, high = session.bounds(id)
    cos, sin = np.cos(turn), np.sin(turn)
    transform = np.eye(4)
    transform[:3, :3] = np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]]) / max(high - low)
    transform[:3, 3] = (x, 0, z) - transform[:3, :3] @ ((low[0] + high[0]) / 2, low[1], (low[2] + high[2]) / 2)
    session.set_transform(id, transform)
    return id


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("models", nargs="+", help="files, or built-in names such as cube")
    parser.add_argument("--views", type=int, default=4)
    parser.add_argument("--size", type=int, default=512)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()

    # Each model has a cell of a grid to itself, wide enough for it however it is turned and nudged.
    random = np.random.default_rng(arguments.seed)
    side = int(np.ceil(np.sqrt(len(arguments.models))))
    session = burnish.Session(size=arguments.size, look="studio", fill=0.9, ground=False)
    ids = []
    for model, cell in zip(arguments.models, random.permutation(side * side)):
        x, z = 1.7 * (np.array(divmod(cell, side)) - (side - 1) / 2) + random.uniform(-0.14, 0.14, 2)
        ids.append(place(session, model, x, z, random.uniform(0, 2 * np.pi)))
    cameras = session.views(arguments.views, arguments.seed, elevation=(20, 50))  # before the floor would be framed
    session.set_material(session.add_model("plane", np.diag([2 * side, 1, 2 * side, 1])), "wood")

    # A pixel's id is that of the node that it shows, which may lie below a model's own.
    objects = session.objects()
    labels = np.zeros(len(objects) + 1, np.uint16)
    for one in objects:
        labels[one.id] = ids.index(one.id) + 1 if one.id in ids else labels[one.parent]

    for number, camera in enumerate(cameras):
        session.set_camera(camera)
        session.render_to(arguments.output / f"{number:03}.png")
        np.save(arguments.output / f"{number:03}.mask.npy", labels[session.render_passes().object_id])


if __name__ == "__main__":
    main()
