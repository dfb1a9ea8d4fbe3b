#pragma once

#include <map>
#include <string>
#include <vector>

#include "meander/language.h"

namespace meander::language {

/// Thrown to give up on one statement. It has no message if the cause is reported elsewhere.
struct Mistake {
    Diagnostic diagnostic;
};

[[noreturn]] void fail(TextPlace place, std::string message, std::string replacement = {});

/// Gathers the diagnostics of one text.
class Report {
public:
    void add(Diagnostic diagnostic);
    void notice(TextPlace place, std::string message);

    /// Runs a step and records its Mistake, if it makes one. True if it made none.
    template <typename Step>
    bool attempt(const Step& step) {
        if (full()) {
            return false;
        }
        try {
            step();
            return true;
        } catch (const Mistake& mistake) {
            add(mistake.diagnostic);
            return false;
        }
    }

    [[nodiscard]] bool hasErrors() const { return errors_ > 0; }

    /// True once there are so many errors that more would help nobody.
    [[nodiscard]] bool full() const;

    [[nodiscard]] std::vector<Diagnostic> inTextOrder() const;

private:
    std::multimap<std::pair<int, int>, Diagnostic> diagnostics_;  ///< By line and column.
    std::size_t errors_ = 0;
};

}  // namespace meander::language
