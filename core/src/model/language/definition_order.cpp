#include "model/language/definition_order.h"

#include <algorithm>

#include <fmt/format.h>

namespace meander::language {
namespace {

enum class Mark { Unseen, Open, Sound, Faulty };

struct Visit {
    StatementId id = 0;
    std::size_t next = 0;  ///< The instruction to look at.
};

std::string displayName(const Statement& statement) {
    return statement.kind == Statement::Kind::Start ? statement.name + "(0)" : statement.name;
}

Diagnostic circularity(std::span<const Statement> statements, std::span<const Visit> circle) {
    const Statement& first = statements[circle.front().id];
    std::string members;
    for (const Visit& visit : circle) {
        members += displayName(statements[visit.id]) + " → ";
    }
    const std::string_view advice =
        first.kind == Statement::Kind::Function ? "a function cannot call itself"
        : circle.size() == 1 && first.kind == Statement::Kind::Value
            ? "for something that changes over time, give its rate, as in x' = …"
            : "nothing can be defined by way of itself";
    return {.place = first.place,
            .message =
                fmt::format("circular definition: {}{}; {}", members, displayName(first), advice)};
}

}  // namespace

std::vector<StatementId> definitionOrder(std::span<const Statement> statements,
                                         const Bodies& bodies, Report& report) {
    std::vector<Mark> marks(bodies.size());
    std::ranges::transform(bodies, marks.begin(),
                           [](const auto& body) { return body ? Mark::Unseen : Mark::Faulty; });
    std::vector<StatementId> order;
    std::vector<Visit> path;
    const auto enter = [&](StatementId id) {
        if (marks[id] == Mark::Unseen) {
            marks[id] = Mark::Open;
            path.push_back({id});
        }
    };
    for (StatementId root = 0; root < bodies.size(); ++root) {
        enter(root);
        while (!path.empty()) {
            Visit& visit = path.back();
            const Code& code = bodies[visit.id]->code;
            if (visit.next == code.size()) {
                marks[visit.id] = Mark::Sound;
                order.push_back(visit.id);
                path.pop_back();
                continue;
            }
            const auto used = code[visit.next++].definition;
            if (!used || marks[*used] == Mark::Sound) {
                continue;
            }
            if (marks[*used] == Mark::Unseen) {
                enter(*used);
                continue;
            }
            if (marks[*used] == Mark::Open) {
                report.add(circularity(statements,
                                       {std::ranges::find(path, *used, &Visit::id), path.end()}));
            }
            for (const Visit& spoilt : path) {
                marks[spoilt.id] = Mark::Faulty;
            }
            path.clear();
        }
    }
    return order;
}

}  // namespace meander::language
