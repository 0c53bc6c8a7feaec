#include "fuzz/model.hpp"
#include "support/three_mf_file.hpp"

// The bytes are the XML of a sound zip's model, whose checksum no mutation would pass, and its slicer's settings too.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string xml(reinterpret_cast<const char*>(data), size);
    const std::string file =
        burnish::three_mf_file({{"3D/3dmodel.model", xml}, {"Metadata/Slic3r_PE_model.config", xml}});
    burnish::fuzz_model(file, "model.3mf");
    return 0;
}
