#include <algorithm>
#include <nlohmann/json.hpp>
#include <random>

#include "fuzz/model.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's own
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

// Changed bytes are seldom still JSON, so most mutations replace one value: by an awkward one, or by another of the
// file's.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
    using Tree = nlohmann::json;
    static const Tree awkward =
        Tree::parse("[0, 1, 2, 3, -1, 0.5, 1e-30, 1e18, 3e38, 1e300, 4294967296, null, [], {}]");
    std::minstd_rand random(seed);
    Tree tree = Tree::parse(data, data + size, nullptr, false);
    if (!tree.is_object() || random() % 4 == 0) return LLVMFuzzerMutate(data, size, max_size);

    const auto pick = [&](Tree* place) {
        while (place->is_structured() && !place->empty())
            place = &*std::next(place->begin(), std::ptrdiff_t(random() % place->size()));
        return place;
    };
    const Tree value = random() % 2 == 0 ? awkward[random() % awkward.size()] : *pick(&tree);
    *pick(&tree) = value;
    const std::string text = tree.dump();
    if (text.size() > max_size) return size;
    std::ranges::copy(text, data);
    return text.size();
}

// The reader tells GLB from JSON by the bytes, so this covers both.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    burnish::fuzz_model({reinterpret_cast<const char*>(data), size}, "model.gltf");
    return 0;
}
