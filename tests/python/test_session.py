"""The Python package and, through it, the library."""
import os
import shutil
import signal
import subprocess
import sys
import threading
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import burnish

TRACED = dict(size=(24, 16), env="white", quality="reference", samples=1)
ENDLESS = dict(size=1024, env="white", quality="reference", samples=4096)
CORNERS = [(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)]
TRIANGLES = [(0, 1, 2), (0, 2, 3)]
TRIANGLE_OBJ = "v -1 0 1\nv 1 0 1\nv 0 0 -1\nf 1 2 3\n"
EXAMPLES = Path(__file__).parents[2] / "examples"


def moved(x: float, y: float, z: float) -> np.ndarray:
    matrix = np.eye(4)
    matrix[:3, 3] = x, y, z
    return matrix


def square(**mesh: object) -> burnish.Session:
    """Fills the middle 8x8 pixels, from 2 away."""
    session = burnish.Session()
    session.add_mesh(CORNERS, TRIANGLES, name="square", **mesh)
    session.set(**TRACED)
    session.set_camera(burnish.Camera(moved(0, 0, 2), fov=90))
    return session


def run_python(*words: object) -> str:
    return subprocess.run([sys.executable, "-B", *map(str, words)], check=True, stdout=subprocess.PIPE, text=True,
                          timeout=300).stdout


def test_one_line_gives_a_picture_that_shows_itself() -> None:
    picture = burnish.render("sphere", material="gold", background="none", **TRACED)
    assert (picture.shape, picture.dtype) == ((16, 24, 4), np.uint8)
    assert (picture[0, 0, 3], picture[8, 12, 3]) == (0, 255)
    png = picture._repr_png_()
    rows = np.frombuffer(zlib.decompress(png[png.index(b"IDAT") + 4:-16]), np.uint8).reshape(16, -1)
    assert rows[:, 1:].tobytes() == picture.tobytes()
    assert np.isscalar(picture.mean())


def test_passes_of_a_mesh_from_memory() -> None:
    texels = np.array([[(255, 0, 0), (0, 0, 255)]], np.uint8).repeat(8, axis=1)
    paint = burnish.Material(name="paint", base_color=(1, 1, 0.5), maps={"base_color": texels})
    passes = square(uvs=[(0, 1), (1, 1), (1, 0), (0, 0)], material=paint).render_passes()
    mask = np.zeros((16, 24))
    mask[4:12, 8:16] = 1
    assert passes.depth == pytest.approx(2 * mask)
    assert (passes.object_id == mask).all()
    assert passes.normal[5, 9] == pytest.approx([0, 0, 1])
    assert passes.position[4, 8] == pytest.approx([-7 / 8, 7 / 8, 0], abs=1e-6)
    assert passes.albedo[8, [9, 14]] == pytest.approx(np.array([(1, 0, 0), (0, 0, 0.5)]))
    assert (passes.object_names, passes.material_names) == ({1: "square"}, {1: "paint"})


def test_the_glossy_floor_is_in_no_pass() -> None:
    session = burnish.Session("cube", look="dark", **TRACED)
    on_floor = session.render_passes()
    session.set(glossy_floor=False)
    alone = session.render_passes()
    assert 0 < np.count_nonzero(alone.depth) < alone.depth.size
    assert (on_floor.depth == alone.depth).all() and (on_floor.material_id == alone.material_id).all()
    assert (on_floor.object_names, on_floor.material_names) == ({1: "cube"}, {1: "cube"})


def test_a_bake_for_an_engine(tmp_path: Path) -> None:
    session = burnish.Session()
    session.bake("white", tmp_path / "ibl", 16, target="filament")
    assert (tmp_path / "ibl/ibl_ibl.ktx").read_bytes().startswith(b"\xabKTX 11")
    for mistake in dict(target="unreal"), dict(target=""), dict(target="three", format="dds"):
        with pytest.raises(burnish.ArgumentError, match="target"):
            session.bake("white", tmp_path / "other", 16, **mistake)
    assert not (tmp_path / "other").exists()


def test_objects_move_and_hide() -> None:
    session = square()
    session.add_mesh(CORNERS, TRIANGLES, name="lid")
    session.set_transform("lid", moved(0, 0, 0.5))
    assert session.objects()[1].transform == pytest.approx(moved(0, 0, 0.5))
    assert session.render_passes().depth[8, 12] == pytest.approx(1.5)
    session.set_visible("lid", False)
    session.set_material(1, "gold")
    passes = session.render_passes()
    assert passes.depth[8, 12] == pytest.approx(2)
    assert list(passes.material_names.values()) == ["gold"]


