#include "flags/model_source.h"

#include <fmt/core.h>

#include "flags/spelling.h"
#include "meander/catalogue.h"
#include "meander/import.h"
#include "meander/outcome.h"

namespace meander::flags {

ModelSource loadModelSource(const std::string& word) {
    if (const auto builtIn = findBuiltInModel(word)) {
        return {std::string(builtIn->text), word, true};
    }
    std::error_code error;
    if (std::filesystem::exists(word, error) || error) {
        ImportedModel imported = importModelFile(word);
        return {std::move(imported.text), word, false, std::move(imported.notices)};
    }
    std::vector<std::string_view> ids;
    for (const BuiltInModel& model : builtInModels()) {
        ids.push_back(model.id);
    }
    throw InputError(
        fmt::format("'{}' is neither a file nor a built-in model.{} 'meander-cli list' shows the "
                    "built-in ones.",
                    word, didYouMean(word, ids)));
}

}  // namespace meander::flags
