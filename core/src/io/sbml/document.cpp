#include "io/sbml/document.h"

#include <algorithm>
#include <array>
#include <clocale>
#include <locale>
#include <mutex>

#include <fmt/format.h>
#include <sbml/Model.h>
#include <sbml/SBMLDocument.h>
#include <sbml/SBMLReader.h>

#include "model/writing/prose.h"

namespace meander::sbml {
namespace {

/// libSBML reads the numbers of MathML through streams, which follow the global C++ locale. It
/// sees to the C locale, the one that Qt sets, by itself.
class ClassicLocale {
public:
    ClassicLocale() {
        if (streams_ != std::locale::classic()) {
            std::locale::global(std::locale::classic());
        }
    }
    ClassicLocale(const ClassicLocale&) = delete;
    ClassicLocale& operator=(const ClassicLocale&) = delete;
    ~ClassicLocale() {
        if (streams_ != std::locale::classic()) {
            std::locale::global(streams_);
            std::setlocale(LC_ALL, library_.c_str());
        }
    }

private:
    std::locale streams_;
    std::string library_ = std::setlocale(LC_ALL, nullptr);
};

/// Faults in what has no bearing on the mathematics.
bool isHarmless(const SBMLError& error) {
    constexpr auto harmless = std::to_array<unsigned>(
        {DuplicateMetaId, InvalidSBOTermSyntax, InvalidMetaidSyntax, InvalidUnitIdSyntax,
         MultipleAnnotations, NotesNotInXHTMLNamespace, NotesContainsXMLDecl, InvalidNotesContent,
         OnlyOneNotesElementAllowed, EmptyListElement, EmptyListInReaction, EmptyListInKineticLaw,
         RequiredPackagePresent});
    const bool ofPackage = !error.getPackage().empty() && error.getPackage() != "core";
    return !(error.isError() || error.isFatal()) || ofPackage ||
           std::ranges::find(harmless, error.getErrorId()) != harmless.end();
}

/// libSBML's message quotes the rule, then its reference, and then what it found.
std::string explanation(const SBMLError& error) {
    const std::string& message = error.getMessage();
    const std::size_t reference = message.find("Reference:");
    const std::size_t end = message.find('\n', reference == std::string::npos ? 0 : reference);
    const std::string found = oneLine(end == std::string::npos ? "" : message.substr(end), 300);
    const bool xml = error.getErrorId() < XMLErrorCodesUpperBound &&
                     error.getErrorId() != XMLAttributeTypeMismatch;
    return fmt::format("this is not valid {}: {}", xml ? "XML" : "SBML",
                       found.empty() || xml ? oneLine(message.substr(0, reference), 300) : found);
}

bool lacksKineticLaw(const ::Model* model) {
    for (unsigned i = 0; model != nullptr && i < model->getNumReactions(); ++i) {
        if (!model->getReaction(i)->isSetKineticLaw()) {
            return true;
        }
    }
    return false;
}

void checkPackages(SBMLDocument& document, Remarks& remarks) {
    const XMLNamespaces* namespaces = document.getNamespaces();
    for (int i = 0; namespaces != nullptr && i < namespaces->getLength(); ++i) {
        // A package's address goes on as "version1/comp/version1".
        constexpr std::string_view level3 = "http://www.sbml.org/sbml/level3/";
        const std::string address = namespaces->getURI(i);
        const std::size_t first = address.find('/', level3.size()) + 1;
        const std::string name = address.substr(first, address.find('/', first) - first);
        if (!address.starts_with(level3) || name == "core" || name == "layout" ||
            name == "render" || name == "groups" || name == "l3v2extendedmath") {
            continue;
        }
        const Origin origin{document.getLine(), fmt::format("package '{}'", name)};
        if (document.getPackageRequired(address) || name == "comp") {
            remarks.refuse(origin, name == "comp"
                                       ? "models made of submodels are not supported; "
                                         "save a flattened copy"
                                       : "the model requires it, and it is not supported");
        }
        if (name == "fbc" && lacksKineticLaw(document.getModel())) {
            remarks.refuse(origin, "flux balance models have no rates to follow through time");
        }
        remarks.notice(origin, "passed over, since the model does not require it");
    }
}

void appendText(const XMLNode& node, std::string& text) {
    const std::string& tag = node.getName();
    text += node.isText() ? node.getCharacters() : "";
    for (unsigned i = 0; i < node.getNumChildren() && tag != "head" && tag != "style"; ++i) {
        appendText(node.getChild(i), text);
    }
    constexpr auto inLine =
        std::to_array<std::string_view>({"", "a", "b", "i", "em", "span", "strong", "sub", "sup"});
    text += std::ranges::find(inLine, tag) == inLine.end() ? " " : "";
}

}  // namespace

std::shared_ptr<const SBMLDocument> parseDocument(const std::string& xml, Remarks& remarks) {
    // libSBML has global state, and an open and a reload may come at once.
    static std::mutex library;
    const std::scoped_lock alone(library);
    const ClassicLocale locale;
    const std::shared_ptr<SBMLDocument> document(SBMLReader().readSBMLFromString(xml));
    if (document->getLevel() == 1) {
        remarks.refuse({document->getLine()},
                       "SBML Level 1 is not supported; save it as Level 2 or 3");
    }
    checkPackages(*document, remarks);
    for (unsigned i = 0; i < document->getNumErrors(); ++i) {
        if (const SBMLError& error = *document->getError(i); !isHarmless(error)) {
            remarks.refuse({error.getLine()}, explanation(error));
        }
    }
    if (!document->isSetModel()) {
        remarks.refuse({document->getLine()}, "the file holds no model");
    }
    return document;
}

std::string notesOf(const SBase& element) {
    std::string text;
    if (element.isSetNotes()) {
        appendText(*element.getNotes(), text);
    }
    return text;
}

}  // namespace meander::sbml
