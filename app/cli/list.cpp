#include "cli/json.h"
#include "cli/terminal.h"
#include "meander/catalogue.h"
#include "meander/language.h"

namespace meander::cli {
namespace {

struct ListedModel {
    std::string id;
    std::string title;
    std::string group;
};

void printListJson(std::span<const ListedModel> models) {
    Json list = Json::array();
    for (const ListedModel& model : models) {
        list.push_back({{"id", model.id}, {"title", model.title}, {"group", model.group}});
    }
    printJson({{"models", list}});
}

ExitStatus list(const Arguments& arguments) {
    std::vector<ListedModel> models;
    Table table;
    for (const BuiltInModel& builtIn : builtInModels()) {
        const Model model = parseModel(builtIn.text).model.value();
        models.push_back({std::string(builtIn.id), model.title, model.group});
        table.push_back({std::string(builtIn.id), model.title});
    }
    if (arguments.json) {
        printListJson(models);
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
