#include "fuzz/model.hpp"
#include "io/models/obj/encoding.hpp"
#include "io/models/obj/obj_file.hpp"

// The same bytes as an OBJ file and as an MTL file; each skips the other's statements.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(reinterpret_cast<const char*>(data), size);
    burnish::fuzz_model(bytes, "model.obj");

    const burnish::LoadContext context{.confine = "/nonexistent/fuzz"};
    burnish::ImageQueue images(context.confine / "model.obj", context);
    std::set<std::string> warnings;
    burnish::convert_classic_materials(burnish::obj::parse_mtl(burnish::obj::decode_statements(bytes), warnings), {},
                                       images, {});
    return 0;
}
