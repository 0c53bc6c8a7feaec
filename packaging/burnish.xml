<?xml version="1.0" encoding="UTF-8"?>
<!-- The types in burnish.desktop that the desktop's own database lacks. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="model/x3d+xml"><comment>X3D model</comment><glob pattern="*.x3d"/></mime-type>
  <mime-type type="application/x-amf"><comment>AMF model</comment><glob pattern="*.amf"/></mime-type>
  <mime-type type="application/x-ifc"><comment>IFC building model</comment><glob pattern="*.ifc"/></mime-type>
  <mime-type type="model/x-ply"><comment>PLY model</comment><glob pattern="*.ply"/></mime-type>
  <mime-type type="model/x-off"><comment>OFF model</comment><glob pattern="*.off"/></mime-type>
  <mime-type type="model/x-fbx"><comment>FBX model</comment><glob pattern="*.fbx"/></mime-type>
  <mime-type type="model/x-vrm"><comment>VRM avatar</comment><glob pattern="*.vrm"/></mime-type>
  <mime-type type="model/x-usd"><comment>USD scene</comment><glob pattern="*.usd"/><glob pattern="*.usda"/><glob pattern="*.usdc"/></mime-type>
  <mime-type type="model/vnd.usdz+zip"><comment>USDZ package</comment><glob pattern="*.usdz"/></mime-type>
  <mime-type type="model/step"><comment>STEP model</comment><glob pattern="*.step"/><glob pattern="*.stp"/></mime-type>
  <mime-type type="image/vnd.radiance"><comment>Radiance HDR image</comment><glob pattern="*.hdr"/></mime-type>
</mime-info>
