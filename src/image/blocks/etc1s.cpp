#include "image/blocks/etc1s.hpp"

#include <utility>

#include "image/blocks/blocks.hpp"

namespace burnish {
namespace {

constexpr std::int64_t shortest_etc1s_run = 3;

void require_etc1s(bool sound) {
    if (!sound) fail("bad ETC1S data: a block refers to what is not there");
}

// A number in groups of bits from the lowest up, each followed by a bit that says whether another comes.
std::int64_t read_grouped_number(BitReader& bits, int group_bits) {
    std::int64_t number = 0;
    for (int shift = 0; shift < 32; shift += group_bits) {
        number |= std::int64_t(bits.read(group_bits)) << shift;
        if (bits.read(1) == 0) break;
    }
    return number;
}

// Each is a 5-bit colour and one of ETC1's spreads about it, coded as changes from the one before.
std::vector<std::array<Rgba8, 4>> read_etc1s_palettes(BitReader bits, int count) {
    constexpr int spreads[8][2] = {{2, 8}, {5, 17}, {9, 29}, {13, 42}, {18, 60}, {24, 80}, {33, 106}, {47, 183}};
    const HuffmanCode after_dark = HuffmanCode::read(bits);
    const HuffmanCode after_middle = HuffmanCode::read(bits);
    const HuffmanCode after_bright = HuffmanCode::read(bits);
    const HuffmanCode spread_code = HuffmanCode::read(bits);
    const int channels = bits.read(1) != 0 ? 1 : 3;

    std::vector<std::array<Rgba8, 4>> palettes(static_cast<std::size_t>(count));
    ivec3 color(16);
    int spread = 0;
    for (auto& palette : palettes) {
        spread = (spread + spread_code.decode(bits)) % 8;
        for (int c = 0; c < channels; ++c) {
            const HuffmanCode& code = color[c] < 10 ? after_dark : color[c] < 22 ? after_middle : after_bright;
            color[c] = (color[c] + code.decode(bits)) % 32;
        }
        ivec3 base(0);
        for (int c = 0; c < 3; ++c) base[c] = replicate_bits(color[c % channels], 5, 8);
        const auto shade = [&](int change) { return Rgba8(glm::clamp(base + change, 0, 255), 255); };
        const auto [small, large] = spreads[spread];
        palette = {shade(-large), shade(-small), shade(small), shade(large)};
    }
    return palettes;
}

// Each row of each is a byte, as it is or as its exclusive or with that of the selector before.
std::vector<std::uint32_t> read_etc1s_selectors(BitReader bits, int count) {
    if (bits.read(2) != 0) fail("ETC1S with a global codebook is not supported");
    const bool raw = bits.read(1) != 0;
    const HuffmanCode code = raw ? HuffmanCode() : HuffmanCode::read(bits);
    std::vector<std::uint32_t> selectors(static_cast<std::size_t>(count));
    for (std::size_t i = 0; i < selectors.size(); ++i) {
        const bool coded = !raw && i > 0;
        if (coded) selectors[i] = selectors[i - 1];
        for (int row = 0; row < texel_block_side; ++row) {
            selectors[i] ^= std::uint32_t(coded ? code.decode(bits) : bits.read(8)) << 8 * row;
        }
    }
    if (bits.overran()) fail("the file is cut short");
    return selectors;
}

// Where a block's palette comes from.
enum class Prediction { left, above, above_left, change };

// Gives the predictions of one 2x2 group of blocks after another, as two bits for each block.
class PredictionStream {
public:
    int next(const HuffmanCode& code, BitReader& bits) {
        constexpr int run_symbol = 256;
        if (run_ == 0) {
            const int symbol = code.decode(bits);
            if (symbol != run_symbol) return last_ = symbol;
            run_ = shortest_etc1s_run + read_grouped_number(bits, 4);
        }
        --run_;
        return last_;
    }

private:
    int last_ = 0;
    std::int64_t run_ = 0;
};

// Gives one block's selector after another. A symbol is a selector, a place in a history of recent ones, or the start
// of a run of the history's first.
class SelectorStream {
public:
    SelectorStream(int selectors, int history)
        : selectors_(selectors), history_(std::size_t(history)), oldest_(history_.size() / 2) {}

