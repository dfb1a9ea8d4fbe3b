#include "io/sbml/spelling.h"

#include <map>
#include <numbers>

#include <fmt/format.h>

#include "io/sbml/formulas.h"
#include "model/language/built_in_names.h"

namespace meander::sbml {
namespace {

using Kind = Formula::Kind;

class Speller {
public:
    Speller(Network& network, Remarks& remarks) : network_(network), remarks_(remarks) {
        for (const Symbol& symbol : network.symbols) {
            ids_.emplace(symbol.id, symbol.origin);
        }
        for (const Function& function : network.functions) {
            ids_.emplace(function.definition.left.text, function.origin);
        }
        time_ = ids_.contains("t") ? network.freshId("time") : "t";
        for (const Function& function : network.functions) {
            for (const Formula& argument : function.definition.left.operands) {
                ids_.emplace(argument.text, function.origin);
            }
        }
    }

    std::string run() && {
        forEachPartOf(network_, [&](Formula& part) { makeRoomFor(part); });
        forEachPartOf(network_, [&](Formula& part) {
            if (isWord(part)) {
                part.text = spelt(part.text);
            }
        });
        for (Symbol& symbol : network_.symbols) {
            symbol.id = spelt(symbol.id);
        }
        return time_;
    }

private:
    [[nodiscard]] std::string spelt(const std::string& word) const {
        if (word == timeMark) {
            return time_;
        }
        const auto renamed = renamed_.find(word);
        return renamed != renamed_.end() ? renamed->second
                                         : word.substr(word.starts_with(builtInMark) ? 1 : 0);
    }

    void makeRoomFor(Formula& part) {
        const bool marked = isWord(part) && part.text.starts_with(builtInMark);
        const std::string word = marked                        ? part.text.substr(1)
                                 : part.kind == Kind::Not      ? "not"
                                 : part.kind == Kind::Relation ? part.text
                                                               : "";
        if (!ids_.contains(word) || part.text == timeMark || renamed_.contains(word) ||
            respell(word, part)) {
            return;
        }
        renamed_[word] = network_.freshId(word + "_");
        remarks_.notice(ids_.at(word), fmt::format("{0} is renamed {1}, since the model also needs "
                                                   "the built-in '{0}'",
                                                   word, renamed_[word]));
    }

    /// False if there is no other way to write it.
    bool respell(const std::string& word, Formula& part) const {
        const Formula euler = numberFormula(std::numbers::e);
        if (word == "pi" || word == "e") {
            part = word == "e" ? euler : named("%π");
            return true;
        }
        if (word == "exp" || word == "sqrt") {
            Formula operand = std::move(part.operands[0]);
            part = word == "exp" ? raised(euler, std::move(operand))
                                 : raised(std::move(operand), numberFormula(0.5));
            return true;
        }
        const language::BuiltInFunction* hidden = language::findBuiltInFunction(word);
        for (const language::BuiltInFunction& other : language::builtInFunctions()) {
            if (hidden != nullptr && other.op == hidden->op &&
                other.reciprocal == hidden->reciprocal && !ids_.contains(std::string(other.name))) {
                part.text = builtInMark + std::string(other.name);
                return true;
            }
        }
        return false;
    }

    Network& network_;
    Remarks& remarks_;
    std::unordered_map<std::string, Origin> ids_;  ///< The functions' arguments too.
    std::map<std::string, std::string> renamed_;
    std::string time_;
};

}  // namespace

std::string spellNames(Network& network, Remarks& remarks) {
    return Speller(network, remarks).run();
}

}  // namespace meander::sbml
