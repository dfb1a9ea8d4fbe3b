#include <fmt/format.h>

#include "io/export/listing.h"
#include "meander/csv.h"
#include "model/writing/prose.h"

namespace meander::exporting {
namespace {

// clang-format off
Dialect mathMlDialect(std::string_view time) {
    return {.patterns = {
                {Op::Negate, "<apply><minus/>{0}</apply>"}, {Op::Add, "<apply><plus/>{0}{1}</apply>"},
                {Op::Subtract, "<apply><minus/>{0}{1}</apply>"}, {Op::Multiply, "<apply><times/>{0}{1}</apply>"},
                {Op::Divide, "<apply><divide/>{0}{1}</apply>"}, {Op::Power, "<apply><power/>{0}{1}</apply>"},
                {Op::Log, "<apply><ln/>{0}</apply>"}, {Op::Log10, "<apply><log/>{0}</apply>"},
                {Op::Sqrt, "<apply><root/>{0}</apply>"}, {Op::Ceil, "<apply><ceiling/>{0}</apply>"},
                {Op::Asin, "<apply><arcsin/>{0}</apply>"}, {Op::Acos, "<apply><arccos/>{0}</apply>"},
                {Op::Atan, "<apply><arctan/>{0}</apply>"}, {Op::Asinh, "<apply><arcsinh/>{0}</apply>"},
                {Op::Acosh, "<apply><arccosh/>{0}</apply>"}, {Op::Atanh, "<apply><arctanh/>{0}</apply>"},
                {Op::Less, "<apply><lt/>{0}{1}</apply>"}, {Op::LessOrEqual, "<apply><leq/>{0}{1}</apply>"},
                {Op::Equal, "<apply><eq/>{0}{1}</apply>"}, {Op::NotEqual, "<apply><neq/>{0}{1}</apply>"},
                {Op::Not, "<apply><not/>{0}</apply>"}, {Op::And, "<apply><and/>{0}{1}</apply>"},
                {Op::Or, "<apply><or/>{0}{1}</apply>"},
                {Op::Select, "<piecewise><piece>{1}{0}</piece><otherwise>{2}</otherwise></piecewise>"},
                {Op::Step, "<piecewise><piece><cn>1</cn><apply><geq/>{0}<cn>0</cn></apply></piece>"
                           "<otherwise><cn>0</cn></otherwise></piecewise>"},
                {Op::Sign, "<piecewise><piece><cn>1</cn><apply><gt/>{0}<cn>0</cn></apply></piece><piece><cn>-1</cn>"
                           "<apply><lt/>{0}<cn>0</cn></apply></piece><otherwise><cn>0</cn></otherwise></piecewise>"},
                {Op::Mod, "<apply><minus/>{0}<apply><times/>{1}<apply><floor/><apply><divide/>{0}{1}</apply></apply>"
                          "</apply></apply>"},
                {Op::Erf, ""}, {Op::Erfc, ""}, {Op::LogGamma, ""}, {Op::Atan2, ""}},
            .call = "<apply><{0}/>{1}</apply>",
            .truth = "<piecewise><piece><cn>1</cn>{}</piece><otherwise><cn>0</cn></otherwise></piecewise>",
            .time = time, .name = "<ci>{}</ci>", .number = "<cn>{}</cn>", .infix = false};
}
// clang-format on

std::string mathOf(const std::string& content) {
    return "<math xmlns=\"http://www.w3.org/1998/Math/MathML\">" + content + "</math>";
}

std::string nameAttribute(std::string_view label) {
    std::string escaped;
    for (const char letter : label) {
        escaped += std::string_view("&<>\"").find(letter) == std::string_view::npos
                       ? std::string(1, letter)
                       : fmt::format("&#{};", static_cast<int>(letter));
    }
    return label.empty() ? "" : fmt::format(" name=\"{}\"", escaped);
}

std::string listOf(std::string_view kind, const std::string& items) {
    return items.empty() ? "" : fmt::format("    <listOf{0}>\n{1}    </listOf{0}>\n", kind, items);
}

std::string sbmlEvents(const Subject& subject, const Listing& listing) {
    std::string events;
    for (const Listing::Crossing& crossing : listing.crossings) {
        const EventRule& rule = *crossing.rule;
        if (rule.stops) {
            subject.refuse(fmt::format("the event on line {}, which stops the run", rule.line));
        }
        std::string assignments;
        for (const EventRule::Assignment& assignment : rule.assignments) {
            assignments += fmt::format(
                "          <eventAssignment variable=\"{}\">{}</eventAssignment>\n",
                (assignment.toParameter ? listing.parameters : listing.variables)[assignment.index]
                    .name,
                mathOf(listing.value(assignment.value)));
        }
        events += fmt::format(
            "      <event useValuesFromTriggerTime=\"{}\">\n        <trigger initialValue=\"{}\" "
            "persistent=\"{}\">{}</trigger>\n"
            "        <listOfEventAssignments>\n{}        </listOfEventAssignments>\n      "
            "</event>\n",
            !rule.manner.inTurn, !crossing.atStart, !rule.manner.ifStillTrue,
            mathOf(listing.condition(crossing.condition)), assignments);
    }
    return events;
}

}  // namespace

std::string sbmlText(const Subject& subject) {
    const Model& model = subject.model();
    const double from = subject.conditions->timeOfStart();
    if (model.discrete) {
        subject.refuse("its difference equations");
    }
    if (from != subject.conditions->span.low) {
        subject.refuse("its run into the past");
    }
    // A run of SBML starts at 0.
    const std::string clock =
        R"(<csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">t</csymbol>)";
    const std::string time =
        from == 0 ? clock
                  : fmt::format("<apply><plus/>{}<cn>{}</cn></apply>", clock, exactText(from));
    const Dialect dialect = mathMlDialect(time);
    const Listing listing(subject, dialect);
    std::string values;
    std::string rules;
    const auto declare = [&](const Listing::Definition& definition, bool valued, bool constant) {
        values +=
            fmt::format("      <parameter id=\"{}\"{}{} constant=\"{}\"/>\n", definition.name,
                        nameAttribute(definition.label),
                        valued ? fmt::format(" value=\"{}\"", definition.formula) : "", constant);
    };
    for (std::size_t i = 0; i < listing.variables.size(); ++i) {
        declare(listing.variables[i], true, false);
        rules += fmt::format("      <rateRule variable=\"{}\">{}</rateRule>\n",
                             listing.variables[i].name, mathOf(listing.rates[i]));
    }
    for (const Listing::Definition& parameter : listing.parameters) {
        declare(parameter, true, !model.hasEvents);
    }
    for (const Listing::Definition& formula : listing.formulas) {
        declare(formula, false, false);
        rules += fmt::format("      <assignmentRule variable=\"{}\">{}</assignmentRule>\n",
                             formula.name, mathOf(formula.formula));
    }
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<sbml "
        "xmlns=\"http://www.sbml.org/sbml/level3/version2/core\" level=\"3\" version=\"2\">\n"
        "  <model{}>\n{}{}{}  </model>\n</sbml>\n",
        nameAttribute(oneLine(model.title, 200)), listOf("Parameters", values),
        listOf("Rules", rules), listOf("Events", sbmlEvents(subject, listing)));
}

}  // namespace meander::exporting
