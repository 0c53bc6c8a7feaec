"""USD or USDZ to GLB. OpenUSD composes the stage, and the package `usd` describes it in glTF's terms."""
from pxr import Usd

import parent
from usd.glb import Glb
from usd.layers import Layers
from usd.nodes import write_tree
from usd.prims import StageReader
from usd.variants import read_with_variants


def convert() -> None:
    layers, glb = Layers(), Glb()
    stage = Usd.Stage.Open(layers.open_model("model.usd"))
    for error in stage.GetCompositionErrors() if hasattr(stage, "GetCompositionErrors") else []:
        parent.warn("what a reference, payload or sublayer should bring is left out", error.rootSite.path)
    write_tree(glb, read_with_variants(StageReader(stage, layers, glb)))
    layers.require_only_known(stage)
    glb.save("model.glb")


parent.serve(convert)
