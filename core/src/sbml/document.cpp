#include "sbml/document.h"

#include <algorithm>
#include <array>
#include <clocale>
#include <cmath>
#include <locale>
#include <map>

#include <fmt/format.h>
#include <sbml/Model.h>
#include <sbml/SBMLDocument.h>
#include <sbml/SBMLReader.h>
#include <sbml/extension/SBasePlugin.h>

#include "formats/prose.h"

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
    return !(error.isError() || error.isFatal()) || error.getPackage() != "core" ||
           std::ranges::find(harmless, error.getErrorId()) != harmless.end();
}

/// libSBML's message quotes the rule, then its reference, and then what it found.
std::string explanation(const SBMLError& error) {
    const std::string& message = error.getMessage();
    const std::size_t reference = message.find("Reference:");
    const std::size_t end = message.find('\n', reference == std::string::npos ? 0 : reference);
    const std::string found = oneLine(end == std::string::npos ? "" : message.substr(end), 300);
    const bool xml = error.getErrorId() < XMLErrorCodesUpperBound;
    return fmt::format("this is not valid {}: {}", xml ? "XML" : "SBML",
                       found.empty() || xml ? oneLine(message.substr(0, reference), 300) : found);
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
        const SBasePlugin* plugin =
            document.isSetModel() ? document.getModel()->getPlugin(address) : nullptr;
        if (document.getPackageRequired(address) || name == "comp") {
            remarks.refuse(origin, name == "comp"
                                       ? "models made of submodels are not supported; "
                                         "save a flattened copy"
                                       : "the model requires it, and it is not supported");
        }
        const auto lacksLaw = [&] {
            const ::Model& model = *document.getModel();
            for (unsigned j = 0; j < model.getNumReactions(); ++j) {
                if (!model.getReaction(j)->isSetKineticLaw()) {
                    return true;
                }
            }
            return false;
        };
        if (name == "fbc" && plugin != nullptr && lacksLaw()) {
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

/// Empty if it has no usual symbol.
std::string symbolOf(UnitKind_t kind, double factor) {
    const std::map<UnitKind_t, std::string> symbols{
        {UNIT_KIND_MOLE, "mol"},  {UNIT_KIND_LITRE, "L"},   {UNIT_KIND_SECOND, "s"},
        {UNIT_KIND_METRE, "m"},   {UNIT_KIND_GRAM, "g"},    {UNIT_KIND_KILOGRAM, "kg"},
        {UNIT_KIND_VOLT, "V"},    {UNIT_KIND_AMPERE, "A"},  {UNIT_KIND_KELVIN, "K"},
        {UNIT_KIND_FARAD, "F"},   {UNIT_KIND_SIEMENS, "S"}, {UNIT_KIND_JOULE, "J"},
        {UNIT_KIND_ITEM, "items"}};
    const std::map<double, std::string> prefixes{{1e3, "k"},   {1, ""},     {1e-2, "c"},
                                                 {1e-3, "m"},  {1e-6, "µ"}, {1e-9, "n"},
                                                 {1e-12, "p"}, {1e-15, "f"}};
    const std::map<double, std::string> durations{{60, "min"}, {3600, "h"}, {86400, "d"}};
    const auto fits = [&](const auto& entry) { return std::abs(factor / entry.first - 1) < 1e-9; };
    if (const auto duration = std::ranges::find_if(durations, fits);
        kind == UNIT_KIND_SECOND && duration != durations.end()) {
        return duration->second;
    }
    const auto prefix = std::ranges::find_if(prefixes, fits);
    const bool takesPrefix = kind != UNIT_KIND_KILOGRAM && kind != UNIT_KIND_ITEM;
    return symbols.contains(kind) && prefix != prefixes.end() && (takesPrefix || factor == 1)
               ? prefix->second + symbols.at(kind)
               : "";
}

std::string definedUnitText(const UnitDefinition& definition) {
    std::vector<std::string> above;
    std::string below;
    for (unsigned i = 0; i < definition.getNumUnits(); ++i) {
        const Unit& unit = *definition.getUnit(i);
        const double factor = unit.getMultiplier() * std::pow(10.0, unit.getScale());
        const double exponent = unit.getExponentAsDouble();
        if ((unit.isDimensionless() && factor == 1) || exponent == 0) {
            continue;
        }
        std::string symbol = symbolOf(unit.getKind(), factor);
        if (symbol.empty() || unit.getOffset() != 0) {
            return definition.isSetName() ? definition.getName() : definition.getId();
        }
        symbol += std::abs(exponent) == 1 ? "" : fmt::format("^{}", std::abs(exponent));
        if (exponent > 0) {
            above.push_back(symbol);
        } else {
            below += "/" + symbol;
        }
    }
    return fmt::format("{}{}{}", above.empty() && !below.empty() ? "1" : "", fmt::join(above, " "),
                       below);
}

/// Level 3 names its default units in the model, and Level 2 defines them under fixed ids.
std::string defaultUnitText(const ::Model& model, const std::string& named, const char* fixedId) {
    return unitText(model, model.getLevel() > 2 ? named : fixedId);
}

}  // namespace

std::shared_ptr<const SBMLDocument> parseDocument(const std::string& xml, Remarks& remarks) {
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

std::string unitText(const ::Model& model, const std::string& id) {
    if (const UnitDefinition* definition = model.getUnitDefinition(id)) {
        return definedUnitText(*definition);
    }
    const UnitKind_t kind = UnitKind_forName(id.c_str());
    if (kind == UNIT_KIND_INVALID || kind == UNIT_KIND_DIMENSIONLESS) {
        return "";
    }
    const std::string symbol = symbolOf(kind, 1);
    return symbol.empty() ? id : symbol;
}

std::string timeUnitText(const ::Model& model) {
    return defaultUnitText(model, model.getTimeUnits(), "time");
}

std::string sizeUnitText(const ::Model& model, const Compartment& compartment) {
    const double dimensions = compartment.getSpatialDimensionsAsDouble();
    if (compartment.isSetUnits()) {
        return unitText(model, compartment.getUnits());
    }
    if (dimensions == 3) {
        return defaultUnitText(model, model.getVolumeUnits(), "volume");
    }
    if (dimensions == 2) {
        return defaultUnitText(model, model.getAreaUnits(), "area");
    }
    return dimensions == 1 ? defaultUnitText(model, model.getLengthUnits(), "length") : "";
}

std::string amountUnitText(const ::Model& model, const Species& species) {
    return species.isSetSubstanceUnits()
               ? unitText(model, species.getSubstanceUnits())
               : defaultUnitText(model, model.getSubstanceUnits(), "substance");
}

}  // namespace meander::sbml
