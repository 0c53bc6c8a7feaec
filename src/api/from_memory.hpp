#pragma once

#include <burnish/burnish.hpp>

#include "workspace/jobs/cameras.hpp"

// The public header's plain data as the scene's own types. Each throws UsageError for what does not make one.
namespace burnish {

Mesh mesh_from(const MeshData& data);
Material material_from(const MaterialData& data, const LoadContext& context);
Light light_from(const Properties& properties);
Light changed_light(Light light, const Properties& values);
Environment environment_from(const Bitmap<float>& radiance);
PlacedCamera camera_from(const CameraData& data);
PlacedCamera with_intrinsics(PlacedCamera camera, const Intrinsics& intrinsics);
Transform transform_from(const Matrix4& rows);

}  // namespace burnish