def test_light_and_panorama_from_memory(tmp_path: Path) -> None:
    session = square(material=burnish.Material(base_color=(1, 1, 1), specular=0))
    session.set_panorama(np.full((4, 8, 3), (1, 2, 3)))
    session.set(background="environment")
    assert session.render_linear()[0, 0] == pytest.approx([1, 2, 3, 1], rel=1e-3)
    with pytest.raises(burnish.Error, match="came from memory"):
        session.save(tmp_path / "scene.json")
    session.set(env="none")
    session.add_light(type="directional", direction=(0, 0, -1), intensity=np.pi)
    assert session.render_linear()[8, 12, 0] == pytest.approx(1, rel=0.01)


def test_a_camera_comes_back_and_yields_to_an_orbit() -> None:
    session = burnish.Session("cube", up="z", **TRACED)
    view = session.views(3, seed=7)[1]
    session.set_camera(view)
    assert session.camera().to_world == pytest.approx(view.to_world, abs=1e-5)
    seen = np.linalg.inv(view.to_world) @ np.append(session.render_passes().position[7, 13], 1)
    pixel = view.intrinsics(24, 16) @ (seen[:3] * (1, -1, -1))
    assert pixel[:2] / pixel[2] == pytest.approx([13.5, 7.5], abs=1e-3)
    session.set(orbit=(0, 0))
    assert session.camera().to_world[:3, :3] == pytest.approx(np.eye(3))


def test_models_are_added_measured_and_saved(tmp_path: Path) -> None:
    (tmp_path / "a.obj").write_text(TRIANGLE_OBJ)
    session = burnish.Session(**TRACED)
    session.add_model("cube")
    triangle = session.add_model(tmp_path / "a.obj", moved(5, 0, 0) @ np.diag([2, 2, 2, 1]))
    assert session.objects()[triangle - 1].bounds == pytest.approx(np.array([(3, 0, -2), (7, 0, 2)]))
    session.save(tmp_path / "scene.json")
    assert burnish.Session(tmp_path / "scene.json").bounds() == pytest.approx(np.array([(-1, -1, -2), (7, 1, 2)]))
    session.set(hide=["cube", "a"])
    assert session.objects()[0].bounds is None


def test_lights_change_and_go() -> None:
    session = square(material=burnish.Material(base_color=(1, 1, 1), specular=0))
    session.set(env="none")
    first, second = (session.add_light(type="directional", direction=(0, 0, -1), intensity=np.pi) for _ in range(2))
    session.remove_light(first)
    session.set_light(second, color=(0.25, 1, 1))
    assert session.render_linear()[8, 12, :2] == pytest.approx([0.25, 1], rel=0.01)
    assert [(one.id, one.values["color"], one.values["shadow"]) for one in session.lights()] == [
        (second, (0.25, 1, 1), True)]


def test_views_at_an_elevation_and_off_centre_intrinsics() -> None:
    session = square()
    for view in session.views(3, elevation=30):
        assert view.to_world[1, 2] == pytest.approx(0.5)
    k = np.array([(8, 0, 10), (0, 4, 7), (0, 0, 1)])
    session.set_camera(burnish.Camera.from_intrinsics(moved(0, 0, 2), k, 24, 16))
    assert session.camera().intrinsics(24, 16) == pytest.approx(k, abs=1e-5)
    assert session.render_passes().position[6, 11] == pytest.approx([2 * 1.5 / 8, 2 * 0.5 / 4, 0], abs=1e-5)


@pytest.mark.parametrize("mistake, message", [
    (lambda s: s.set(exposur=1), "did you mean 'exposure'"),
    (lambda s: s.add_mesh(CORNERS, [(0, 1, 4)]), "index 4 is past"),
    (lambda s: s.add_mesh(CORNERS, [(0, 1, -1)]), "whole numbers from 0"),
    (lambda s: s.add_mesh(CORNERS, TRIANGLES, uvs=[(0, 0)]), "uvs has 2 numbers"),
    (lambda s: s.add_mesh(np.full((4, 3), np.nan), TRIANGLES), "not finite"),
    (lambda s: s.set_material(1, burnish.Material(roughness=2)), "roughness"),
    (lambda s: s.set_panorama(np.ones((4, 4, 3))), "twice as wide"),
    (lambda s: s.set_camera(burnish.Camera(moved(0, 0, 2).T)), "row by row"),
    (lambda s: s.set_transform(1, np.ones((4, 4))), "affine"),
    (lambda s: s.set_visible(2, False), "no object 2"),
    (lambda s: s.remove_light(1), "no light 1"),
    (lambda s: s.add_model("cube", np.zeros((4, 4))), "must be affine"),
    (lambda s: s.views(1, elevation=(0, 91)), "elevations"),
])
def test_a_mistake_is_a_value_error_and_changes_nothing(mistake, message: str) -> None:
    session = square()
    before = session.render_linear()
    with pytest.raises(ValueError, match=message):
        mistake(session)
    assert (session.render_linear() == before).all()


