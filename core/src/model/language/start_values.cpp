#include "model/language/start_values.h"

#include <utility>

namespace meander::language {

ValuesAtStart::ValuesAtStart(const Dynamics& dynamics, double time, std::vector<double> parameters,
                             std::vector<std::optional<double>> overrides)
    : dynamics_(dynamics),
      time_(time),
      parameters_(std::move(parameters)),
      overrides_(std::move(overrides)) {}

double ValuesAtStart::ofNode(NodeId id) {
    while (values_.size() <= id) {
        values_.push_back(evaluate(dynamics_.graph[static_cast<NodeId>(values_.size())]));
    }
    return values_[id];
}

double ValuesAtStart::ofVariable(std::size_t index) {
    return overrides_[index] ? *overrides_[index] : ofNode(dynamics_.startValues[index]);
}

double ValuesAtStart::evaluate(const Node& node) const {
    if (node.dependence.variables) {
        return std::numeric_limits<double>::quiet_NaN();
    }
    switch (node.op) {
    case Op::Constant:
        return node.value;
    case Op::Time:
        return time_;
    case Op::Parameter:
        return parameters_[node.index];
    case Op::StartValue:
        return overrides_[node.index].value_or(values_.at(dynamics_.startValues[node.index]));
    default:
        const auto [a, b, c] = node.operands;
        return apply(node.op, values_[a], values_[b], values_[c]);
    }
}

}  // namespace meander::language
