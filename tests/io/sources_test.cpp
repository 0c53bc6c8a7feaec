#include "io/sources/sources.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "io/models/references.hpp"
#include "io/sources/load_context.hpp"
#include "io/sources/zip.hpp"
#include "support/scratch.hpp"
#include "support/zip_files.hpp"

namespace burnish {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> zip_member_names(const std::vector<ZipEntry>& entries) {
    const std::string bytes = zip_bytes(entries);
    const Zip zip = Zip::from_bytes(bytes);
    std::vector<std::string> names(zip.members().size());
    std::ranges::transform(zip.members(), names.begin(), &Zip::Member::name);
    return names;
}

auto reading_zip_of(const ZipEntry& entry) {
    return [bytes = zip_bytes({entry})] {
        const Zip zip = Zip::from_bytes(bytes);
        zip.read(zip.members().at(0));
    };
}

TEST(Zips, TidyTheirNames) {
    EXPECT_THAT(
        zip_member_names(
            {{"a\\b.obj"}, {"./c//d.png"}, {"/etc/e"}, {"f/"}, {"__MACOSX/a/._b.obj"}, {"../g"}, {"h\\..\\..\\i"}}),
        ElementsAre("a/b.obj", "c/d.png", "etc/e"));
}

TEST(Zips, ReadNamesInLegacyCodePages) {
    EXPECT_THAT(zip_member_names({{"Gr\x94\xe1"
                                   "e.png"},
                                  {"B\x84r.png"}}),
                ElementsAre("Bär.png", "Größe.png"));
    // The second byte of 表 is a backslash.
    EXPECT_THAT(zip_member_names({{"tex\\\x95\x5c.png"}, {"naïve.png"}}), ElementsAre("naïve.png", "tex/表.png"));
}

TEST(Zips, AreRefusedForLyingAboutSizes) {
    const std::string zeros(1 << 20, '\0');
    EXPECT_THAT(reading_zip_of({"a", zeros, true, 100}), fails_with("more than the 100 bytes that it claims"));
    EXPECT_THAT(reading_zip_of({"a", "abc", true, 1000}), fails_with("does not hold the 1000 bytes"));
    EXPECT_THAT(reading_zip_of({"a", "abc", true, 4'000'000'000}), fails_with("packed bytes can hold"));
    EXPECT_THAT(reading_zip_of({"a", "abc", false, 4}), fails_with("packed bytes can hold"));
    EXPECT_THAT(reading_zip_of({"a", zeros, true, {}, 50}), fails_with("more bytes than it holds"));
}

TEST(Zips, AreRefusedPastTheLimits) {
    EXPECT_THAT(reading_zip_of({"a", "", false, {}, 100'001}), fails_with("100001 members is over the limit"));
    EXPECT_NO_THROW(reading_zip_of({"a", "", false, {}, 100'000})());

    std::string noise(4 << 20, '\0');  // enough to be the deflated form of 4 GB
    for (std::uint32_t state = 1; char& byte : noise) byte = char((state = state * 1664525 + 1013904223) >> 24);
    const ZipEntry huge{"a", noise, true, 3'000'000'000};
    EXPECT_THAT([&] { zip_member_names({huge, huge, huge}); }, fails_with("the limit of 8 GB"));
}

TEST(Zips, GiveBackWhatWasPutIn) {
    EXPECT_TRUE(rc::check([](const std::map<unsigned, std::string>& files, bool deflated, std::uint8_t repeats) {
        std::vector<ZipEntry> entries;
        entries.reserve(files.size());
        for (const auto& [number, text] : files) {
            entries.push_back(
                {fmt::format("{}/{}", number % 3, number), join(std::vector(repeats, text), ""), deflated});
        }
        const std::string bytes = zip_bytes(entries);
        const Zip zip = Zip::from_bytes(bytes);
        RC_ASSERT(zip.members().size() == entries.size());
        for (const ZipEntry& entry : entries) RC_ASSERT(zip.read(*zip.find(entry.name)) == entry.contents);
    }));
}

TEST(Zips, NeverGiveWrongBytesOrNamesThatLeadOutWhenDamaged) {
    const std::string text(500, 'x');
    const std::string whole = zip_bytes({{"aa/b.obj", text}, {"c.png", text, false}});
    EXPECT_TRUE(rc::check([&](const std::vector<std::pair<std::uint16_t, char>>& changes) {
        for (const auto& [place, byte] : changes) {
            std::string bytes = whole;
            bytes[place % bytes.size()] = byte;
            try {
                const Zip zip = Zip::from_bytes(bytes);
                for (const Zip::Member& member : zip.members()) {
                    RC_ASSERT(Path(member.name).is_relative() && Path(member.name).lexically_normal() == member.name);
                    RC_ASSERT(zip.read(member) == text);
                }
            } catch (const Error&) {
                continue;
            }
        }
    }));
}

class Sources : public testing::Test {
protected:
    Scratch scratch;
    Path zip = scratch.write(
        "chair.zip",
        zip_bytes({{"source/inner.zip", zip_bytes({{"chair.obj", "v"}, {"third.zip", zip_bytes({{"x"}})}})},
                   {"textures/Wood.png", "wood"},
                   {"textures-old", "old"}}));
};

TEST_F(Sources, TakeAZipForAFolder) {
    EXPECT_THAT(list_source(zip), ElementsAre(zip / "source", zip / "textures", zip / "textures-old"));
    EXPECT_TRUE(is_source_folder(zip / "source/inner.zip"));
    EXPECT_FALSE(is_source_folder(zip / "textures-old"));
    EXPECT_EQ(read_source(zip / "source/inner.zip/chair.obj"), "v");
    EXPECT_EQ(source_size(zip / "textures/Wood.png"), 4);
    EXPECT_THAT([&] { read_source(zip / "source/inner.zip/third.zip/x"); }, fails_with("only two deep"));
    EXPECT_THAT([&] { read_source(zip / "none"); }, fails_with("chair.zip/none: no such file in the archive"));
}

TEST_F(Sources, SeeAZipThatIsWrittenAgain) {
    EXPECT_EQ(read_source(zip / "textures-old"), "old");
    scratch.write("chair.zip", zip_bytes({{"textures-old", "newer"}}));
    EXPECT_EQ(read_source(zip / "textures-old"), "newer");
}

TEST_F(Sources, ReportAndConfineTheZipOnDisk) {
    std::vector<Path> opened;
    LoadContext context{.confine = scratch.path(), .on_open = [&](const Path& file) { opened.push_back(file); }};
    EXPECT_EQ(context.read(zip / "source/inner.zip/chair.obj"), "v");
    EXPECT_THAT(opened, ElementsAre(zip));
    context.confine = scratch.write("other/file", "").parent_path();
    EXPECT_THAT([&] { context.read(zip / "textures-old"); }, fails_with("confined"));
    EXPECT_THAT([&] { context.read(zip / "../other/file"); }, fails_with("confined"));
}

TEST_F(Sources, FindTexturesInTheOuterZipButNotOutsideIt) {
    const Path folder = zip / "source/inner.zip";
    EXPECT_EQ(find_referenced_file(folder, "C:\\art\\wood.PNG"), zip / "textures/Wood.png");
    EXPECT_EQ(find_referenced_file(folder, "../../textures/Wood.png"), zip / "textures/Wood.png");
    const Path secret = scratch.write("secret.png", "");
    for (const std::string& reference : {secret.string(), std::string("../../../secret.png")}) {
        EXPECT_FALSE(source_exists(find_referenced_file(folder, reference))) << reference;
    }
}

TEST_F(Sources, FindATextureInAnotherUnicodeForm) {
    const Path decomposed = scratch.write("Ma\u0308use/cafe\u0301.png", "");
    EXPECT_EQ(find_referenced_file(scratch.path(), "m\u00e4use\\CAF\u00c9.png"), decomposed);
}

TEST_F(Sources, FindAConvertedTextureAndSaySo) {
    Warnings warnings;
    for (const char* name : {"old paint.psd", "textures/old_paint.jpg", "textures/old_paint.png", "rust.tga.png",
                             "a.png", "textures/a.jpg"}) {
        scratch.write(name, "");
    }
    const auto find = [&](const char* name) { return find_referenced_file(scratch.path(), name, warnings.monitor()); };
    EXPECT_EQ(find("a.jpg"), scratch / "textures/a.jpg");
    EXPECT_EQ(find("a.mtl"), scratch / "a.mtl");
    EXPECT_EQ(find("old paint.psd"), scratch / "textures/old_paint.png");
    EXPECT_EQ(find("rust.tga"), scratch / "rust.tga.png");
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("'old paint.psd'"), HasSubstr("'rust.tga'")));
}

}  // namespace
}  // namespace burnish
