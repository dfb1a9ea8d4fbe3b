#pragma once

#include <map>

#include "io/sbml/network.h"

namespace meander::sbml {

/// The functions of MathML that model text lacks.
enum class Supplied { Factorial, Quotient, Rem, Xor };

/// Defines each in the network when it is first called.
class SuppliedFunctions {
public:
    explicit SuppliedFunctions(Network& network) : network_(network) {}

    Formula call(Supplied function, std::vector<Formula> operands);

private:
    std::string define(Supplied function);
    std::string define(const char* name, std::vector<Formula> arguments, Formula body);

    Network& network_;
    std::map<Supplied, std::string> ids_;
};

}  // namespace meander::sbml
