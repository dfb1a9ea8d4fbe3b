// Runs the examples in the README and under docs/. A block fenced as `model` must be a model, and
// a word after the fence's kind is the name of a file that later examples may use. Every line of
// code that calls one of the programs must succeed, and a block fenced as `output` lists lines that
// the last one printed.
#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "app/program.h"

namespace meander {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

class Examples {
public:
    int count = 0;

    void runPage(const fs::path& page) {
        std::ifstream text(page);
        for (std::string line; std::getline(text, line);) {
            if (line.starts_with("```")) {
                std::string kind;
                std::string name;
                std::istringstream(line.substr(3)) >> kind >> name;
                std::string block;
                while (std::getline(text, line) && !line.starts_with("```")) {
                    block += line + '\n';
                }
                runBlock(kind, name, block);
            } else if (line.starts_with("    ")) {
                runLine(line.substr(4));
            }
        }
    }

private:
    void runBlock(const std::string& kind, const std::string& name, const std::string& block) {
        const std::string file = folder_.write(name.empty() ? "unnamed" : name, block);
        if (kind == "model") {
            runLine("meander-cli describe " + file);
            EXPECT_EQ(last_.errors, "") << block;
            return;
        }
        std::istringstream lines(block);
        for (std::string line; std::getline(lines, line);) {
            if (kind == "output") {
                EXPECT_THAT(last_.out, HasSubstr(line));
            } else {
                runLine(line);
            }
        }
    }

    void runLine(std::string line) {
        line.erase(0, line.starts_with("build/bin/") ? std::string("build/bin/").size() : 0);
        const bool isPattern = line.find("MODEL") != std::string::npos;
        if (isPattern || !(line.starts_with("meander ") || line.starts_with("meander-cli "))) {
            return;
        }
        if (line.starts_with("meander ") && line.find("--export") == std::string::npos) {
            line.insert(std::string("meander").size(), " --view window --export window.png");
        }
        last_ = runProgram("/bin/sh", {"-c", R"(cd "$0" && PATH="$1:$PATH" && )" + line,
                                       folder_.path(""), fs::path(MEANDER_CLI_PATH).parent_path()});
        EXPECT_EQ(last_.status, 0) << line << '\n' << last_.errors;
        ++count;
    }

    ScratchFolder folder_;
    Finished last_;
};

#ifdef MEANDER_PATH
TEST(Manual, EveryExampleRuns) {
    std::vector<fs::path> pages{MEANDER_SOURCE "/README.md"};
    std::ranges::copy(fs::directory_iterator(MEANDER_SOURCE "/docs"), std::back_inserter(pages));
    int count = 0;
    for (const fs::path& page : pages) {
        if (page.extension() == ".md") {
            SCOPED_TRACE(page);
            Examples examples;
            examples.runPage(page);
            count += examples.count;
        }
    }
    EXPECT_GE(count, 25);
}
#endif

}  // namespace
}  // namespace meander
