"""Opens a model's layers, with every asset path in them replaced, so that OpenUSD itself looks for no file."""
from __future__ import annotations

import os
import posixpath
import re
import zipfile
from pathlib import Path
from typing import NamedTuple

from pxr import Sdf, Tf, Usd, UsdUtils

import parent

LAYER_EXTENSIONS = (".usd", ".usda", ".usdc", ".usdz")


class Asset(NamedTuple):
    name: str  # from the model's folder, or from the top of its package
    package: zipfile.ZipFile | None = None

    def read(self) -> bytes:
        """Of one in a package."""
        assert self.package
        members, name = self.package.namelist(), self.name.lower()
        for member in [*(each for each in members if each == self.name),
                       *(each for each in members if posixpath.normpath(each).lower() == name),
                       *(each for each in members if posixpath.basename(each).lower() == posixpath.basename(name))]:
            return self.package.read(member)
        raise parent.Refused(f"{self.name}: not in the USDZ package")


class Layers:
    def __init__(self) -> None:
        self.assets: dict[str, Asset] = {}  # all but layers, by the path that now stands for each
        self._layers: dict[Asset, Sdf.Layer] = {}
        self._fetched: dict[Asset, tuple[str, Asset]] = {}
        self._packages: dict[str, zipfile.ZipFile] = {}
        self._variables: dict[str, object] = {}

    def open_model(self, local: str) -> Sdf.Layer:
        return self._open_file(local, Asset(""))

    def require_only_known(self, stage: Usd.Stage) -> None:
        """In case a later OpenUSD has a way to name a layer that is not replaced here."""
        known = set(self._layers.values())
        if any(not layer.anonymous and layer not in known for layer in stage.GetUsedLayers()):
            raise parent.Refused("it names a layer in a way that is not supported")

    def _open(self, asset: Asset) -> Sdf.Layer:
        return self._open_file(*self._fetch(asset))

    def _fetch(self, asset: Asset) -> tuple[str, Asset]:
        """Under a plain name, as OpenUSD reads meanings into others."""
        if asset not in self._fetched:
            local = f"layer-{len(self._fetched)}.usd"
            if asset.package:
                Path(local).write_bytes(asset.read())
                self._fetched[asset] = local, asset
            else:
                file = parent.fetch(asset.name)
                os.symlink(file.local, local)
                self._fetched[asset] = local, Asset(file.name)
        return self._fetched[asset]

    def _open_package(self, local: str) -> zipfile.ZipFile:
        if local not in self._packages:
            self._packages[local] = zipfile.ZipFile(local)
        return self._packages[local]

    def _open_file(self, local: str, asset: Asset) -> Sdf.Layer:
        if asset in self._layers:
            return self._layers[asset]
        if zipfile.is_zipfile(local):
            package = self._open_package(local)
            for member in package.namelist():
                if member.lower().endswith(LAYER_EXTENSIONS):
                    return self._open(Asset(member, package))
            raise parent.Refused("the USDZ package holds no layer")
        try:
            layer = Sdf.Layer.FindOrOpen(os.path.abspath(local))
        except Tf.ErrorException as error:
            cause = error.args[0].commentary.replace(f"{os.path.abspath(local)}:", f"{asset.name} line ")
            cause = cause.replace(os.path.abspath(local), asset.name or "it")
            raise parent.Refused(" ".join(cause.split())[:200]) from None
        if not layer:
            raise parent.Refused(f"{asset.name or 'it'} is damaged, or is not USD")
        self._layers[asset] = layer
        self._variables = {**layer.expressionVariables, **self._variables}
        composed = set(layer.GetCompositionAssetDependencies())
        UsdUtils.ModifyAssetPaths(layer, lambda path: self._replace(path, asset, path in composed))
        return layer

    def _locate(self, path: str, anchor: Asset) -> Asset:
        if Sdf.VariableExpression.IsExpression(path):
            path = str(Sdf.VariableExpression(path).Evaluate(self._variables).value)
        if packaged := re.fullmatch(r"(.+?\.usdz)\[(.+)\]", path):
            local, _ = self._fetch(self._locate(packaged[1], anchor))
            return self._locate(packaged[2], Asset("", self._open_package(local)))
        if "://" not in path:
            path = posixpath.normpath(posixpath.join(posixpath.dirname(anchor.name), path.replace("\\", "/")))
        return Asset(path, anchor.package)

    def _replace(self, path: str, anchor: Asset, is_composed: bool) -> str:
        if not path:
            return path
        try:
            asset = self._locate(path, anchor)
            if asset.name.lower().endswith(LAYER_EXTENSIONS):
                return str(self._open(asset).identifier)
            if is_composed:
                raise parent.Refused(f"{path}: only USD's own formats are composed")
        except (parent.Refused, zipfile.BadZipFile) as cause:
            if is_composed:
                parent.warn(f"{cause}; the layer is left out")
            elif "#" in path:
                parent.warn("value clips that are named by a template are left out", path)
            return "" if is_composed else "missing"
        token = f"asset-{len(self.assets)}"
        self.assets[token] = asset
        return token
