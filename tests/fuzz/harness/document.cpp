#include <string>

#include "fuzz/harness/harness.h"
#include "meander/language.h"
#include "storage/document_file.h"

namespace meander::fuzz {
namespace {

void observe(const Model& model, const storage::SavedData& data) {
    try {
        static_cast<void>(observationsOf(model, data.placedIn, *data.table, data.match));
    } catch (const InputError& refusal) {
        promise(*refusal.what() != '\0', "a refusal has a message");
    }
}

}  // namespace

bool tryDocument(std::string_view bytes) {
    storage::Work work;
    try {
        work = storage::parseDocument(bytes);
    } catch (const InputError& refusal) {
        promise(*refusal.what() != '\0', "a refusal has a message");
        return false;
    }
    const std::string text = storage::documentText(work);
    const storage::Work again = storage::parseDocument(text);
    promise(again.model == work.model && again.draft == work.draft &&
                again.settings == work.settings && again.views == work.views &&
                storage::documentText(again) == text,
            "a document reads back as it was written");
    if (work.data) {
        observe(*parseModel(work.model).model, *work.data);
    }
    return true;
}

}  // namespace meander::fuzz
