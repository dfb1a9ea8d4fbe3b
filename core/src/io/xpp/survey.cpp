#include "io/xpp/survey.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "io/xpp/built_ins.h"
#include "io/xpp/formula_reader.h"
#include "model/language/built_in_names.h"

namespace meander::xpp {
namespace {

using Kind = Statement::Kind;

void inherit(Sample& result, const Sample& operand) {
    result.readsState |= operand.readsState;
    result.readsTime |= operand.readsTime;
    result.readsParameter |= operand.readsParameter;
    result.readsEventTarget |= operand.readsEventTarget;
}

double related(const std::string& relation, double a, double b) {
    if (relation == "and" || relation == "or") {
        return apply(relation == "and" ? Op::And : Op::Or, a, b);
    }
    if (relation == "==" || relation == "!=") {
        return apply(relation == "==" ? Op::Equal : Op::NotEqual, a, b);
    }
    const Op op = relation.ends_with('=') ? Op::LessOrEqual : Op::Less;
    return relation.starts_with('<') ? apply(op, a, b) : apply(op, b, a);
}

/// A formula with more than two operands takes them in turn.
double operated(const Formula& formula, double a, double b) {
    switch (formula.kind) {
    case Formula::Kind::Negation:
        return -a;
    case Formula::Kind::Not:
        return apply(Op::Not, a);
    case Formula::Kind::Sum:
        return a + b;
    case Formula::Kind::Product:
        return a * b;
    case Formula::Kind::Quotient:
        return a / (b == 0 ? nearlyZero : b);
    case Formula::Kind::Power:
        return std::pow(a, b);
    case Formula::Kind::Relation:
        return related(formula.text, a, b);
    default:
        if (formula.text == "mod") {
            const double remainder = std::fmod(a, b);
            return remainder < 0 ? remainder + b : remainder;
        }
        return apply(language::findBuiltInFunction(findBuiltIn(formula.text)->counterpart)->op, a,
                     b);
    }
}

}  // namespace

Survey::Survey(const Symbols& symbols, double startTime, bool discrete, Messages& messages)
    : symbols_(symbols),
      startTime_(startTime),
      discrete_(discrete),
      messages_(messages),
      operations_(messages) {
    // In the order of the file, each finds those before it done, so a long chain needs no stack.
    for (const Kind kind : {Kind::Derived, Kind::Fixed, Kind::Auxiliary, Kind::Rate}) {
        for (const Symbol& symbol : symbols.all()) {
            if (symbol.is(kind) && kind == Kind::Rate) {
                evaluate(symbol.body, {.line = symbol.definition->line, .owner = &symbol});
            } else if (symbol.is(kind)) {
                valueOf(symbol);
            }
        }
    }
    for (const Symbol& symbol : symbols.all()) {
        pointsOf(symbol);
    }
}

Sample Survey::sample(const Formula& formula, int line) {
    return evaluate(formula, {line});
}

std::pair<long long, long long> Survey::limitsOf(const Formula& sum, std::optional<long long> index,
                                                 int line) {
    return {wholeValue(sum.operands[0], {line, index}), wholeValue(sum.operands[1], {line, index})};
}

const Symbol& Survey::targetOf(const Formula& shift, std::optional<long long> index, int line) {
    return targetOf(shift, Frame{line, index});
}

const Symbol& Survey::targetOf(const Formula& shift, const Frame& frame) {
    const Formula& first = shift.operands[0];
    const Symbol* origin = first.kind == Formula::Kind::Name ? symbols_.find(first.text) : nullptr;
    if (origin == nullptr) {
        messages_.refuse(frame.line, "shift must begin with a variable, a quantity or a parameter");
    }
    const long long offset = wholeValue(shift.operands[1], frame);
    const Symbol* target = symbols_.shifted(*origin, offset);
    if (target == nullptr) {
        messages_.refuse(frame.line, fmt::format("shift({}, {}) is beyond what the file defines",
                                                 origin->name, offset));
    }
    return *target;
}

long long Survey::wholeValue(const Formula& formula, const Frame& frame) {
    const Sample found = evaluate(formula, frame);
    if (found.readsState || found.readsTime || !(std::abs(found.value) < 1e15)) {
        messages_.refuse(frame.line,
                         "sum and shift are supported only with constant limits and offsets, "
                         "which use no variable, time or function's argument");
    }
    if (found.readsParameter) {
        messages_.notice(frame.line,
                         "sum and shift are written out for the parameters' values in the file, "
                         "and do not follow their sliders");
    }
    return static_cast<long long>(found.value);
}

Sample Survey::evaluate(const Formula& formula, const Frame& frame) {
    const OperationCounter::Step step(operations_, frame.line);
    switch (formula.kind) {
    case Formula::Kind::Number:
        return {leadingNumber(formula.text).value};
    case Formula::Kind::Name:
        return evaluateName(formula.text, frame);
    case Formula::Kind::Call:
        return evaluateCall(formula, frame);
    default:
        return evaluateOperation(formula, frame);
    }
}

Sample Survey::evaluateName(const std::string& key, const Frame& frame) {
    if (const Symbol* symbol = symbols_.find(key)) {
        return read(*symbol, frame);
    }
    if (key == "t") {
        return {.value = startTime_, .readsTime = true};
    }
    if (key == "pi") {
        return {std::numbers::pi};
    }
    if (key == sumIndex) {
        return {static_cast<double>(frame.index.value_or(0))};
    }
    // An argument has no value outside a call.
    return frame.arguments != nullptr ? frame.arguments->at(key) : Sample{.readsState = true};
}

Sample Survey::evaluateCall(const Formula& call, const Frame& frame) {
    const auto& operands = call.operands;
    Frame inner = frame;
    Sample result;
    const Symbol* function = symbols_.find(call.text);
    if (function != nullptr && !function->values.empty()) {
        checkTableUse(*function, frame);
        result = lookUp(*function, evaluate(operands[0], frame));
    } else if (function != nullptr) {
        std::map<std::string, Sample> arguments;
        for (std::size_t i = 0; i < operands.size(); ++i) {
            arguments[argumentKey(function->definition->arguments[i])] =
                evaluate(operands[i], frame);
        }
        inner.arguments = &arguments;
        inner.line = function->definition->line;
        begin(*function);
        result = evaluate(function->body, inner);
        unfinished_.erase(function);
    } else if (call.text == "shift") {
        result = read(targetOf(call, frame), frame);
    } else if (call.text == "sum") {
        const long long last = wholeValue(operands[1], frame);
        for (long long index = wholeValue(operands[0], frame); index <= last; ++index) {
            inner.index = index;
            const Sample term = evaluate(operands[2], inner);
            inherit(result, term);
            result.value += term.value;
        }
    } else if (call.text == "if") {
        result = evaluate(operands[0], frame);
        const std::size_t chosen = result.value != 0 ? 1 : 2;
        for (const std::size_t i : {1U, 2U}) {
            inner.taken = frame.taken && i == chosen;
            const Sample branch = evaluate(operands[i], inner);
            inherit(result, branch);
            result.value = i == chosen ? branch.value : result.value;
        }
    } else {
        result = evaluateOperation(call, frame);
    }
    return result;
}

Sample Survey::evaluateOperation(const Formula& formula, const Frame& frame) {
    Sample result = evaluate(formula.operands.front(), frame);
    if (formula.operands.size() == 1) {
        result.value = operated(formula, result.value, 0);
    }
    for (std::size_t i = 1; i < formula.operands.size(); ++i) {
        const Sample next = evaluate(formula.operands[i], frame);
        const bool odd = formula.kind == Formula::Kind::Quotient
                             ? next.value == 0 && frame.taken
                             : formula.text == "mod" && next.value < 0;
        if (odd && frame.owner != nullptr) {
            oddDivisors_.insert(&formula);
        }
        inherit(result, next);
        result.value = operated(formula, result.value, next.value);
    }
    return result;
}

Sample Survey::lookUp(const Symbol& table, Sample argument) {
    const std::vector<Sample>& values = pointsOf(table);
    const std::vector<TablePoint>& points = table.definition->points;
    const double x = argument.value;
    const auto next =
        std::ranges::upper_bound(points.begin() + 1, points.end(), x, {}, &TablePoint::x);
    const auto i = static_cast<std::size_t>(next - points.begin()) - 1;
    argument.value = values[i].value;
    if (!table.definition->stepped && next != points.end() && x > points[i].x) {
        argument.value +=
            (values[i + 1].value - values[i].value) * (x - points[i].x) / (next->x - points[i].x);
    }
    inherit(argument, values[i]);
    return argument;
}

/// XPPAUT fills a table before the run, while the model text's would follow every change.
const std::vector<Sample>& Survey::pointsOf(const Symbol& table) {
    if (!points_.contains(&table)) {
        const int line = table.definition->line;
        std::vector<Sample> values;
        begin(table);
        for (const Formula& formula : table.values) {
            const Sample value = evaluate(formula, {.line = line, .owner = &table});
            if (value.readsState || value.readsTime || value.readsEventTarget) {
                messages_.refuse(line,
                                 "a table's formula is supported only with its own t and with "
                                 "parameters that no global sets");
            }
            values.push_back(value);
        }
        unfinished_.erase(&table);
        points_[&table] = std::move(values);
    }
    return points_[&table];
}

void Survey::checkTableUse(const Symbol& used, const Frame& frame) {
    const Symbol* table = frame.owner;
    if (table != nullptr && !table->values.empty() &&
        (used.is(Kind::Derived) || used.is(Kind::Fixed) ||
         (!used.values.empty() && &used > table))) {
        messages_.notice(table->definition->line,
                         fmt::format("the table uses the value of line {}; XPPAUT takes 0 for it "
                                     "when it first fills the table",
                                     used.definition->line));
    }
}

Sample Survey::read(const Symbol& symbol, const Frame& frame) {
    checkTableUse(symbol, frame);
    const Sample value = valueOf(symbol);
    if (frame.owner != nullptr) {
        checkOrder(symbol, value, frame);
    }
    return value;
}

Sample Survey::valueOf(const Symbol& symbol) {
    if (const auto known = values_.find(&symbol); known != values_.end()) {
        return known->second;
    }
    const int line = symbol.definition->line;
    begin(symbol);
    Sample value = symbol.is(Kind::Rate) ? sample(symbol.start, line)
                                         : evaluate(symbol.body, {.line = line, .owner = &symbol});
    unfinished_.erase(&symbol);
    if (symbol.is(Kind::Rate)) {
        value = {.value = value.value, .readsState = true};
    } else if (symbol.is(Kind::Parameter) || symbol.is(Kind::Derived)) {
        value = {.value = value.value,
                 .readsParameter = true,
                 .readsEventTarget = value.readsEventTarget || symbol.setByEvent};
    }
    return values_[&symbol] = value;
}

void Survey::begin(const Symbol& symbol) {
    if (!unfinished_.insert(&symbol).second) {
        messages_.refuse(symbol.definition->line,
                         cited(symbol.definition->name) +
                             " is defined in terms of itself, which is not supported");
    }
}

/// XPPAUT works out fixed quantities in the order of the file, and derived ones before a run.
void Survey::checkOrder(const Symbol& used, const Sample& value, const Frame& frame) {
    const Symbol& owner = *frame.owner;
    const int line = owner.definition->line;
    if (owner.is(Kind::Derived) && (used.is(Kind::Fixed) || used.is(Kind::Rate))) {
        messages_.notice(line, fmt::format("{} is derived, so it takes {} at the start of the run; "
                                           "XPPAUT takes whatever that last was",
                                           owner.name, used.name));
    }
    if (!owner.is(Kind::Fixed) || !used.is(Kind::Fixed) || used.address < owner.address) {
        return;
    }
    const std::string fault = fmt::format("{} uses {} before its definition on line {}", owner.name,
                                          used.name, used.definition->line);
    if (discrete_ && (value.readsState || value.readsTime)) {
        messages_.refuse(line, fault +
                                   ", so XPPAUT takes a value from an earlier step, which is "
                                   "not supported; define it first, or make it a variable");
    }
    messages_.notice(line, fault + "; it has its present value here, but an earlier one in XPPAUT");
}

}  // namespace meander::xpp
