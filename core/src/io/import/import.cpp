#include "meander/import.h"

#include "io/sbml/xml_text.h"
#include "io/xpp/import_xpp.h"
#include "meander/language.h"
#include "model/language/limits.h"
#include "model/language/text_file.h"

namespace meander {

ModelFormat formatOf(const std::filesystem::path& file) {
    const std::string ending = language::endingOf(file);
    if (ending == ".ode") {
        return ModelFormat::Xpp;
    }
    const bool sbml =
        ending == ".xml" || ending == ".sbml" || language::beginningOf(file).starts_with(U'<');
    return sbml ? ModelFormat::Sbml : ModelFormat::Text;
}

ImportedModel importModelFile(const std::filesystem::path& file) {
    switch (formatOf(file)) {
    case ModelFormat::Xpp:
        return xpp::importWithTables(
            language::readBytes(file, language::maximumTextBytes, "model file"),
            language::textOf(file), file.parent_path());
    case ModelFormat::Sbml:
        return importSbml(language::readBytes(file, sbml::maximumFileBytes, "model file"),
                          language::textOf(file));
    case ModelFormat::Text:
        break;
    }
    return {readModelFile(file)};
}

}  // namespace meander
