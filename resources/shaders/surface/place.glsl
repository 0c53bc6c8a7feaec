// Puts one vertex of one instance on the stage.
#include "common/camera.glsl"
#include "lib/math.glsl"
#include "surface/vertex.glsl"

layout(location = 0) in vec3 mesh_position;
layout(location = 1) in vec3 mesh_normal;
layout(location = 2) in vec4 mesh_tangent;
layout(location = 3) in vec2 mesh_uv0;
layout(location = 4) in vec2 mesh_uv1;
layout(location = 5) in vec4 mesh_color;
layout(location = 6) in mat3x4 instance_rows;

void place_vertex() {
    mat3 m = transpose(mat3(instance_rows));
    float volume = dot(m[0], cofactors(m)[0]);
    float mirror = volume < 0.0 ? -1.0 : 1.0;

    vertex_position = vec4(mesh_position, 1.0) * instance_rows;
    covered_normal = vertex_normal = safe_normalize(cofactors(m) * mesh_normal) * mirror;
    vertex_tangent = vec4(safe_normalize(m * mesh_tangent.xyz), mesh_tangent.w * mirror);
    vertex_uv0 = mesh_uv0;
    vertex_uv1 = mesh_uv1;
    vertex_color = mesh_color;
    vertex_scale = pow(abs(volume), 1.0 / 3.0);
    gl_Position = camera.stage_to_clip * vec4(vertex_position, 1.0);
}
