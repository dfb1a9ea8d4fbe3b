#include <fmt/format.h>
#include <gmock/gmock.h>

#include <sstream>

#include "app/program.h"
#include "meander/catalogue.h"
#include "meander/language.h"

namespace meander {
namespace {

using testing::HasSubstr;
using Words = std::vector<std::string>;

/// A model, and the flags to apply to it.
struct Sample {
    std::string name;
    std::string text;
    Words flags;
    std::string refusedBy;  ///< The formats that cannot hold it.
};

void PrintTo(const Sample& sample, std::ostream* out) {  // NOLINT(readability-identifier-naming)
    *out << sample.name;
}

std::string withLongTables() {
    std::string points;
    for (int k = 0; k < 30; ++k) {
        points += fmt::format(", ({}, {})", k / 4.0, k % 7);
    }
    return fmt::format("x' = table(t{0}) - x\nq = steps(x{0})\nx(0) = 1", points);
}

std::vector<Sample> samples() {
    std::vector<Sample> all{
        {"awkward_names",
         "title: a \"<b>\" & \\\nλ' = -lambda*λ + in*T*time^-2 - -E*e0  # 100% 'odd' \\\n"
         "y'' = -y - state*y'\nlambda = 0.5; in = -1/3; T = 2; time = 3; E = 1e-3; e0 = 7; state = "
         "0.1\nλ(0) = 1; y(0) = 1",
         {},
         "latex"},
        {"functions",
         "x' = if(t < 3 and not x > 9, mod(-t, 2), -x) + sign(t - 1)*abs(x)^1.5/50 + (t > 2) - "
         "step(t - 4) + f(x)\n"
         "f(u) = min(u, 1)*asinh(u)/9 - ceil(t/3)/5 + log10(2 + t) - sqrt(ln(3 + t)) - 2^(-t)\nq = "
         "x(0)*x\nx(0) = 1",
         {},
         "latex"},
        {"short_tables",
         "x' = table(t, (0, 1), (a, 3), (8, 0)) - steps(x, (0, 0.1), (4, 0.2))*x\na = 2\nx(0) = 1"},
        {"long_tables", withLongTables(), {}, "sbml xpp"},
        {"pulse", "x' = 100*exp(-((t - 61)/0.1)^2)\nx(0) = 0\nt in [0, 100]", {}, "xpp"},
        {"floor_at_zero", "N' = cos(t) - 0.2\nN(0) = 0.1\nnonnegative N\nt in [0, 7]", {}, "latex"},
        {"later_start", "x' = t - x\nx(5) = 1\nt in [5, 8]", {"--set", "x=2"}},
        {"both_ways", "x' = t - x\nx(0) = 1\nt in [-2, 3]", {}, "sbml xpp"},
        {"backwards", "x' = t - x\nx(0) = 1\nt in [0, -3]", {}, "sbml latex"},
        {"heun", "x' = t - x^2\nx(0) = 1", {"--method", "heun", "--dt", "0.5"}, "sbml latex"},
        {"rk4", "x' = t - x^2\nx(0) = 1", {"--method", "rk4", "--dt", "0.25"}, "sbml latex"},
        {"events",
         "x' = 1; y' = k; k = 1; x(0) = 0; y(0) = 2\nwhen x > 3.3: x = y/9, y = x\nwhen t == 5: k "
         "= 2",
         {},
         "python r matlab latex"}};
    for (const BuiltInModel& model : builtInModels()) {
        std::string name(model.id);
        std::ranges::replace(name, '-', '_');
        const bool map = model.text.find("+1] =") != std::string_view::npos;
        // Chaos would part any two runs.
        all.push_back({name, std::string(model.text),
                       name == "lorenz" || name == "logistic_map" || name == "ricker"
                           ? Words{"--until", "10"}
                           : Words{},
                       map ? "sbml" : ""});
    }
    return all;
}

std::vector<std::vector<double>> rowsOf(std::string table, bool hasHeader = true) {
    std::ranges::replace(table, ',', ' ');
    std::istringstream lines(table.substr(hasHeader ? table.find('\n') + 1 : 0));
    std::vector<std::vector<double>> rows;
    for (std::string line; std::getline(lines, line);) {
        std::istringstream cells(line);
        rows.emplace_back(std::istream_iterator<double>(cells), std::istream_iterator<double>());
    }
    return rows;
}

class Converted : public testing::TestWithParam<Sample> {
protected:
    [[nodiscard]] Finished run(Words words) const {
        words.insert(words.begin() + 1, file_);
        words.insert(words.end(), GetParam().flags.begin(), GetParam().flags.end());
        return runProgram(MEANDER_CLI_PATH, words);
    }

    [[nodiscard]] static bool suits(const std::string& format) {
        return (" " + GetParam().refusedBy + " ").find(" " + format + " ") == std::string::npos;
    }

    [[nodiscard]] std::string written(const std::string& format, const std::string& name) const {
        const Finished finished = run({"convert", "--to", format});
        EXPECT_EQ(finished.status, 0) << finished.errors;
        return folder.write(name, finished.out);
    }