    int next(const HuffmanCode& code, const HuffmanCode& run_code, BitReader& bits) {
        if (run_ == 0) {
            const int symbol = code.decode(bits);
            if (symbol < selectors_) return remember(symbol);
            if (const auto place = std::size_t(symbol - selectors_); place != history_.size()) return recall(place);
            constexpr int long_run = 63;
            const int length = run_code.decode(bits);
            run_ = shortest_etc1s_run + (length == long_run ? read_grouped_number(bits, 7) : length);
        }
        --run_;
        return recall(0);
    }

private:
    // New ones take turns in the back half.
    int remember(int selector) {
        if (history_.empty()) return selector;
        history_[oldest_] = selector;
        if (++oldest_ == history_.size()) oldest_ = history_.size() / 2;
        return selector;
    }

    // One that is used moves half way to the front.
    int recall(std::size_t place) {
        require_etc1s(place < history_.size());
        std::swap(history_[place], history_[place / 2]);
        return history_[place / 2];
    }

    int selectors_;
    std::vector<int> history_;
    std::size_t oldest_;
    std::int64_t run_ = 0;
};

}  // namespace

Etc1sCodebooks::Etc1sCodebooks(const Sections& sections)
    : palettes_(read_etc1s_palettes(BitReader(sections.palettes), sections.palette_count)),
      selectors_(read_etc1s_selectors(BitReader(sections.selectors), sections.selector_count)) {
    require_etc1s(!palettes_.empty() && !selectors_.empty());
    BitReader bits(sections.tables);
    for (HuffmanCode* code : {&prediction_code_, &palette_code_, &selector_code_, &run_code_}) {
        *code = HuffmanCode::read(bits);
    }
    history_size_ = bits.read(13);
}

std::vector<Etc1sCodebooks::Block> Etc1sCodebooks::read_slice(ivec2 blocks, std::string_view slice) const {
    BitReader bits(slice);
    PredictionStream predictions;
    SelectorStream selectors(int(selectors_.size()), history_size_);
    std::vector<int> groups(std::size_t(blocks.x + 1) / 2);
    std::vector<Block> result;  // grown as it is read, since runs let a short slice claim any size
    const auto palette_back = [&](int count) { return result[result.size() - std::size_t(count)].palette; };
    int palette = 0;
    for (int y = 0; y < blocks.y; ++y) {
        for (int x = 0; x < blocks.x; ++x) {
            int& group = groups[x / 2];
            if (x % 2 == 0 && y % 2 == 0) group = predictions.next(prediction_code_, bits);
            switch (Prediction(group >> (4 * (y % 2) + 2 * (x % 2)) & 3)) {
                case Prediction::left: require_etc1s(x > 0); break;
                case Prediction::above:
                    require_etc1s(y > 0);
                    palette = palette_back(blocks.x);
                    break;
                case Prediction::above_left:
                    require_etc1s(x > 0 && y > 0);
                    palette = palette_back(blocks.x + 1);
                    break;
                case Prediction::change: palette = (palette + palette_code_.decode(bits)) % int(palettes_.size());
            }
            result.push_back({std::uint16_t(palette), std::uint16_t(selectors.next(selector_code_, run_code_, bits))});
        }
    }
    return result;
}

Image8 Etc1sCodebooks::decode(ivec2 size, std::string_view color_slice, std::string_view alpha_slice) const {
    const std::vector<Block> colors = read_slice(count_blocks(size), color_slice);
    const auto alphas = alpha_slice.empty() ? std::vector<Block>() : read_slice(count_blocks(size), alpha_slice);
    const auto texel = [&](Block block, int i) {
        return palettes_[block.palette][selectors_[block.selector] >> 2 * i & 3];
    };
    return assemble_blocks(size, [&](std::size_t index) {
        TexelBlock block;
        for (int i = 0; i < block_texels; ++i) {
            block[i] = texel(colors[index], i);
            if (!alphas.empty()) block[i].a = texel(alphas[index], i).g;
        }
        return block;
    });
}

}  // namespace burnish
