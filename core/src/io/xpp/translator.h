#pragma once

#include <map>
#include <optional>
#include <string>

#include "io/xpp/survey.h"

namespace meander::xpp {

/// Formulas of the model text that stand in for names of the file, by key.
using Replacements = std::map<std::string, Formula>;

/// Turns the file's formulas into those of the model text. Every member throws InputError.
class Translator {
public:
    Translator(const Symbols& symbols, Survey& survey, Messages& messages)
        : symbols_(symbols), survey_(survey), messages_(messages), operations_(messages) {}

    [[nodiscard]] Formula definition(const Symbol& symbol);

    /// The replacements reach into functions, but not into fixed quantities.
    [[nodiscard]] Formula translated(const Formula& formula, int line,
                                     const Replacements& replacements = {});

    /// The replacements reach into fixed quantities too, so that nothing in the result changes
    /// during a run if they cover time and the variables.
    [[nodiscard]] Formula frozen(const Formula& formula, int line,
                                 const Replacements& replacements);

private:
    struct Frame {
        int line = 1;
        const Replacements* replacements = nullptr;
        const Replacements* arguments = nullptr;
        bool opensFixed = false;
        std::optional<long long> index;
    };

    Formula translate(const Formula& formula, const Frame& frame);
    Formula translateName(const std::string& key, const Frame& frame);
    Formula translateSum(const Formula& sum, const Frame& frame);
    Formula translateUserCall(Formula call, const Symbol& function, const Frame& frame);
    Formula translateBuiltInCall(Formula call, bool oddDivisor, int line);
    std::optional<Formula> opened(const Symbol& symbol, const Frame& frame);
    Formula copy(const Formula& formula, int line);

    const Symbols& symbols_;
    Survey& survey_;
    Messages& messages_;
    OperationCounter operations_;
    std::size_t replacementsMade_ = 0;
};

}  // namespace meander::xpp
