#pragma once

#include <algorithm>
#include <map>
#include <set>

#include "meander/export.h"
#include "model/expression/dynamics.h"

namespace meander::exporting {

/// What is to be written out.
struct Subject {
    const System* system = nullptr;
    const Conditions* conditions = nullptr;
    SolveOptions options;
    std::string_view target;  ///< For messages.

    [[nodiscard]] const Model& model() const { return system->model(); }
    /// Where the run ends: twice if the start values hold inside the span.
    [[nodiscard]] std::vector<double> ends() const;
    /// Between rows.
    [[nodiscard]] double spacing() const;
    [[nodiscard]] double relativeTolerance() const;
    [[nodiscard]] double absoluteTolerance() const;
    [[nodiscard]] bool hasFixedSteps() const;
    [[nodiscard]] bool stopsAtZero() const;
    [[noreturn]] void refuse(std::string_view what) const;
};

/// How another language writes formulas. In a pattern, {0} to {2} are the operands, and {3} to {5}
/// the same in brackets unless they are atoms. In Lookup's, {1} lists the knots and {2} the values.
struct Dialect {
    std::map<Op, std::string_view> patterns;  ///< An empty one says that the language has none.
    std::string_view call;      ///< For other functions, of {0} the name and {1} the operands.
    std::string_view truth;     ///< A condition as a number.
    std::string_view reserved;  ///< Names that are taken, with a space to either side of each.
    std::string_view time = "t";
    std::string_view name = "{}";
    std::string_view number = "{}";
    bool infix = true;  ///< Arithmetic is as usual, with ^ unless Power has a pattern.
    bool ignoresCase = false;
    std::size_t longestName = 60;
    bool definesFunctions = false;  ///< A named formula is a function of time and the variables.
};

/// A model's formulas and names in a dialect, with stopping at zero built into the rates.
class Listing {
public:
    struct Definition {
        std::string name;
        std::string formula;
        std::string label;
    };

    Listing(const Subject& subject, const Dialect& dialect);

    [[nodiscard]] std::string value(NodeId id) const { return printed_.at(id).value.text; }
    [[nodiscard]] std::string condition(NodeId id) const { return printed_.at(id).condition; }
    [[nodiscard]] std::string usage(const std::string& name) const;
    [[nodiscard]] std::string number(double value) const;
    /// A name like this one that is legal and still free.
    [[nodiscard]] std::string claim(std::string_view wish);

    /// An event for each way in which an equality can be met, since few programs see one.
    struct Crossing {
        const EventRule* rule = nullptr;
        NodeId condition = 0;
        std::optional<NodeId> rising;  ///< What passes zero upwards, if there is one such formula.
        bool atStart = false;
    };

    std::vector<Definition> parameters;
    std::vector<Definition> variables;  ///< With their start values.
    std::vector<Definition> formulas;   ///< Quantities and long parts, each after those it uses.
    std::vector<std::string> rates;
    std::vector<std::string> columns;  ///< What the CSV holds besides time.
    std::vector<Crossing> crossings;

private:
    enum class Binding { Negation, Sum, Product, Power, Atom };
    struct Text {
        std::string text;
        Binding binding = Binding::Atom;

        [[nodiscard]] std::string atLeast(Binding least) const {
            return binding < least ? "(" + text + ")" : text;
        }
    };
    struct Printed {
        Text value;
        std::string condition;
    };

    [[nodiscard]] std::vector<NodeId> clampedRates();
    void listCrossings();
    [[nodiscard]] Text leaf(const Node& node) const;
    [[nodiscard]] std::optional<Text> arithmetic(const Node& node) const;
    [[nodiscard]] std::string applied(Op op, const std::array<Text, 3>& operands) const;
    [[nodiscard]] Printed print(const Node& node) const;

    const Subject* subject_;
    const Dialect* dialect_;
    Graph graph_;
    std::set<std::string> taken_;
    std::map<NodeId, Printed> printed_;
};

/// A label with its unit, on one line.
[[nodiscard]] std::string labelOf(const Naming& naming);

[[nodiscard]] std::string scriptText(const Subject& subject, ExportFormat format);
[[nodiscard]] std::string xppText(const Subject& subject);
[[nodiscard]] std::string sbmlText(const Subject& subject);
[[nodiscard]] std::string latexText(const Subject& subject);

}  // namespace meander::exporting
