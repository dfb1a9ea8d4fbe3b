#include "io/sbml/units.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sbml/Model.h>

namespace meander::sbml {
namespace {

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
