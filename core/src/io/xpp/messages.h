#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace meander::xpp {

/// Refusals and notices, each with its line in the .ode file.
class Messages {
public:
    explicit Messages(std::string_view fileName) : fileName_(fileName) {}

    /// Throws InputError.
    [[noreturn]] void refuse(int line, std::string_view reason) const;

    void notice(int line, std::string text);

    /// In the order of the file.
    [[nodiscard]] std::vector<std::string> notices() const;

private:
    std::string fileName_;
    std::set<std::pair<int, std::string>> notices_;
};

/// The start of the file's own text, in quotes, for a message.
[[nodiscard]] std::string cited(std::string_view text);

/// The most operations that lie one inside another, with functions expanded.
constexpr int maximumNesting = 500;

/// Bounds the time and the stack that walks over formulas take, since sums and functions can make
/// a short file very large.
class OperationCounter {
public:
    explicit OperationCounter(const Messages& messages) : messages_(messages) {}

    /// Throws InputError past the limit.
    void count(std::size_t operations, int line);

    /// Counts one operation, and one level of nesting for as long as it lives.
    class Step {
    public:
        Step(OperationCounter& counter, int line);
        ~Step() { --depth_; }
        Step(const Step&) = delete;
        Step& operator=(const Step&) = delete;

    private:
        int& depth_;
    };

private:
    const Messages& messages_;
    std::size_t steps_ = 0;
    int depth_ = 0;
};

}  // namespace meander::xpp
