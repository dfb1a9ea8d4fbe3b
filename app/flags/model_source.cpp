#include "flags/model_source.h"

#include <fmt/format.h>

#include <filesystem>
#include <iostream>

#include "flags/spelling.h"
#include "meander/catalogue.h"
#include "meander/outcome.h"

namespace meander::flags {

bool namesFile(const std::string& word) {
    if (findBuiltInModel(word)) {
        return false;
    }
    std::error_code error;
    if (std::filesystem::exists(word, error) || error) {
        return true;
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

void tellDiagnostics(const Source& source, FileKind kind, const std::string& name) {
    // A place in converted text would mean nothing in the file.
    if (kind == FileKind::Imported && source.valid) {
        return;
    }
    for (const Diagnostic& diagnostic : source.diagnostics) {
        const std::string lines = formatDiagnostic(diagnostic, source.text, name);
        std::cerr << lines << (lines.ends_with('\n') ? "" : "\n");
    }
}

}  // namespace meander::flags
