#include <fmt/format.h>
#include <gmock/gmock.h>

#include <filesystem>

#include "app/program.h"

namespace meander {
namespace {

using Words = std::vector<std::string>;
using testing::HasSubstr;

/// The pattern once for each i below `count`, with {0} as i and {1} as i + 1.
std::string numbered(std::string_view pattern, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) {
        text += fmt::format(fmt::runtime(pattern), i, i + 1);
    }
    return text;
}

std::string nested(int depth) {
    return "x'=" + std::string(depth, '(') + "1" + std::string(depth, ')');
}

/// Runs the programs with 1 GB of address space, which counts all that a cap on data would.
class UnderAMemoryCap : public testing::Test {
protected:
    void SetUp() override {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
        GTEST_SKIP() << "A sanitizer reserves terabytes of address space.";
#endif
    }

    [[nodiscard]] static Finished run(const std::string& program, Words words) {
        words.insert(words.begin(), {"--as=1024000000", program});
        return runProgram("/usr/bin/prlimit", words);
    }

    /// Of a model and flags, through each program.
    void expectEnd(Words words, int status, const std::string& message) const {
        SCOPED_TRACE(words[0]);
        const auto expect = [&](const Finished& finished) {
            EXPECT_EQ(finished.status, status);
            EXPECT_THAT(finished.errors, HasSubstr(message));
        };
#ifdef MEANDER_PATH
        Words exporting = words;
        exporting.insert(exporting.end(), {"--export", folder.path("out.csv")});
        expect(run(MEANDER_PATH, exporting));
#endif
        words.insert(words.begin(), "solve");
        expect(run(MEANDER_CLI_PATH, words));
    }

    static void expectDataRefused(const std::string& file, const std::string& message) {
        const Finished finished = run(MEANDER_CLI_PATH, {"fit", "logistic", file, "--free", "r"});
        EXPECT_EQ(finished.status, 2);
        EXPECT_THAT(finished.errors, HasSubstr(message));
    }

    /// Zeros that take no room on the disk.
    [[nodiscard]] std::string sparse(const std::string& name, std::uintmax_t size) const {
        std::filesystem::resize_file(folder.write(name, ""), size);
        return folder.path(name);
    }

    ScratchFolder folder;
};

TEST_F(UnderAMemoryCap, AFileThatIsTooLargeIsRefused) {
    expectEnd({sparse("a.model", (1U << 20U) + 1)}, 2, "limit of 1 MB");
    expectEnd({sparse("a.ode", (1U << 20U) + 1)}, 2, "limit of 1 MB");
    expectEnd({sparse("a.xml", 50'000'001)}, 2, "limit of 50 MB");
    expectEnd({sparse("a.meander", 400'000'001)}, 2, "limit of 400 MB");
    expectDataRefused(sparse("a.csv", 200'000'001), "limit of 200 MB");
}

TEST_F(UnderAMemoryCap, TheLargestFilesAreRead) {
    std::string text = "x'=1\n#";
    text.resize(1U << 20U, '.');
    expectEnd({folder.write("a.model", text)}, 0, "");
    expectEnd({sparse("a.xml", 50'000'000)}, 2, "bytes that are not text");
    expectDataRefused(sparse("a.csv", 200'000'000), "binary or damaged");
    EXPECT_THAT(run(MEANDER_CLI_PATH, {"solve", sparse("a.meander", 400'000'000)}).errors,
                HasSubstr("damaged"));
}

TEST_F(UnderAMemoryCap, AModelThatIsTooLargeIsRefused) {
    for (const std::string name : {"a.model", "a.ode"}) {
        expectEnd({folder.write(name, numbered("x{0}'=1\n", 2001))}, 2, "limit of 2,000 variables");
        expectEnd({folder.write(name, nested(201))}, 2, "limit of 200");
    }
    const std::string tree = numbered("f{0}(u)=f{1}(sin(u))+f{1}(cos(u))\n", 40);
    expectEnd({folder.write("a.model", tree + "f40(u)=u\nx'=f0(x)")}, 2, "limit of 2 million");
    expectEnd({"logistic", "--until", "10.01", "--method", "euler", "--dt", "1e-9"}, 2,
              "the limit is 1e10 steps");
}

TEST_F(UnderAMemoryCap, TheLargestModelsAreSolved) {
    expectEnd({folder.write("a.model", numbered("x{0}'=1\n", 2000))}, 0, "");
    expectEnd({folder.write("a.model", nested(200))}, 0, "");
}

TEST_F(UnderAMemoryCap, OrdinaryWorkRuns) {
    for (const Words& words :
         std::vector<Words>{{"sweep", "logistic", "--vary", "r=0.1:1:50", "--vary", "X=1:9:50"},
                            {"solve", "robertson"},
                            {"equilibria", "lorenz"},
                            {"nullclines", "holling-tanner"},
                            {"cycle", "van-der-pol"},
                            {"convergence", "logistic"},
                            {"accuracy", "logistic"},
                            {"reduce", "logistic"},
                            {"bifurcation", "logistic", "--vary", "r=-1:1"},
                            {"fit", "exponential", "--free", "r"}}) {
        const Finished finished = run(MEANDER_CLI_PATH, words);
        EXPECT_EQ(finished.status, 0) << words[0] << ": " << finished.errors;
    }
#ifdef MEANDER_PATH
    for (const char* view : {"window", "sweep", "bifurcation"}) {
        const Finished finished =
            run(MEANDER_PATH, {"holling-tanner", "--view", view, "--export", folder.path("a.png")});
        EXPECT_EQ(finished.status, 0) << view << ": " << finished.errors;
    }
#endif
}

}  // namespace
}  // namespace meander
