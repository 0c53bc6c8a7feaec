// whole_header FOLDER: a C++17 program written against release 1.0, which uses all of its public header. It must go on
// compiling and passing as it is.
#include <atomic>
#include <burnish/burnish.hpp>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace {

namespace fs = std::filesystem;
using burnish::Bitmap;
using burnish::Session;
using burnish::SessionOptions;

static_assert(__cplusplus == 201703L);
static_assert(std::is_nothrow_move_constructible_v<Session> && std::is_nothrow_move_assignable_v<Session>);
static_assert(std::is_same_v<decltype(Bitmap<float>::rgba), std::vector<float>>);
static_assert(std::is_same_v<decltype(SessionOptions::confine), fs::path>);
static_assert(std::is_same_v<decltype(SessionOptions::on_warning), std::function<void(const std::string&)>>);

void require(bool holds, const std::string& promise) {
    if (!holds) throw std::logic_error("this does not hold: " + promise);
}

std::string error_of(const std::function<void()>& call) {
    try {
        call();
    } catch (const std::runtime_error& error) {
        return error.what();
    }
    return "";
}

// A quarter of the picture is covered: the top left one. It glows half red and reflects nothing.
void write_card(const fs::path& folder) {
    std::ofstream(folder / "card.obj")
        << "mtllib card.mtl\nusemtl glow\nv -9 0 0\nv 0 0 0\nv 0 9 0\nv -9 9 0\nf 1 2 3 4\n";
    std::ofstream(folder / "card.mtl") << "newmtl glow\nKd 0 0 0\nKe 0.5 0 0\n";
}

void check_pictures(Session& session, const fs::path& folder) {
    write_card(folder);
    session.load((folder / "card.obj").string());
    for (const auto& [option, value] : {std::pair("size", "8x6"),
                                        {"env", "none"},
                                        {"background", "none"},
                                        {"orbit", "0,0,4"},
                                        {"use_target", "on"},
                                        {"target", "0,0,0"},
                                        {"ground", "off"},
                                        {"ao", "off"},
                                        {"bloom", "off"},
                                        {"tonemap", "none"},
                                        {"dither", "off"},
                                        {"exposure", "-1"}}) {
        session.set(option, value);
    }
    const Bitmap<float> linear = session.render_linear();
    const auto [width, height, rgba] = session.render();
    require(width == 8 && height == 6 && rgba.size() == 4 * 8 * 6,
            "a picture has four channels and the size asked for");
    require(linear.width == 8 && linear.height == 6 && linear.rgba.size() == rgba.size(), "so has a linear one");
    require(rgba[3] == 255 && rgba[4 * 7 + 3] == 0 && rgba[4 * 8 * 5 + 3] == 0, "rows run from the top left");
    require(std::abs(linear.rgba[0] - 0.5F) < 1e-3F && linear.rgba[1] == 0, "linear light comes before exposure");
    require(rgba[0] == 137 && rgba[1] == 0, "a picture is exposed, and in sRGB");

    for (const char* name : {"a.png", "a.jpg", "a.exr", "a.hdr"}) {
        session.render_to(folder / name);
        require(fs::file_size(folder / name) > 0, std::string("render_to() writes ") + name);
    }

    std::as_const(session).save(folder / "saved.json");
    require(!error_of([&] { session.set("msaa", "3"); }).empty(), "a bad value throws");
    require(error_of([&] { session.load("absent.glb"); }).find("absent.glb") != std::string::npos,
            "errors name the file");
    const std::vector<std::uint8_t> after_failures = session.render().rgba;
    require(after_failures == rgba, "what fails changes nothing");

    Session moved(std::move(session));
    session = Session();
    session.load((folder / "saved.json").string());
    require(session.render().rgba == rgba && moved.render().rgba == rgba, "a saved or moved session draws the same");
}

void check_baking(const Session& session, const fs::path& folder) {
    session.bake("white", folder / "default");
    session.bake("white", folder / "small", 16);
    session.bake("white", folder / "other", 16, "dds");
    require(fs::file_size(folder / "default/sky.ktx2") > 6 * 256 * 256 * 8, "a bake is 256 wide by default");
    require(fs::file_size(folder / "small/sky.ktx2") < 6 * 32 * 32 * 8, "bake() takes a size");
    require(fs::exists(folder / "other/sky.dds") && fs::exists(folder / "other/manifest.json"), "and a format");
}

void check_options(const fs::path& folder) {
    fs::create_directory(folder / "inside");
    std::ofstream(folder / "inside/bare.obj") << "mtllib absent.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    std::atomic<int> warnings = 0;
    Session session(SessionOptions{folder / "inside", [&](const std::string&) { ++warnings; }});
    session.load((folder / "inside/bare.obj").string());
    require(warnings > 0, "warnings reach the callback");
    require(!error_of([&] { session.load((folder / "card.obj").string()); }).empty(), "reading is confined");
    session.load("cube");
    session.set("material", "cube=gold");
}

}  // namespace

int main(int argc, char** argv) {
    try {
        if (argc != 2) throw std::runtime_error("usage: whole_header FOLDER");
        const fs::path folder = fs::absolute(argv[1]);
        require(fs::is_empty(folder), "the folder starts empty");
        Session session;
        check_pictures(session, folder);
        check_baking(session, folder);
        check_options(folder);
    } catch (const std::exception& error) {
        std::cerr << error.what() << "\n";
        return 1;
    }
}