    /// The last row, in its first `columns` columns after time, to a share of each column's size.
    void expectOurEnd(const std::vector<std::vector<double>>& rows, double share,
                      std::size_t columns = SIZE_MAX) const {
        ASSERT_FALSE(rows.empty());
        for (std::size_t i = 1; i < ours.back().size() && i <= columns; ++i) {
            double size = 0;
            for (const std::vector<double>& row : ours) {
                size = std::max(size, std::abs(row[i]));
            }
            EXPECT_NEAR(rows.back().at(i), ours.back()[i], share * size) << "column " << i;
        }
    }

    [[nodiscard]] std::size_t variableCount() const {
        const Model model = *parseModel(GetParam().text).model;
        return std::ranges::count(model.variables, false, &Variable::auxiliary);
    }

    void expectScriptToAgree(const std::string& format, const std::string& name,
                             const std::string& program) const {
        if (suits(format)) {
            const Finished finished = runProgram(program, {written(format, name)});
            ASSERT_EQ(finished.status, 0) << finished.errors;
            EXPECT_EQ(finished.out.substr(0, finished.out.find('\n')),
                      table.substr(0, table.find('\n')));
            EXPECT_EQ(rowsOf(finished.out).front()[0], ours.front()[0]);
            expectOurEnd(rowsOf(finished.out), 1e-5);
        }
    }

    ScratchFolder folder;

private:
    std::string file_ = folder.write("a.model", GetParam().text);

protected:
    std::string table = run({"solve"}).out;
    std::vector<std::vector<double>> ours = rowsOf(table);
};

TEST_P(Converted, ComesBackWithTheSameNumbers) {
    const double from = ours.front()[0];
    const double until = ours.back()[0];
    for (const auto& [format, name] :
         {std::pair("sbml", "a.xml"), {"xpp", "a.ode"}, {"latex", "b.model"}}) {
        SCOPED_TRACE(format);
        if (!suits(format)) {
            continue;
        }
        Words words{"solve", written(format, name)};
        if (format == std::string("latex")) {
            const std::string time = parseModel(GetParam().text).model->timeName;
            std::ignore = folder.write(
                name, fmt::format("{}{} in [{}, {}]", folder.read(name), time, from, until));
        } else if (format == std::string("sbml")) {
            words.insert(words.end(), {"--until", fmt::to_string(until - from)});
        }
        const Finished finished = runProgram(MEANDER_CLI_PATH, words);
        ASSERT_EQ(finished.status, 0) << finished.errors;
        expectOurEnd(rowsOf(finished.out), 1e-5, variableCount());
    }
}

// These need the other programs: see `./run exports`.

TEST_P(Converted, DISABLED_RunsInSciPy) {
    expectScriptToAgree("python", "a.py", "/usr/bin/python3");
}

TEST_P(Converted, DISABLED_RunsInDeSolve) {
    expectScriptToAgree("r", "a.R", "/usr/bin/Rscript");
}

TEST_P(Converted, DISABLED_RunsInOctave) {
    expectScriptToAgree("matlab", "a.m", "/usr/bin/octave-cli");
}

TEST_P(Converted, DISABLED_RunsInXppaut) {
    if (suits("xpp")) {
        const Finished finished =
            runProgram("/usr/bin/xppaut",
                       {written("xpp", "a.ode"), "-silent", "-outfile", folder.path("out.dat")});
        EXPECT_EQ(finished.status, 0) << finished.out;
        expectOurEnd(rowsOf(folder.read("out.dat"), false), 1e-4, variableCount());
    }
}

TEST_P(Converted, DISABLED_IsTypesetByLatex) {
    const std::string page = folder.write(
        "page.tex",
        fmt::format(
            R"(\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}\input{{{}}}\end{{document}})",
            written("latex", "a.tex")));
    const Finished finished =
        runProgram("/usr/bin/pdflatex",
                   {"-interaction=nonstopmode", "-output-directory", folder.path(""), page});
    EXPECT_EQ(finished.status, 0) << finished.out;
}

INSTANTIATE_TEST_SUITE_P(Models, Converted, testing::ValuesIn(samples()),
                         testing::PrintToStringParamName());

TEST(Convert, RefusesByNameWhatAFormatCannotHold) {
    const ScratchFolder folder;
    for (const auto& [text, format, cause] :
         {std::tuple("x' = erf(x)", "sbml", "the function erf"),
          {"x[n+1] = x[n]/2", "sbml", "difference equations"},
          {"x' = 1\nwhen x > 1: stop", "sbml", "line 2, which stops"},
          {"x' = 1\nwhen x > 1: x = 0", "python", "its events"},
          {"x' = 1\nwhen mod(t, 2) == 0: x = 0", "xpp", "only for an instant"},
          {"x' = 1\nwhen x > 1 and t > 2: x = 0", "xpp", "not a plain crossing"},
          {"x' = 1\nt in [-1, 1]", "xpp", "inside the span"},
          {"x' = 1", "pyton", "python"}}) {
        const Finished finished = runProgram(
            MEANDER_CLI_PATH, {"convert", folder.write("a.model", text), "--to", format});
        EXPECT_EQ(finished.status, 2);
        EXPECT_THAT(finished.errors, HasSubstr(cause));
    }
}

}  // namespace
}  // namespace meander
