#include "document/leading_variables.h"

#include <algorithm>

#include "meander/model.h"

namespace meander::inline document {
namespace {

bool staysPut(const Model& model, const Variable& variable) {
    const auto rate = std::ranges::find_if(model.equations, [&](const Equation& equation) {
        return equation.left.kind == Formula::Kind::Derivative &&
               equation.left.text == variable.name;
    });
    return rate != model.equations.end() && rate->right == Formula{Formula::Kind::Number, "0"};
}

}  // namespace

std::vector<std::size_t> leadingVariables(const Model& model, std::size_t count) {
    std::vector<std::size_t> leading;
    std::vector<std::size_t> others;
    for (std::size_t i = 0; i < model.variables.size() && leading.size() < count; ++i) {
        const Variable& variable = model.variables[i];
        (variable.auxiliary || staysPut(model, variable) ? others : leading).push_back(i);
    }
    leading.insert(leading.end(), others.begin(), others.end());
    leading.resize(std::min(leading.size(), count));
    return leading;
}

}  // namespace meander::inline document
