#pragma once

#include <string>
#include <vector>

#include "io/xpp/lines.h"
#include "io/xpp/words.h"

namespace meander::xpp {

struct TablePoint {
    double x = 0;
    std::string value;  ///< A formula.
};

/// One thing that the file says. A list such as `par a=1,b=2` gives one for each item.
struct Statement {
    enum class Kind {
        Comment,    ///< Also an empty line.
        Note,       ///< A `"` line without an action; `body` is its prose.
        Parameter,  ///< From `par` or `number`.
        Derived,    ///< `!a=…`
        Fixed,      ///< `a=…`
        Auxiliary,
        Function,
        Rate,  ///< Of a differential or a difference equation.
        Start,
        Event,   ///< `body` is the condition, and `items` are the assignments.
        Set,     ///< Also a `"` line with an action.
        Option,  ///< `name` is in lower case.
        Table,   ///< `body` is what follows its name. None is left after expandTables.
    };

    Kind kind = Kind::Comment;
    int line = 1;
    std::string name;
    std::string body;
    std::string comment;
    std::vector<std::string> arguments;
    std::vector<Item> items;
    int sign = 0;              ///< Of an event.
    bool nextTerm = false;     ///< A rate that is written x(t+1).
    bool startsArray = false;  ///< As for Line.
    /// Of a function that looks up its argument among them.
    std::vector<TablePoint> points;
    bool stepped = false;  ///< Each point's value holds until the next.
};

/// Throws InputError.
[[nodiscard]] std::vector<Statement> readStatements(const std::vector<Line>& lines,
                                                    Messages& messages);

/// An item's value as XPPAUT reads it: the number that it begins with, or else 0. There is a
/// notice if that is not all of it. Throws InputError.
[[nodiscard]] double valueOf(const Item& item, int line, Messages& messages);

}  // namespace meander::xpp