def test_errors_and_warnings_are_pythons(tmp_path: Path) -> None:
    with pytest.raises(burnish.Error, match="absent"):
        burnish.render(os.fsdecode(b"absent\xff.glb"))
    (tmp_path / "a.obj").write_text("mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    with pytest.warns(burnish.BurnishWarning, match="gone.mtl") as caught:
        burnish.Session(tmp_path / "a.obj")
    assert caught[0].filename == __file__


def test_another_thread_runs_and_cancels() -> None:
    tracing = threading.Event()
    session = burnish.Session("sphere", on_progress=lambda what, _: what == "Tracing" and tracing.set(), **ENDLESS)
    with ThreadPoolExecutor() as pool:
        picture = pool.submit(session.render)
        tracing.wait(60)
        session.cancel()
        assert isinstance(picture.exception(), burnish.CancelledError)
    session.set(**TRACED)
    assert (session.render() == burnish.render("sphere", **TRACED)).all()


def test_ctrl_c_stops_a_render() -> None:
    session = burnish.Session("sphere", **ENDLESS)
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
            session.render()
    finally:
        signal.signal(signal.SIGINT, usual)


def test_real_time_from_any_thread() -> None:
    session = burnish.Session("sphere", size=16, env="white", bounce=False)
    with ThreadPoolExecutor() as pool:
        assert (pool.submit(session.render).result() == session.render()).all()


def test_a_fork_works_before_the_first_call_and_says_why_not_after() -> None:
    before, after = run_python("-c", f"""if True:
        import multiprocessing, burnish
        def work():
            try:
                return burnish.render("cube", **{TRACED}).shape
            except burnish.Error as error:
                return error
        for _ in range(2):
            with multiprocessing.get_context("fork").Pool(1) as pool:
                print(pool.apply(work))
            work()
        """).splitlines()
    assert before == "(16, 24, 4)"
    assert "'spawn'" in after


def test_python_exits_while_a_daemon_thread_renders() -> None:
    assert run_python("-c", f"""if True:
        import threading, burnish
        tracing = threading.Event()
        session = burnish.Session("sphere", on_progress=lambda what, _: what == "Tracing" and tracing.set(),
                                  **{ENDLESS})
        threading.Thread(target=session.render, daemon=True).start()
        print(tracing.wait(60))
        """) == "True\n"


def test_a_device_is_chosen_by_its_number() -> None:
    assert "no device" in run_python("-c", """if True:
        import burnish
        try:
            burnish.Session(device=len(burnish.devices()))
        except burnish.Error as error:
            print(error)
        burnish.Session(device=0)
        """)


def test_the_example_scatters_models(tmp_path: Path) -> None:
    run_python(EXAMPLES / "scatter.py", tmp_path, "cube", "cone", "--views=1", "--size=32")
    assert set(np.load(tmp_path / "000.mask.npy").flat) == {0, 1, 2}


def test_the_example_makes_a_data_set(tmp_path: Path) -> None:
    (tmp_path / "models").mkdir()
    (tmp_path / "models/a.obj").write_text(TRIANGLE_OBJ)
    run_python(EXAMPLES / "dataset.py", tmp_path / "models", tmp_path / "set", "--views=2", "--size=16")
    assert np.load(tmp_path / "set/a.obj/001.npz")["depth"].max() > 0
    assert (tmp_path / "set/a.obj/001.png").exists()


def test_the_manuals_dask_program_runs(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    manual = (EXAMPLES.parent / "docs/python.md").read_text().split("## Many machines")[1]
    monkeypatch.setenv("PYTHONPATH", str(Path(burnish.__file__).resolve().parents[1]))
    monkeypatch.chdir(tmp_path)
    Path("run.py").write_text(manual.split("```python")[1].split("```")[0])
    shutil.copy(EXAMPLES / "dataset.py", ".")
    Path("models").mkdir()
    Path("models/a.obj").write_text(TRIANGLE_OBJ)
    Path("models/broken.glb").write_text("not a model")
    assert "broken.glb" in run_python("run.py")
    assert np.load("set/a.obj/001.npz")["mask"].any()
