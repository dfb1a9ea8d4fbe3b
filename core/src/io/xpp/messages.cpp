#include "io/xpp/messages.h"

#include <fmt/format.h>

#include "meander/outcome.h"
#include "model/language/limits.h"
#include "model/writing/prose.h"
#include "numerics/mapped.h"

namespace meander::xpp {

void Messages::refuse(int line, std::string_view reason) const {
    throw InputError(fmt::format("{}:{}: {}", fileName_, line, reason));
}

void Messages::notice(int line, std::string text) {
    if (notices_.size() < language::maximumDiagnostics) {
        notices_.emplace(line, std::move(text));
    }
}

std::vector<std::string> Messages::notices() const {
    return mapped(notices_, [&](const auto& entry) {
        return fmt::format("{}:{}: {}", fileName_, entry.first, entry.second);
    });
}

std::string cited(std::string_view text) {
    return fmt::format("'{}'", oneLine(text, 40));
}

void OperationCounter::count(std::size_t operations, int line) {
    steps_ += operations;
    if (steps_ > language::maximumNodes) {
        messages_.refuse(line,
                         "with its sums and functions written out, the model passes the limit of "
                         "2 million operations");
    }
}

OperationCounter::Step::Step(OperationCounter& counter, int line) : depth_(counter.depth_) {
    counter.count(1, line);
    if (depth_ >= maximumNesting) {
        counter.messages_.refuse(
            line, fmt::format("with its definitions written out, this formula is nested deeper "
                              "than the limit of {}",
                              maximumNesting));
    }
    ++depth_;
}

}  // namespace meander::xpp
