#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "io/xpp/symbols.h"

namespace meander::xpp {

/// A formula's value at the start, and what that depends on.
struct Sample {
    double value = 0;
    bool readsState = false;
    bool readsTime = false;
    bool readsParameter = false;
    bool readsEventTarget = false;  ///< A parameter that an event sets.
};

/// Works out every definition at the start, as XPPAUT does. That finds the limits of sums, the
/// definitions that come in the wrong order, and where XPPAUT's arithmetic is not the usual one.
/// Every member throws InputError.
class Survey {
public:
    Survey(const Symbols& symbols, double startTime, bool discrete, Messages& messages);

    [[nodiscard]] Sample sample(const Formula& formula, int line);

    /// The first and last index of a `sum`. `index` is that of the sum round it, if there is one.
    [[nodiscard]] std::pair<long long, long long> limitsOf(const Formula& sum,
                                                           std::optional<long long> index,
                                                           int line);

    [[nodiscard]] const Symbol& targetOf(const Formula& shift, std::optional<long long> index,
                                         int line);

    /// True for a symbol's quotient with a divisor of zero, or its mod with a negative one.
    [[nodiscard]] bool hasOddDivisor(const Formula& formula) const {
        return oddDivisors_.contains(&formula);
    }

private:
    struct Frame {
        int line = 1;
        std::optional<long long> index;
        const Symbol* owner = nullptr;  ///< The definition that is being worked out.
        const std::map<std::string, Sample>* arguments = nullptr;
        bool taken = true;  ///< False in the branch of an `if` that is not.
    };

    Sample evaluate(const Formula& formula, const Frame& frame);
    Sample evaluateName(const std::string& key, const Frame& frame);
    Sample evaluateCall(const Formula& call, const Frame& frame);
    Sample evaluateOperation(const Formula& formula, const Frame& frame);
    Sample lookUp(const Symbol& table, Sample argument);
    const std::vector<Sample>& pointsOf(const Symbol& table);
    void checkTableUse(const Symbol& used, const Frame& frame);
    Sample read(const Symbol& symbol, const Frame& frame);
    Sample valueOf(const Symbol& symbol);
    void checkOrder(const Symbol& used, const Sample& value, const Frame& frame);
    long long wholeValue(const Formula& formula, const Frame& frame);
    const Symbol& targetOf(const Formula& shift, const Frame& frame);
    void begin(const Symbol& symbol);

    const Symbols& symbols_;
    double startTime_;
    bool discrete_;
    Messages& messages_;
    OperationCounter operations_;
    std::map<const Symbol*, Sample> values_;
    std::map<const Symbol*, std::vector<Sample>> points_;
    std::set<const Symbol*> unfinished_;
    std::set<const Formula*> oddDivisors_;
};

}  // namespace meander::xpp
