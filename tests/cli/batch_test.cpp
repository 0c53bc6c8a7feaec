#include <csignal>
#include <nlohmann/json.hpp>
#include <thread>

#include "cli/commands/batch_line.hpp"
#include "cli/program.hpp"
#include "core/text.hpp"
#include "image/codecs.hpp"

namespace burnish {
namespace {

using testing::ElementsAre;

class BatchCommand : public ProgramTest {
protected:
    void write_jobs(int count) const {
        std::string jobs;
        for (int i = 0; i < count; ++i) {
            jobs += fmt::format(
                R"({{"input": "{}", "output": "out/{}.png", "size": "16x12", "env": "{}", "orbit": [{}, 20]}})"
                "\n",
                i % 2 == 0 ? "cube" : "cone", i, i % 3 == 0 ? "softbox" : "white", 7 * i);
        }
        scratch.write("jobs.jsonl", jobs);
    }

    // Empties the folder, and gives each file's name and bytes.
    std::map<std::string, std::string> take_outputs() const {
        std::map<std::string, std::string> files;
        for (const auto& entry : std::filesystem::directory_iterator(scratch / "out")) {
            files[entry.path().filename()] = read_file(entry.path());
        }
        remove_all(scratch / "out");
        return files;
    }

    static std::vector<std::string> reported(const Outcome& outcome, const std::string& key) {
        std::vector<std::string> values;
        for (const std::string_view line : split(trim(outcome.out), '\n'))
            values.push_back(nlohmann::json::parse(line).value(key, ""));
        return values;
    }
};

TEST(BatchLine, TakesOptionsInAnyNaturalForm) {
    const auto words = [](const char* line) { return join(job_words(JsonValue::parse(line, {})), " "); };
    EXPECT_EQ(
        words(R"({"inputs": ["-a.glb", "cube"], "size": [64, 48], "env_rotation": -9.5, "--bloom": false, "id": {}})"),
        "--bloom off --env-rotation -9.5 --size 64,48 -- -a.glb cube");
    EXPECT_EQ(words(R"({"material": ["iron", "A=gold"], "set": {"ao": true}, "settings": {"fov": 20}, "env": null})"),
              "--material iron --material A=gold --set ao=on --fov 20");
    EXPECT_EQ(words(R"({"args": ["--msaa", 2], "sheet": {"orbit": [[0, 0], [90, 0]]}})"),
              "--msaa 2 --sheet orbit=0,0;90,0;");
    EXPECT_EQ(words(R"(["render", "cube", "-o", "a.png"])"), "cube -o a.png");
}

TEST_F(BatchCommand, GoesOnPastBadJobsAndSkipsFinishedOnes) {
    scratch.write("jobs.jsonl", R"(# thumbnails
{"id": "first", "input": "cube", "output": "a.png"}
{"input": "absent.glb", "output": "b.png"}

{"input": "cube" "output": "c.png"}
{"input": "cube", "output": "d.png", "exposur": 1}
{"input": "cone", "output": "./a.png"}
{"input": "cone", "output": "e.png", "size": "4x4", "turntable": 2}
)");
    const std::vector<std::string> command = {"batch", "jobs.jsonl", "--size", "8x6", "--env", "white"};
    const Outcome first = burnish(command);
    EXPECT_THAT(first, ended_with(1, "2 done, 0 skipped, 4 failed"));
    EXPECT_EQ(reported(first, "id").front(), "first");
    EXPECT_THAT(reported(first, "error"),
                ElementsAre("", testing::HasSubstr("absent.glb"), testing::HasSubstr("jobs.jsonl:5:18"),
                            testing::HasSubstr("did you mean"), testing::HasSubstr("line 2 writes this too"), ""));
    EXPECT_EQ(read_image(scratch / "a.png").size(), ivec2(8, 6));
    EXPECT_EQ(read_image(scratch / "e_0001.png").size(), ivec2(4, 4));

    scratch.write("a.png", "finished");
    remove(scratch / "e_0001.png");
    EXPECT_THAT(reported(burnish(command), "status"),
                ElementsAre("skipped", "failed", "failed", "failed", "failed", "done"));
    EXPECT_EQ(read_file(scratch / "a.png"), "finished");
    EXPECT_TRUE(path_exists(scratch / "e_0001.png"));
}

TEST_F(BatchCommand, ShardsTogetherEqualTheWhole) {
    write_jobs(5);
    ASSERT_THAT(burnish({"batch", "jobs.jsonl"}), succeeded());
    const auto whole = take_outputs();
    ASSERT_EQ(whole.size(), 5);

    EXPECT_THAT(burnish({"batch", "jobs.jsonl", "--shard", "0/2"}), ended_with(0, "2 done, 0 skipped"));
    EXPECT_THAT(burnish({"batch", "jobs.jsonl", "--shard", "1/2"}), ended_with(0, "3 done, 0 skipped"));
    EXPECT_TRUE(take_outputs() == whole);

    // The recipe of docs/batch.md.
    const Outcome parallel = run({"PARALLEL_HOME=.", "parallel", "-q", program_path(), "batch", "jobs.jsonl", "--shard",
                                  "{}/3", ":::", "1", "2", "3"});
    EXPECT_THAT(reported(parallel, "status"), ElementsAre("done", "done", "done", "done", "done"));
    EXPECT_TRUE(take_outputs() == whole);
    EXPECT_THAT(burnish({"batch", "jobs.jsonl", "--shard", "3/2"}), ended_with(2, "shard"));
}

TEST_F(BatchCommand, AFileBelongsToTheFirstLineWhicheverShardHasIt) {
    create_directory_symlink(".", scratch / "here");
    scratch.write("jobs.jsonl", R"({"input": "cube", "output": "a.exr"}
["cone", "-ohere/a.exr"]
{"input": "cube", "output": "b.exr", "turntable": 2}
["cone", "--output=b_0001.exr"]
{"input": "cube", "output": "c_0001.exr"}
{"input": "cone", "output": "c.exr", "turntable": 2}
{"input": "cube", "output": "d.exr", "exposur": 1}
{"input": "cone", "output": "d.exr"})");
    const Outcome even = burnish({"batch", "jobs.jsonl", "--shard", "2/2", "--size", "2x2", "--env", "white",
                                  "--quality", "reference", "--samples", "1"});
    EXPECT_THAT(reported(even, "error"),
                ElementsAre(testing::HasSubstr("line 1 writes this too"), testing::HasSubstr("line 3 writes this too"),
                            testing::HasSubstr("line 5 writes this too"), ""));
}

TEST_F(BatchCommand, AKilledRunLeavesOnlyWholePictures) {
    write_jobs(10'000);
    const pid_t child = start({program_path(), "batch", "jobs.jsonl"});
    siginfo_t ended{};
    while (!path_exists(scratch / "out/2.png") && ended.si_pid == 0) {
        waitid(P_PID, child, &ended, WEXITED | WNOHANG | WNOWAIT);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    kill(child, SIGKILL);
    ASSERT_EQ(finish(child).status, -1);
    for (const auto& entry : std::filesystem::directory_iterator(scratch / "out")) {
        EXPECT_EQ(entry.path().extension(), ".png");
        EXPECT_EQ(read_image(entry.path()).size(), ivec2(16, 12));
    }
}

TEST_F(BatchCommand, AJobMayNarrowItsConfinementButNotWidenIt) {
    write_image(scratch / "uploads/a/sky.hdr", Image({8, 4}, vec4(1)));
    scratch.write("uploads/b/scene.json", R"({"version": 1, "inputs": ["cube"], "settings": {"env": "../a/sky.hdr"}})");
    scratch.write("jobs.jsonl", R"({"input": "uploads/b/scene.json", "output": "1.png"}
{"input": "uploads/b/scene.json", "output": "2.png", "confine": "uploads/b"}
{"input": "cube", "output": "3.png", "confine": "."})");
    const Outcome outcome = burnish({"batch", "jobs.jsonl", "--size", "4x4", "--confine", "uploads"});
    EXPECT_THAT(reported(outcome, "error"),
                ElementsAre("", testing::HasSubstr("confined"), testing::HasSubstr("confined")));
}

}  // namespace
}  // namespace burnish
