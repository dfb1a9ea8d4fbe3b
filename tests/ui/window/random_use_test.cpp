#include <gtest/gtest.h>

#include <set>

#include "document/file/document_file.h"
#include "document/file/saved_work.h"
#include "ui/window/random_user.h"
#include "ui/window/solving_afresh.h"

namespace meander::ui {
namespace {

int numberFrom(const char* variable, int usual) {
    return qEnvironmentVariableIsSet(variable) ? qEnvironmentVariableIntValue(variable) : usual;
}

class RandomUse : public testing::TestWithParam<int> {};

TEST_P(RandomUse, LeavesAWindowThatStillSolves) {
    RandomUser user(GetParam());
    for (int step = 0; step < numberFrom("MEANDER_RANDOM_STEPS", 112); ++step) {
        user.act();
        // Whatever the window comes to, what it saves must open.
        const Document& document = user.app().document;
        ASSERT_NO_THROW(std::ignore = parseDocument(documentText(workOf(document.current()))))
            << "at step " << step;
        std::set<QString> files;
        for (const OpenModel* model : document.ownModels()) {
            ASSERT_TRUE(model->file.path.isEmpty() || files.insert(model->file.path).second)
                << "a file is open twice at step " << step;
        }
    }
    expectToSolveAfresh(user.app());
}

const int firstSeed = numberFrom("MEANDER_RANDOM_FIRST_SEED", 1);
INSTANTIATE_TEST_SUITE_P(Seeds, RandomUse,
                         testing::Range(firstSeed,
                                        firstSeed + numberFrom("MEANDER_RANDOM_SEEDS", 3)),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace meander::ui
