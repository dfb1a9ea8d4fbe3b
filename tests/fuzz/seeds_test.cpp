#include <gtest/gtest.h>

#include <filesystem>

#include "fuzz/harness/harness.h"
#include "meander/data.h"

namespace meander::fuzz {
namespace {

/// A seed that is refused would show the fuzzer little of its parser.
void expectAccepted(std::string_view parser, const std::string& folder) {
    std::size_t count = 0;
    for (const auto& file : std::filesystem::directory_iterator(MEANDER_SOURCE "/" + folder)) {
        if (file.path().filename() != "order.txt") {
            EXPECT_TRUE(harnessNamed(parser)(readDataFile(file))) << file.path();
            ++count;
        }
    }
    EXPECT_GT(count, 0);
}

TEST(FuzzSeeds, ModelsAreAccepted) {
    expectAccepted("model", "tests/fuzz/seeds/model");
    expectAccepted("model", "resources/models");
}

TEST(FuzzSeeds, OdeFilesAreAccepted) {
    expectAccepted("ode", "tests/fuzz/seeds/ode");
}

TEST(FuzzSeeds, TablesAreAccepted) {
    expectAccepted("table", "tests/fuzz/seeds/table");
    expectAccepted("table", "resources/data");
}

TEST(FuzzSeeds, WorkbooksAreAccepted) {
    expectAccepted("workbook", "tests/fuzz/seeds/workbook");
}

TEST(FuzzSeeds, DocumentsAreAccepted) {
    expectAccepted("document", "tests/fuzz/seeds/document");
    expectAccepted("document", "tests/documents");
}

}  // namespace
}  // namespace meander::fuzz
