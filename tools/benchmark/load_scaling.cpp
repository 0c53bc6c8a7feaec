// Writes a rippled grid of 1 to 10 million triangles as GLB, PLY and OBJ, and prints what each costs to load,
// from a folder and from that folder zipped.
//   load_scaling FOLDER [MILLIONS...]
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>

#include "core/bytes.hpp"
#include "core/files.hpp"
#include "io/models/model.hpp"
#include "support/zip_files.hpp"

namespace burnish {
namespace {

struct Grid {
    std::vector<vec3> positions;
    std::vector<vec3> normals;
    std::vector<vec2> uvs;
    std::vector<ivec3> faces;
};

Grid make_grid(int millions) {
    constexpr int columns = 1000;
    const int rows = 500 * millions;
    Grid grid;
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            const vec2 p = vec2(column, row) / 100.0F;
            const int i = int(grid.positions.size());
            grid.positions.emplace_back(p, std::sin(p.x + p.y));
            grid.normals.push_back(glm::normalize(vec3(vec2(-std::cos(p.x + p.y)), 1)));
            grid.uvs.push_back(p);
            if (row == rows || column == columns) continue;
            grid.faces.emplace_back(i, i + 1, i + columns + 2);
            grid.faces.emplace_back(i, i + columns + 2, i + columns + 1);
        }
    }
    return grid;
}

template <class T>
std::string_view bytes_of(const std::vector<T>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

std::string as_glb(const Grid& grid) {
    std::string data;
    data.append(bytes_of(grid.positions)).append(bytes_of(grid.normals));
    data.append(bytes_of(grid.uvs)).append(bytes_of(grid.faces));
    const std::size_t count = grid.positions.size();
    std::string json = fmt::format(
        R"({{"asset":{{"version":"2.0"}},"nodes":[{{"mesh":0}}],"buffers":[{{"byteLength":{0}}}],
        "meshes":[{{"primitives":[{{"attributes":{{"POSITION":0,"NORMAL":1,"TEXCOORD_0":2}},"indices":3}}]}}],
        "bufferViews":[{{"buffer":0,"byteLength":{0}}}],"accessors":[
        {{"bufferView":0,"componentType":5126,"type":"VEC3","count":{1}}},
        {{"bufferView":0,"componentType":5126,"type":"VEC3","count":{1},"byteOffset":{2}}},
        {{"bufferView":0,"componentType":5126,"type":"VEC2","count":{1},"byteOffset":{3}}},
        {{"bufferView":0,"componentType":5125,"type":"SCALAR","count":{5},"byteOffset":{4}}}]}})",
        data.size(), count, 12 * count, 24 * count, 32 * count, 3 * grid.faces.size());
    json.resize((json.size() + 3) / 4 * 4, ' ');
    std::string glb = "glTF";
    append_numbers<std::uint32_t>(glb, 2, 28 + json.size() + data.size(), json.size());
    append_numbers<std::uint32_t>(glb.append("JSON").append(json), data.size());
    return glb.append("BIN\0", 4).append(data);
}

std::string as_ply(const Grid& grid) {
    std::string ply = fmt::format(
        "ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty float x\nproperty float y\n"
        "property float z\nelement face {}\nproperty list uchar int vertex_indices\nend_header\n",
        grid.positions.size(), grid.faces.size());
    ply += bytes_of(grid.positions);
    for (const ivec3 face : grid.faces) append_numbers<std::int32_t>(ply += '\3', face.x, face.y, face.z);
    return ply;
}

std::string as_obj(const Grid& grid) {
    std::string obj = "s 1\n";
    for (const vec3 p : grid.positions) obj += fmt::format("v {} {} {}\n", p.x, p.y, p.z);
    for (const ivec3 face : grid.faces) obj += fmt::format("f {} {} {}\n", face.x + 1, face.y + 1, face.z + 1);
    return obj;
}

// In a process of its own, so that the peak is that of this work alone.
rusage measure_in_child(const std::function<void()>& work) {
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        work();
        _exit(0);
    }
    int status = 1;
    rusage usage{};
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) fail("a step failed");
    return usage;
}

rusage measure_loading(const Path& file, int millions) {
    return measure_in_child([&] {
        if (count_triangles(load_model(file)) != std::size_t(millions) * 1'000'000) fail("triangles were lost");
    });
}

double cpu_seconds(const rusage& usage) {
    return double(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-6 * double(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

void run_scaling(const Path& folder, const std::vector<int>& sizes) {
    const std::pair<const char*, std::string (*)(const Grid&)> formats[] = {
        {"glb", as_glb}, {"ply", as_ply}, {"obj", as_obj}};
    fmt::print("format  millions  CPU s  peak MB  s/million  MB/million  zipped CPU s  ratio\n");
    for (const auto& format : formats) {
        for (const int millions : sizes) {
            const Path file = folder / fmt::format("load-scaling-{}.{}", getpid(), format.first);
            measure_in_child([&] { write_file(file, format.second(make_grid(millions))); });
            const Path zip = Path(file).replace_extension(".zip");
            measure_in_child([&] { write_file(zip, zip_bytes({{file.filename(), read_file(file)}})); });
            const rusage usage = measure_loading(file, millions);
            const double zipped_seconds = cpu_seconds(measure_loading(zip / file.filename(), millions));
            remove(file);
            remove(zip);
            const double seconds = cpu_seconds(usage);
            const double megabytes = double(usage.ru_maxrss) / 1024;
            fmt::print("{:6} {:9} {:6.2f} {:8.0f} {:10.2f} {:11.0f} {:13.2f} {:6.2f}\n", format.first, millions,
                       seconds, megabytes, seconds / millions, megabytes / millions, zipped_seconds,
                       zipped_seconds / seconds);
        }
    }
}

}  // namespace
}  // namespace burnish

int main(int count, char** words) try {
    if (count < 2) burnish::fail("usage: load_scaling FOLDER [MILLIONS...]");
    std::vector<int> sizes;
    for (int i = 2; i < count; ++i) sizes.push_back(std::max(std::atoi(words[i]), 1));
    burnish::run_scaling(words[1], sizes.empty() ? std::vector{1, 3, 10} : sizes);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
