"""STEP or IGES to GLB, through Open CASCADE's Python binding: conda-forge's build has no DRAW for from_cad.tcl."""
import math
import os

from OCC.Core.BRep import BRep_Builder
from OCC.Core.BRepBndLib import brepbndlib
from OCC.Core.BRepMesh import BRepMesh_IncrementalMesh
from OCC.Core.Bnd import Bnd_Box
from OCC.Core.IGESCAFControl import IGESCAFControl_Reader
from OCC.Core.Message import Message_ProgressRange
from OCC.Core.RWGltf import RWGltf_CafWriter
from OCC.Core.RWMesh import RWMesh_CoordinateSystem, RWMesh_NameFormat
from OCC.Core.STEPCAFControl import STEPCAFControl_Reader
from OCC.Core.TColStd import TColStd_IndexedDataMapOfStringString
from OCC.Core.TDF import TDF_LabelSequence
from OCC.Core.TDocStd import TDocStd_Document
from OCC.Core.TopoDS import TopoDS_Compound
from OCC.Core.XCAFDoc import XCAFDoc_DocumentTool

import parent


def convert() -> None:
    document = TDocStd_Document("BinXCAF")
    is_step = os.path.exists("whole-model.step")
    reader = STEPCAFControl_Reader() if is_step else IGESCAFControl_Reader()
    if not reader.Perform("whole-model.step" if is_step else "whole-model.iges", document):
        raise parent.Refused("it is damaged, or holds no shapes")

    shapes, roots = XCAFDoc_DocumentTool.ShapeTool(document.Main()), TDF_LabelSequence()
    shapes.GetFreeShapes(roots)
    whole, builder, box = TopoDS_Compound(), BRep_Builder(), Bnd_Box()
    builder.MakeCompound(whole)
    for index in range(roots.Length()):
        builder.Add(whole, shapes.GetShape(roots.Value(index + 1)))
    brepbndlib.Add(whole, box)
    deflection = math.sqrt(box.FinitePart().SquareExtent()) * float(os.environ["DEFLECTION"])
    BRepMesh_IncrementalMesh(whole, deflection, False, math.radians(float(os.environ["DEGREES"])), True)

    writer = RWGltf_CafWriter("model.glb", True)
    axes = writer.CoordinateSystemConverter()
    axes.SetInputCoordinateSystem(RWMesh_CoordinateSystem.RWMesh_CoordinateSystem_Zup)
    writer.SetCoordinateSystemConverter(axes)
    writer.SetMergeFaces(True)
    writer.SetNodeNameFormat(RWMesh_NameFormat.RWMesh_NameFormat_ProductOrInstance)
    writer.Perform(document, TColStd_IndexedDataMapOfStringString(), Message_ProgressRange())


parent.serve(convert)
