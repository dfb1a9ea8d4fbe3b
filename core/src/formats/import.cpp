#include "meander/import.h"

#include <algorithm>
#include <cctype>

#include "language/limits.h"
#include "language/text_file.h"
#include "meander/language.h"
#include "sbml/xml_text.h"

namespace meander {
namespace {

bool beginsAsXml(const std::filesystem::path& file) {
    // A pipe can be read only once, and that is for the reader proper.
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error)) {
        return false;
    }
    const std::u32string head = language::decodeText(language::readBytes(file, 1, "model file"));
    const std::size_t first = head.find_first_not_of(U" \t\r\n\uFEFF");
    return first != std::u32string::npos && head[first] == U'<';
}

}  // namespace

ModelFormat formatOf(const std::filesystem::path& file) {
    std::string ending = file.extension().string();
    std::ranges::transform(ending, ending.begin(),
                           [](unsigned char letter) { return std::tolower(letter); });
    if (ending == ".ode") {
        return ModelFormat::Xpp;
    }
    const bool sbml = ending == ".xml" || ending == ".sbml" || beginsAsXml(file);
    return sbml ? ModelFormat::Sbml : ModelFormat::Text;
}

ImportedModel importModelFile(const std::filesystem::path& file) {
    switch (formatOf(file)) {
    case ModelFormat::Xpp:
        return importXpp(language::readBytes(file, language::maximumTextBytes, "model file"),
                         file.string());
    case ModelFormat::Sbml:
        return importSbml(language::readBytes(file, sbml::maximumFileBytes, "model file"),
                          file.string());
    case ModelFormat::Text:
        break;
    }
    return {readModelFile(file)};
}

}  // namespace meander
