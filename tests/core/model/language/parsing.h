#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "meander/language.h"
#include "model/expression/dynamics.h"

namespace meander::parsing {

/// The model of a text that must be correct.
inline Model modelOf(std::string_view text) {
    ParsedModel parsed = parseModel(text);
    if (!parsed.model) {
        throw std::runtime_error(formatDiagnostic(parsed.diagnostics.at(0), text, "text"));
    }
    return std::move(*parsed.model);
}

inline std::vector<double> atStart(const Model& model, const std::vector<NodeId>& nodes,
                                   double time = 0) {
    const Conditions given = model.conditions();
    return model.dynamics->graph.evaluate(nodes,
                                          {time, given.start, given.parameters, given.start});
}

inline std::vector<double> ratesOf(std::string_view text, double time = 0) {
    const Model model = modelOf(text);
    return atStart(model, model.dynamics->rates, time);
}

/// Each diagnostic of one severity as "line:column: message".
inline std::vector<std::string> messagesOf(
    std::string_view text, Diagnostic::Severity severity = Diagnostic::Severity::Error) {
    std::vector<std::string> messages;
    for (const Diagnostic& diagnostic : parseModel(text).diagnostics) {
        if (diagnostic.severity == severity) {
            const std::string whole = formatDiagnostic(diagnostic, "", "");
            messages.push_back(whole.substr(1, whole.find('\n') - 1));
        }
    }
    return messages;
}

template <typename Named>
std::vector<std::string> namesOf(const std::vector<Named>& list) {
    std::vector<std::string> names;
    names.reserve(list.size());
    for (const Named& entry : list) {
        names.push_back(entry.name);
    }
    return names;
}

inline std::string repeated(std::string_view part, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) {
        text += part;
    }
    return text;
}

}  // namespace meander::parsing
