#include "run/evaluate/machine/program.h"

#include <algorithm>
#include <bit>

namespace meander::machine {

using Kind = Statement::Kind;

Value operator+(Value a, Value b) {
    return a.program->compute(Op::Add, a, b);
}

Value operator-(Value a, Value b) {
    return a.program->compute(Op::Subtract, a, b);
}

Value operator-(Value a) {
    return a.program->compute(Op::Negate, a);
}

Value operator/(Value a, Value b) {
    return a.program->compute(Op::Divide, a, b);
}

Value apply(Op op, Value a, Value b, Value c) {
    return a.program->compute(op, a, b, c);
}

Value operator*(Value a, Value b) {
    return a.program->compute(Op::Multiply, a, b);
}

Value operator*(double a, Value b) {
    if (a == 1) {
        return b;
    }
    return a == 2 ? b + b : b * b.program->constant(a);
}

Value Program::define(Statement statement) {
    statement.value = static_cast<ValueId>(definitions_.size());
    definitions_.push_back(statement);
    return {this, statement.value};
}

Value Program::constant(double number) {
    const auto [entry, isNew] = constants_.try_emplace(std::bit_cast<std::uint64_t>(number));
    if (isNew) {
        entry->second = define({.kind = Kind::Constant, .number = number});
    }
    return entry->second;
}

Value Program::load(Address address) {
    return define({.kind = Kind::Load, .address = address});
}

std::vector<Value> Program::load(Address first, std::size_t count) {
    std::vector<Value> values(count);
    for (std::size_t i = 0; i < count; ++i) {
        values[i] = load({first.array, first.index + i});
    }
    return values;
}

Value Program::compute(Op op, Value a, Value b, Value c) {
    const auto make = [&](Op made, Value x, Value y, Value z = {}) {
        return define({.kind = Kind::Compute, .op = made, .operands = {x.id, y.id, z.id}});
    };
    switch (op) {
    case Op::Step:
        return make(Op::LessOrEqual, constant(0), a);
    case Op::Not:
        return make(Op::Equal, a, constant(0));
    case Op::Sign: {
        const Value zero = constant(0);
        const Value positive = make(Op::Less, zero, a);
        return make(Op::Subtract, positive, make(Op::Less, a, zero));
    }
    default:
        return make(op, a, b, c);
    }
}

Value Program::fuse(Op op, Value c, Value a, Value b) {
    return define({.kind = Kind::Fuse, .op = op, .operands = {c.id, a.id, b.id}});
}

void Program::store(Address address, Value value) {
    effects_.push_back({.kind = Kind::Store, .operands = {value.id}, .address = address});
}

void Program::store(Address first, std::span<const Value> values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
        store({first.array, first.index + i}, values[i]);
    }
}

void Program::bound(Value value, double greatest) {
    effects_.push_back({.kind = Kind::Bound, .operands = {value.id}, .number = greatest});
}

void Program::evaluate(const Tape& tape, Value time, const Value* state, Value* results) {
    std::vector<Value> registers(tape.registerCount);
    registers[Tape::timeRegister] = time;
    std::copy_n(state, tape.variableCount, registers.begin() + Tape::firstVariableRegister);
    const auto read = [&](Register source) {
        if (registers[source].program == nullptr) {
            registers[source] = load({settingsArray, source});
        }
        return registers[source];
    };
    for (const auto& [op, target, operands] : tape.body) {
        const std::array values{read(operands[0]), read(operands[1]), read(operands[2])};
        registers[target] = compute(op, values[0], values[1], values[2]);
    }
    std::ranges::transform(tape.results, results, read);
}

std::vector<Statement> Program::schedule() const {
    std::vector<Statement> effects = effects_;
    std::ranges::sort(effects, {}, [](const Statement& each) { return each.operands[0]; });
    std::vector<Statement> statements;
    statements.reserve(definitions_.size() + effects.size());
    std::vector<bool> needed(definitions_.size());
    const auto keep = [&](const Statement& statement) {
        statements.push_back(statement);
        for (std::size_t i = 0; i < statement.operandCount(); ++i) {
            needed[statement.operands[i]] = true;
        }
    };
    for (const Carry& carried : carries_) {
        needed[carried.next] = true;
    }
    for (std::size_t id = definitions_.size(); id-- > 0;) {
        for (; !effects.empty() && effects.back().operands[0] == id; effects.pop_back()) {
            keep(effects.back());
        }
        if (needed[id] && definitions_[id].computes()) {
            keep(definitions_[id]);
        }
    }
    std::ranges::reverse(statements);
    return statements;
}

}  // namespace meander::machine
