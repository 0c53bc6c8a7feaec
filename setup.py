"""Has CMake build the Python package for pip. BURNISH_BUILD names a build folder to reuse."""
import os
import re
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
BYTES_PER_JOB = 2e9


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        build = Path(os.environ.get("BURNISH_BUILD", self.build_temp)).resolve()
        package = Path(self.get_ext_fullpath(extension.name)).resolve().parent
        memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
        jobs = max(1, min(len(os.sched_getaffinity(0)), int(memory / BYTES_PER_JOB)))

        # pip's path hides the system's packages, and glad is one of them.
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        environment.setdefault("CMAKE_BUILD_PARALLEL_LEVEL", str(jobs))

        def cmake(*words: object) -> None:
            subprocess.run(["cmake", *map(str, words)], check=True, env=environment)

        if "BURNISH_BUILD" not in os.environ:
            cmake("--preset", "release", "-S", ROOT, "-B", build, "-DBURNISH_TESTS=OFF",
                  f"-DPython_EXECUTABLE={sys.executable}")
        cmake("--build", build, "--target", "burnish_python")
        cmake("--install", build, "--component", "wheel", "--prefix", package, "--strip")


setup(version=re.findall(r"project\(Burnish VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      packages=["burnish"],
      package_dir={"": "src/python"},
      package_data={"burnish": ["py.typed", "*.pyi"]},
      ext_modules=[Extension("burnish._core", sources=[])],
      cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": "build-wheel"}})
