#include "image/codecs.hpp"
#include "support/paths.hpp"
#include "support/scratch.hpp"
#include "workspace/workspace.hpp"

// These know no right answer. They make a change to what users see first a deliberate one.
namespace burnish {
namespace {

constexpr int block_side = 3;
constexpr float mean_limit = 1;  // drivers may round and dither to the next level
// They may also place a straight edge one sample in four further, in a row of a block's pixels.
constexpr float largest_limit = 255.0F / 4 / block_side;

// Of each block, in its worst channel.
std::vector<float> block_differences(const Image8& a, const Image8& b) {
    std::vector<float> differences;
    for (int top = 0; top + block_side <= a.height; top += block_side) {
        for (int left = 0; left + block_side <= a.width; left += block_side) {
            vec4 sum(0);
            for (int y = top; y < top + block_side; ++y) {
                for (int x = left; x < left + block_side; ++x) sum += vec4(a.at(x, y)) - vec4(b.at(x, y));
            }
            sum = glm::abs(sum) / float(block_side * block_side);
            differences.push_back(std::max({sum.r, sum.g, sum.b, sum.a}));
        }
    }
    return differences;
}

// A picture that differs is left in the working folder, to be looked at and, if it is right, stored.
void expect_as_stored(Workspace& workspace, const std::string& name, Request request) {
    request.options.push_back({"lod", "off"});  // each release of meshoptimizer simplifies in its own way
    const Image8 picture = workspace.render_picture(workspace.compose(workspace.open(request)));
    const Path file = source_folder() / "tests/workspace/stored" / (name + ".png");
    const Image8 stored = decode_texture(read_file(file), file, Encoding::srgb);
    ASSERT_EQ(picture.size(), stored.size());
    float mean = 0;
    const std::vector<float> differences = block_differences(picture, stored);
    for (const float difference : differences) mean += difference / float(differences.size());
    const float largest = std::ranges::max(differences);
    if (mean <= mean_limit && largest <= largest_limit) return;
    const Path drawn = std::filesystem::absolute(file.filename());
    write_image(drawn, picture);
    ADD_FAILURE() << drawn << " differs from " << file << " by " << mean << " levels, and at most " << largest;
}

TEST(StoredPictures, TheGallery) {
    Workspace workspace;
    expect_as_stored(workspace, "gallery", {{"gallery"}, {{"size", "240x135"}}});
}

TEST(StoredPictures, TheLooks) {
    Workspace workspace;
    for (const std::string look : {"white", "studio", "dark", "outdoor"})
        expect_as_stored(workspace, look, {{"cone"}, {{"look", look}, {"material", "copper"}, {"size", "96x72"}}});
}

TEST(StoredPictures, TheDebugViews) {
    Workspace workspace;
    for (const std::string view : {"irradiance", "prefiltered", "normal", "roughness", "occlusion", "direct"})
        expect_as_stored(workspace, view, {{"gallery"}, {{"view", view}, {"size", "96x54"}}});
    expect_as_stored(workspace, "bloom", {{"gallery"}, {{"view", "bloom"}, {"exposure", "3"}, {"size", "96x54"}}});
}

}  // namespace
}  // namespace burnish
