#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "run/evaluate/tape.h"

namespace meander::machine {

/// A kernel works on this many arrays of numbers.
constexpr std::size_t arrayCount = 5;
/// The array that holds the registers of the tape's Evaluator, once the prologue has run.
constexpr std::size_t settingsArray = 0;

struct Address {
    std::size_t array = 0;
    std::size_t index = 0;
};

using ValueId = std::uint32_t;

struct Statement {
    enum class Kind : std::uint8_t { Constant, Load, Compute, Fuse, Store, Bound };

    Kind kind = Kind::Constant;
    Op op = Op::Constant;
    ValueId value = 0;  ///< What it defines, if anything.
    std::array<ValueId, 3> operands{};
    Address address;
    double number = 0;

    [[nodiscard]] bool computes() const { return kind == Kind::Compute || kind == Kind::Fuse; }
    [[nodiscard]] std::size_t operandCount() const {
        if (kind == Kind::Fuse) {
            return 3;
        }
        return kind == Kind::Store || kind == Kind::Bound ? 1 : static_cast<std::size_t>(arity(op));
    }
};

class Program;

/// Stands in for a double, and records what is done with it. So a method is written once, and
/// its machine code does the same arithmetic in the same order.
struct Value {
    Program* program = nullptr;
    ValueId id = 0;
};

Value operator+(Value a, Value b);
Value operator-(Value a, Value b);
Value operator-(Value a);
Value operator*(Value a, Value b);
Value operator*(double a, Value b);
Value operator/(Value a, Value b);
Value apply(Op op, Value a, Value b = {}, Value c = {});

/// The body of a loop, as straight-line arithmetic that is tied to no processor.
///
/// A load may happen at any use of its value, and a store as soon as its value is known.
class Program {
public:
    /// A load whose value in the next pass is already at hand.
    struct Carry {
        ValueId load;
        ValueId next;
    };

    Program() = default;
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    [[nodiscard]] Value constant(double number);
    [[nodiscard]] Value load(Address address);
    [[nodiscard]] std::vector<Value> load(Address first, std::size_t count);
    [[nodiscard]] Value compute(Op op, Value a, Value b = {}, Value c = {});
    /// c + a b or c - a b, rounded once. It is only for vectors.
    [[nodiscard]] Value fuse(Op op, Value c, Value a, Value b);
    void store(Address address, Value value);
    void store(Address first, std::span<const Value> values);

    /// Ends the loop, without counting the pass, if the value is NaN or its size is over the bound.
    void bound(Value value, double greatest);
    /// Moves an array on by this many numbers after each pass.
    void setStride(std::size_t array, std::size_t stride) { strides_[array] = stride; }
    void carry(Value load, Value next) { carries_.push_back({load.id, next.id}); }

    /// Writes out the tape's body at a point. What it needs of the prologue is in settingsArray.
    void evaluate(const Tape& tape, Value time, const Value* state, Value* results);

    /// The statements that have an effect or lead to one, in the order in which to run them.
    [[nodiscard]] std::vector<Statement> schedule() const;
    /// Of each value, by its id.
    [[nodiscard]] const std::vector<Statement>& definitions() const { return definitions_; }
    [[nodiscard]] const std::vector<Carry>& carries() const { return carries_; }
    [[nodiscard]] std::size_t stride(std::size_t array) const { return strides_[array]; }

private:
    Value define(Statement statement);

    std::vector<Statement> definitions_;
    std::map<std::uint64_t, Value> constants_;  ///< By their bits.
    std::vector<Statement> effects_;
    std::vector<Carry> carries_;
    std::array<std::size_t, arrayCount> strides_{};
};

/// Stands in for an Evaluator of the tape.
[[nodiscard]] inline auto recorderOf(const Tape& tape) {
    return [&tape](Value time, const Value* state, Value* results) {
        time.program->evaluate(tape, time, state, results);
    };
}

}  // namespace meander::machine
