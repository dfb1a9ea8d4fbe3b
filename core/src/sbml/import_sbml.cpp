#include "meander/import.h"

namespace meander {

ImportedModel importSbml(std::string_view /*bytes*/, std::string_view fileName) {
    throw InputError(std::string(fileName) + ": this format cannot be read yet");
}

}  // namespace meander
