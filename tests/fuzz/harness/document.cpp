#include <string>

#include "document/file/document_file.h"
#include "fuzz/harness/harness.h"
#include "meander/language.h"

namespace meander::fuzz {
namespace {

void observeSaved(const Model& model, const SavedData& data) {
    try {
        static_cast<void>(observationsOf(model, data.placedIn, *data.table, data.match));
    } catch (const InputError& refusal) {
        promise(*refusal.what() != '\0', "a refusal has a message");
    }
}

}  // namespace

bool tryDocument(std::string_view bytes) {
    Work work;
    try {
        work = parseDocument(bytes);
    } catch (const InputError& refusal) {
        promise(*refusal.what() != '\0', "a refusal has a message");
        return false;
    }
    const std::string text = documentText(work);
    const Work again = parseDocument(text);
    promise(again.model == work.model && again.draft == work.draft &&
                again.settings == work.settings && again.views == work.views &&
                documentText(again) == text,
            "a document reads back as it was written");
    if (work.data) {
        observeSaved(*parseModel(work.model).model, *work.data);
    }
    return true;
}

}  // namespace meander::fuzz
