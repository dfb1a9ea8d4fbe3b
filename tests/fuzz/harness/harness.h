#pragma once

#include <stdexcept>
#include <string_view>

// Each harness gives any bytes to one parser, and uses what it accepts. It returns whether the
// bytes were accepted, and throws only if a promise of the parser's was broken.
namespace meander::fuzz {

bool tryModel(std::string_view bytes);
bool tryOde(std::string_view bytes);
bool tryTable(std::string_view bytes);
bool tryWorkbook(std::string_view bytes);
bool tryDocument(std::string_view bytes);

using Harness = bool (*)(std::string_view bytes);

/// By the name of its dictionary and of its folder of seeds.
[[nodiscard]] Harness harnessNamed(std::string_view name);

inline void promise(bool kept, const char* what) {
    if (!kept) {
        throw std::logic_error(what);
    }
}

}  // namespace meander::fuzz
