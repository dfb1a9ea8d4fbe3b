#pragma once

#include <string>

class Compartment;
class Model;
class Species;

namespace meander::sbml {

/// Each is a short form such as "mmol/L", or empty if the file does not say.
[[nodiscard]] std::string unitText(const ::Model& model, const std::string& id);
[[nodiscard]] std::string timeUnitText(const ::Model& model);
[[nodiscard]] std::string sizeUnitText(const ::Model& model, const ::Compartment& compartment);
[[nodiscard]] std::string amountUnitText(const ::Model& model, const ::Species& species);

}  // namespace meander::sbml
