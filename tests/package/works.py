"""The program and the package that are installed beside this Python rasterise, trace and read a model."""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import burnish
import numpy as np

# A triangle, in a format that only the helper program reads.
MODEL = """<X3D><Scene><Shape><IndexedFaceSet coordIndex="0 1 2 -1"><Coordinate point="0 0 0 1 0 0 0 1 0"/>
    </IndexedFaceSet></Shape></Scene></X3D>"""


def program(*words: object) -> str:
    return subprocess.check_output([str(Path(sys.prefix) / "bin/burnish"), *map(str, words)], text=True)


def check_quality(quality: str, folder: Path) -> None:
    picture = burnish.render("gallery", size=(96, 54), quality=quality)
    colours = len(np.unique(picture.reshape(-1, 4), axis=0))
    assert colours > 500, f"the {quality} picture has only {colours} colours"

    ours, theirs = folder / "package.png", folder / "program.png"
    burnish.Session("gallery", size=(96, 54), quality=quality).render_to(ours)
    program("render", "gallery", "--size", "96x54", "--quality", quality, "--output", theirs)
    assert ours.read_bytes() == theirs.read_bytes(), f"the program and the package differ in {quality}"


with tempfile.TemporaryDirectory() as scratch:
    assert Path(burnish.__file__).is_relative_to(sys.prefix), burnish.__file__
    print(program("list", "devices"), end="")
    check_quality("realtime", Path(scratch))
    check_quality("high", Path(scratch))
    model = Path(scratch) / "triangle.x3d"
    model.write_text(MODEL)
    assert json.loads(program("info", model, "--json"))["triangles"] == 1
    assert len(burnish.Session(model).objects()) == 1
