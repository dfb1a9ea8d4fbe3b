#include "meander/csv.h"

#include <charconv>
#include <cmath>
#include <ostream>

namespace meander {
namespace {

void appendExact(std::string& text, double value) {
    std::array<char, 32> digits{};
    // Left to choose the shorter form, to_chars would write 100000 as 1e+05.
    const bool plain = std::abs(value) >= 1e-4 && std::abs(value) < 1e15;
    char* const end = digits.data() + digits.size();
    text.append(digits.data(),
                plain ? std::to_chars(digits.data(), end, value, std::chars_format::fixed).ptr
                      : std::to_chars(digits.data(), end, value).ptr);
}

}  // namespace

std::string exactText(double value) {
    std::string text;
    appendExact(text, value);
    return text;
}

CsvWriter& CsvWriter::text(std::string_view cell) {
    row_.append(rowStarted_ ? 1 : 0, ',');
    rowStarted_ = true;
    const bool quoted = cell.find_first_of(",;\"\r\n\t") != std::string_view::npos;
    const std::size_t first = cell.find_first_not_of(' ');
    const bool formula = first != std::string_view::npos &&
                         std::string_view("=+-@\t\r").find(cell[first]) != std::string_view::npos;
    row_.append(quoted ? 1 : 0, '"').append(formula ? 1 : 0, '\'');
    for (const char letter : cell) {
        row_.append(letter == '"' ? 2 : 1, letter);
    }
    row_.append(quoted ? 1 : 0, '"');
    return *this;
}

CsvWriter& CsvWriter::number(double cell) {
    if (rowStarted_) {
        row_ += ',';
    }
    rowStarted_ = true;
    if (std::isfinite(cell)) {
        appendExact(row_, cell);
    }
    return *this;
}

void CsvWriter::endRow() {
    row_ += '\n';
    out_->write(row_.data(), static_cast<std::streamsize>(row_.size()));
    row_.clear();
    rowStarted_ = false;
}

void writeNullclinesCsv(std::ostream& out, const Model& model,
                        const std::array<Nullcline, 2>& nullclines) {
    const auto nameOf = [&](const Nullcline& nullcline) -> std::string_view {
        return model.variables.at(nullcline.variable).name;
    };
    CsvWriter csv(out);
    csv.text("nullcline").text("branch");
    csv.text(nameOf(nullclines[0])).text(nameOf(nullclines[1])).endRow();
    for (const Nullcline& nullcline : nullclines) {
        double number = 0;
        for (const Polyline& branch : nullcline.branches) {
            ++number;
            for (const Point point : branch) {
                csv.text(nameOf(nullcline)).number(number).number(point.x).number(point.y).endRow();
            }
        }
    }
}

void writeConvergenceCsv(std::ostream& out, const ConvergenceStudy& study) {
    CsvWriter csv(out);
    csv.text("method").text("dt").text("error").text("max_error").text("evaluations");
    csv.text("seconds").text("standing").text("order").endRow();
    for (const MethodConvergence& method : study.methods) {
        for (const ConvergenceRun& run : method.runs) {
            csv.text(methodName(method.method)).number(run.dt).number(run.error);
            csv.number(run.maxError).number(static_cast<double>(run.evaluations));
            csv.number(run.seconds).text(standingName(run.standing));
            csv.number(method.order.value_or(NAN)).endRow();
        }
    }
}

}  // namespace meander
