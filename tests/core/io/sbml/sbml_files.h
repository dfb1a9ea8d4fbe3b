#pragma once

#include <fmt/format.h>

#include <map>
#include <sstream>
#include <string>

#include "core/example.h"
#include "meander/csv.h"
#include "meander/import.h"

// Small SBML files, written briefly.
namespace meander::sbml_files {

inline std::string csymbol(const std::string& name) {
    return fmt::format(
        R"(<csymbol definitionURL="http://www.sbml.org/sbml/symbols/{}">s</csymbol>)", name);
}

/// MathML from prefix notation, such as (plus x (sin 2)). `@time` is a csymbol, `!pi` an empty
/// element, `$f` a function of the model, and [degree 3] an element round its contents.
inline std::string math(const std::string& prefix) {
    std::string spaced;
    for (const char letter : prefix) {
        spaced += letter == ')' || letter == ']' ? std::string(" ) ") : std::string(1, letter);
    }
    std::istringstream words(spaced);
    std::vector<std::string> open;
    std::string xml;
    for (std::string word; words >> word;) {
        const std::string rest = word.substr(1);
        if (word == ")") {
            xml += "</" + open.back() + ">";
            open.pop_back();
        } else if (word[0] == '[') {
            xml += "<" + open.emplace_back(rest) + ">";
        } else if (word[0] == '(') {
            xml += "<" + open.emplace_back("apply") + ">";
            xml += rest[0] == '$'   ? "<ci>" + rest.substr(1) + "</ci>"
                   : rest[0] == '@' ? csymbol(rest.substr(1))
                                    : "<" + rest + "/>";
        } else if (word[0] == '@' || word[0] == '!') {
            xml += word[0] == '@' ? csymbol(rest) : "<" + rest + "/>";
        } else {
            xml += fmt::format("<{0}>{1}</{0}>", word[0] <= '9' ? "cn" : "ci", word);
        }
    }
    return R"(<math xmlns="http://www.w3.org/1998/Math/MathML">)" + xml + "</math>";
}

inline std::string listOf(const std::string& what, const std::string& items) {
    return items.empty() ? "" : fmt::format("<listOf{0}>\n{1}</listOf{0}>\n", what, items);
}

/// `attributes`, and "false" for each of `flags` that they do not mention.
inline std::string withFlags(std::string attributes, std::initializer_list<std::string> flags) {
    for (const std::string& flag : flags) {
        attributes += attributes.find(flag) == std::string::npos ? " " + flag + "='false'" : "";
    }
    return attributes;
}

inline std::string reference(const std::string& species,
                             const std::string& attributes = "stoichiometry='1'") {
    return fmt::format("<speciesReference species='{}' {} constant='false'/>", species, attributes);
}

using Settings = std::vector<std::pair<std::string, std::string>>;

/// Level 3 Version 2, with each element on a line of its own.
struct File {
    std::string attributes;
    std::map<std::string, std::string> lists;

    File& add(const std::string& list, const std::string& xml) {
        lists[list] += xml + "\n";
        return *this;
    }
    File& compartment(const std::string& id, double size) {
        return add("Compartments",
                   fmt::format("<compartment id='{}' size='{}' constant='false'/>", id, size));
    }
    /// In the compartment C.
    File& species(const std::string& id, const std::string& more) {
        return add("Species", fmt::format("<species id='{}' compartment='C' {}/>", id,
                                          withFlags(more, {"hasOnlySubstanceUnits",
                                                           "boundaryCondition", "constant"})));
    }
    File& parameter(const std::string& id, double value = 0) {
        return add("Parameters",
                   fmt::format("<parameter id='{}' value='{}' constant='false'/>", id, value));
    }
    File& function(const std::string& id, const std::string& lambda) {
        return add("FunctionDefinitions",
                   fmt::format("<functionDefinition id='{}'>{}</functionDefinition>", id,
                               math("[lambda " + lambda + "]")));
    }
    File& rate(const std::string& id, const std::string& formula) {
        return add("Rules",
                   fmt::format("<rateRule variable='{}'>{}</rateRule>", id, math(formula)));
    }
    File& rule(const std::string& id, const std::string& formula) {
        return add("Rules", fmt::format("<assignmentRule variable='{}'>{}</assignmentRule>", id,
                                        math(formula)));
    }
    File& initial(const std::string& id, const std::string& formula) {
        return add("InitialAssignments",
                   fmt::format("<initialAssignment symbol='{}'>{}</initialAssignment>", id,
                               math(formula)));
    }
    File& reaction(const std::string& id, const std::string& reactants, const std::string& products,
                   const std::string& law, const std::string& locals = "") {
        return add("Reactions",
                   fmt::format("<reaction id='{}' reversible='false'>{}{}<kineticLaw>{}{}"
                               "</kineticLaw></reaction>",
                               id, listOf("Reactants", reactants), listOf("Products", products),
                               math(law), listOf("LocalParameters", locals)));
    }
    /// `unset` names the flags that are false.
    File& event(const std::string& trigger, const Settings& settings, const std::string& unset = "",
                const std::string& more = "") {
        std::string assignments;
        for (const auto& [id, formula] : settings) {
            assignments += fmt::format("<eventAssignment variable='{}'>{}</eventAssignment>", id,
                                       math(formula));
        }
        const auto flag = [&](const std::string& name) {
            return fmt::format("{}='{}'", name, unset.find(name) == std::string::npos);
        };
        return add(
            "Events",
            fmt::format("<event id='E{}' {}><trigger {} {}>{}</trigger>{}{}</event>", ++events_,
                        flag("useValuesFromTriggerTime"), flag("initialValue"), flag("persistent"),
                        math(trigger), more, listOf("EventAssignments", assignments)));
    }

    [[nodiscard]] std::string xml() const {
        std::string body;
        for (const auto& [list, items] : lists) {
            body += listOf(list, items);
        }
        return fmt::format(
            "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'>\n"
            "<model {}>\n{}</model></sbml>\n",
            attributes, body);
    }

private:
    int events_ = 0;
};

inline Model modelOf(const std::string& xml) {
    return parseModel(importSbml(xml, "m.xml").text).model.value();
}

/// The values of some ids at a time, as the table of a solution gives them.
inline std::vector<double> valuesAt(double time, const std::string& xml,
                                    const std::vector<std::string>& ids) {
    const System system(modelOf(xml));
    Conditions conditions = system.model().conditions();
    conditions.span.high = time > 0 ? time : 1;
    std::stringstream table;
    const RunSummary summary =
        writeSolutionCsv(table, system, conditions, {.every = conditions.span.high}, ids);
    EXPECT_TRUE(summary.outcome.completed()) << summary.outcome.message;
    std::string row;
    for (int i = 0; i < (time > 0 ? 3 : 2); ++i) {
        std::getline(table, row);
    }
    std::istringstream cells(row.substr(row.find(',') + 1) + ",");
    std::vector<double> values;
    for (std::string cell; std::getline(cells, cell, ',');) {
        values.push_back(cell.empty() ? std::nan("") : std::stod(cell));
    }
    return values;
}

inline auto are(const std::vector<double>& values) {
    return testing::Pointwise(testing::NanSensitiveDoubleNear(1e-7), values);
}

}  // namespace meander::sbml_files
