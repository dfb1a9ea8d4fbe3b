#pragma once

#include <map>
#include <string>
#include <unordered_set>

#include "io/sbml/network.h"
#include "io/sbml/supplied_functions.h"

class ASTNode;

namespace meander::sbml {

/// From the names that hide ids within one formula to what they are called in the network.
using LocalNames = std::map<std::string, std::string>;

/// Turns libSBML's MathML into formulas, and adds to the network the functions that they need and
/// model text lacks. rateOf(x) becomes a Derivative.
class MathReader {
public:
    MathReader(Network& network, const Remarks& remarks) : network_(network), remarks_(remarks) {}

    void declareValue(const std::string& id) { values_.insert(id); }
    void declareFunction(const std::string& id) { functions_.insert(id); }

    Formula read(const ASTNode& math, const Origin& origin, LocalNames locals = {});

    /// The call and the body of a function.
    Equation readLambda(const std::string& id, const ASTNode& lambda, const Origin& origin);

private:
    Formula convert(const ASTNode& node);
    std::vector<Formula> operandsOf(const ASTNode& node);
    Formula name(const std::string& id) const;
    Formula chain(const ASTNode& node, Formula::Kind kind);
    Formula operation(const ASTNode& node, std::vector<Formula> operands);
    Formula piecewise(std::vector<Formula> operands) const;
    Formula exclusiveOr(std::vector<Formula> operands);

    Network& network_;
    const Remarks& remarks_;
    std::unordered_set<std::string> values_;
    std::unordered_set<std::string> functions_;
    SuppliedFunctions supplied_{network_};

    Origin origin_;
    LocalNames locals_;
    bool inFunction_ = false;
};

}  // namespace meander::sbml
