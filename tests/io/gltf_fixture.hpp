#pragma once

#include <nlohmann/json.hpp>

#include "core/bytes.hpp"
#include "io/model_fixture.hpp"

namespace burnish {

// Each test changes a file that holds one triangle.
class Gltf : public ModelTest {
protected:
    using Tree = nlohmann::json;
    static constexpr int bytes = 5121, shorts = 5122, integers = 5125, floats = 5126;

    Gltf() {
        document = Tree::parse(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
                                   "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}]})");
        add_accessor(pack<float>(0, 0, 0, 1, 0, 0, 0, 1, 0), floats, "VEC3", 3);
    }

    template <class T, class... Values>
    static std::string pack(Values... values) {
        std::string data;
        append_numbers<T>(data, values...);
        return data;
    }

    void add_view(const std::string& data) {
        document["bufferViews"].push_back({{"buffer", 0}, {"byteOffset", buffer.size()}, {"byteLength", data.size()}});
        buffer += data;
        buffer.resize((buffer.size() + 3) / 4 * 4);
        document["buffers"][0]["byteLength"] = buffer.size();
    }

    void add_accessor(const std::string& data, int component, const char* type, int count) {
        const std::size_t view = document["bufferViews"].size();
        document["accessors"].push_back(
            {{"bufferView", view}, {"componentType", component}, {"type", type}, {"count", count}});
        add_view(data);
    }

    void set(const std::string& pointer, const std::string& value) {
        document[Tree::json_pointer(pointer)] = Tree::parse(value);
    }
    void set_primitive(const std::string& key, const std::string& value) {
        set("/meshes/0/primitives/0/" + key, value);
    }

    std::string glb() const {
        std::string text = document.dump();
        text.resize((text.size() + 3) / 4 * 4, ' ');
        return "glTF" + pack<std::uint32_t>(2, 28 + text.size() + buffer.size(), text.size()) + "JSON" + text +
               pack<std::uint32_t>(buffer.size()) + std::string("BIN\0", 4) + buffer;
    }

    Scene open() { return load("m.glb", glb()); }
    Mesh mesh() { return *open().meshes.at(0); }
    void expect_refusal(const std::string& cause) {
        EXPECT_THAT([&] { open(); }, fails_with(cause));
    }

    Material textured_material(const std::string& json) {
        write_swatch("a map.png", {10, 20, 30, 200});
        set("/images", R"([{"uri": "a%20map.png"}])");
        set("/samplers", R"([{"magFilter": 9728, "wrapS": 33071, "wrapT": 33648}])");
        set("/textures", R"([{"source": 0, "sampler": 0}, {"extensions": {"EXT_texture_webp": {"source": 0}}}])");
        set("/materials/0", json);
        return open().materials.at(0);
    }

    Tree document;
    std::string buffer;
};

}  // namespace burnish
