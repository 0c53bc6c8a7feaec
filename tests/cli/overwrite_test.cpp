#include <map>

#include "cli/program.hpp"
#include "image/codecs.hpp"

namespace burnish {
namespace {

using Words = std::vector<std::string>;

// A file of each kind that a job reads, most with a name that a picture could have.
class Overwriting : public ProgramTest {
protected:
    Overwriting() {
        for (const char* name : {"chair_0001.png", "planks/planks_albedo.png"}) {
            write_image(scratch / name, Image8({2, 2}, {200, 40, 40, 255}));
        }
        write_image(scratch / "sky.hdr", Image({8, 4}, vec4(1)));
        scratch.write("chair.mtl", "newmtl m\nmap_Kd chair_0001.png\n");
        scratch.write("chair.obj", "mtllib chair.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
        scratch.write("scene.json", R"({"version": 1, "inputs": ["cube"], "settings": {"env": "sky.hdr"}})");
        scratch.write("mine.glsl", "// a BRDF");
        create_symlink("chair_0001.png", scratch / "link.png");
        create_hard_link(scratch / "chair.mtl", scratch / "hard.png");
        create_symlink("mine.glsl", scratch / "brdf.png");
        create_directory_symlink(".", scratch / "here");
    }

    std::map<Path, std::string> files() const {
        std::map<Path, std::string> found;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(scratch.path())) {
            if (entry.is_regular_file()) found[entry.path()] = read_file(entry.path());
        }
        return found;
    }

    void expect_refusal(const Words& words, const std::string& cause = "would overwrite an input") const {
        const auto before = files();
        const Outcome outcome = burnish(words);
        EXPECT_EQ(outcome.status, 1) << testing::PrintToString(words);
        EXPECT_THAT(outcome.out + outcome.err, testing::HasSubstr(cause)) << testing::PrintToString(words);
        EXPECT_TRUE(files() == before) << testing::PrintToString(words);
    }

    static std::vector<Words> destructive_jobs() {
        return {{"chair.obj", "-o", "chair_0001.png"},
                {"chair.obj", "-o", "here/planks/../chair_0001.png"},
                {"chair.obj", "-o", "missing/../link.png"},
                {"chair.obj", "-o", "hard.png"},
                {"chair.obj", "--turntable", "3", "-o", "chair.png"},
                {"scene.json", "-o", "sky.hdr"},
                {"planks", "-o", "planks/planks_albedo.png"},
                {"cube", "--material", "planks/", "-o", "planks/planks_albedo.png"},
                {"cube", "--brdf-file", "mine.glsl", "-o", "brdf.png"},
                {"cube", "--env", "white", "--sheet", "material=clay,planks/", "-o", "planks/planks_albedo.png"}};
    }
};

TEST_F(Overwriting, RenderRefusesWhateverTheJobRead) {
    for (Words words : destructive_jobs()) {
        words.insert(words.begin(), {"render", "--size", "4x4", "--bounce", "off"});
        expect_refusal(words);
    }
}

TEST_F(Overwriting, ABatchNeitherSkipsNorReplacesAnInput) {
    create_symlink("jobs.jsonl", scratch / "jobs.png");
    std::vector<Words> jobs = destructive_jobs();
    jobs.push_back({"cube", "-o", "jobs.png"});
    for (const Words& words : jobs) {
        std::string line;
        for (const std::string& word : words) line += fmt::format(R"({}"{}")", line.empty() ? "[" : ",", word);
        scratch.write("jobs.jsonl", line + "]");
        expect_refusal({"batch", "jobs.jsonl", "--size", "4x4"});
    }
    expect_refusal({"batch", "jobs.jsonl", "--force"});
}

TEST_F(Overwriting, AnEarlierOutputIsSkippedOrReplaced) {
    scratch.write("jobs.jsonl", R"({"input": "chair.obj", "output": "a.exr", "quality": "reference", "samples": 1})");
    const Words batch{"batch", "jobs.jsonl", "--size", "4x4", "--env", "sky.hdr"};
    ASSERT_THAT(burnish(batch), ended_with(0, "1 done"));
    ASSERT_THAT(burnish({"batch", "jobs.jsonl", "--size", "4x4", "--env", "sky.hdr", "--force"}),
                ended_with(0, "1 done"));

    // Where outputs can be tagged, a finished job reads nothing, and so does not notice that its panorama is broken.
    tag_file(scratch / "mine.glsl", "probe");
    if (has_tag(scratch / "mine.glsl", "probe")) scratch.write("sky.hdr", "broken");
    EXPECT_THAT(burnish(batch), ended_with(0, "1 skipped"));

    scratch.write("a.exr", "untagged");
    remove(scratch / "chair.obj");
    EXPECT_THAT(burnish(batch), ended_with(0, "1 skipped"));
}

TEST_F(Overwriting, CompareKeepsBothPictures) {
    expect_refusal({"compare", "chair_0001.png", "planks/planks_albedo.png", "-o", "link.png"});
    expect_refusal({"compare", "chair_0001.png", "planks/planks_albedo.png", "-o", "here/planks/planks_albedo.png"});
}

TEST_F(Overwriting, ABakeKeepsItsPanoramaAndOthersManifests) {
    for (const char* foreign : {R"({"name": "Shop", "version": 1})", "[]", "not JSON", ""}) {
        scratch.write("site/manifest.json", foreign);
        expect_refusal({"bake", "white", "--size", "16", "-o", "site"}, "not the manifest of an earlier bake");
    }
    const Words bake{"bake", "sky.hdr", "--size", "16", "--format", "hdr", "-o", "maps"};
    ASSERT_THAT(burnish(bake), succeeded());
    ASSERT_THAT(burnish(bake), succeeded());
    remove(scratch / "maps/brdf.hdr");
    create_symlink("../sky.hdr", scratch / "maps/brdf.hdr");
    expect_refusal(bake);
}

}  // namespace
}  // namespace burnish
