#pragma once

#include <memory>

namespace meander {

/// Room for numbers that are written before they are read. Clearing it would take a fair part of a
/// short run.
template <class Number>
class Scratch {
public:
    explicit Scratch(std::size_t size) : numbers_(std::make_unique_for_overwrite<Numbers>(size)) {}

    [[nodiscard]] Number* data() const { return numbers_.get(); }
    [[nodiscard]] Number& operator[](std::size_t index) const { return numbers_[index]; }

private:
    using Numbers = Number[];  // NOLINT(*-avoid-c-arrays): the form that unique_ptr takes.

    std::unique_ptr<Numbers> numbers_;
};

}  // namespace meander
