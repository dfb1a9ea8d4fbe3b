#include "cli/json.h"
#include "cli/terminal.h"
#include "meander/catalogue.h"
#include "meander/language.h"

namespace meander::cli {
namespace {

ExitStatus list(const Arguments& arguments) {
    Json models = Json::array();
    Table table;
    for (const BuiltInModel& builtIn : builtInModels()) {
        const Model model = parseModel(builtIn.text).model.value();
        models.push_back({{"id", builtIn.id}, {"title", model.title}, {"group", model.group}});
        table.push_back({std::string(builtIn.id), model.title});
    }
    if (arguments.json) {
        printJson({{"models", models}});
    } else {
        printTable(table);
    }
    return ExitStatus::Done;
}

}  // namespace

Verb listVerb() {
    return {.name = "list",
            .summary = "The built-in models' ids and titles",
            .run = list,
            .takesModel = false};
}

}  // namespace meander::cli
