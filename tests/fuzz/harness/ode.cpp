#include <string>

#include "fuzz/harness/harness.h"
#include "meander/import.h"
#include "meander/language.h"

namespace meander::fuzz {

bool tryOde(std::string_view bytes) {
    std::string text;
    try {
        text = importXpp(bytes, "a.ode").text;
    } catch (const InputError& refusal) {
        promise(std::string_view(refusal.what()).starts_with("a.ode:"), "a refusal has a place");
        return false;
    }
    promise(parseModel(text).model.has_value(), "the imported text parses");
    return true;
}

}  // namespace meander::fuzz
