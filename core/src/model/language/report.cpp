#include "model/language/report.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "model/language/limits.h"
#include "model/language/unicode.h"

namespace meander::language {

void fail(TextPlace place, std::string message, std::string replacement) {
    throw Mistake{
        {.place = place, .message = std::move(message), .replacement = std::move(replacement)}};
}

void Report::add(Diagnostic diagnostic) {
    if (diagnostic.message.empty() || full()) {
        return;
    }
    if (diagnostic.severity == Diagnostic::Severity::Error) {
        ++errors_;
    } else if (diagnostics_.size() >= maximumDiagnostics) {
        return;
    }
    const std::pair position(diagnostic.place.line, diagnostic.place.column);
    diagnostics_.emplace(position, std::move(diagnostic));
}

void Report::notice(TextPlace place, std::string message) {
    add({Diagnostic::Severity::Notice, place, std::move(message)});
}

bool Report::full() const {
    return errors_ >= maximumDiagnostics;
}

std::vector<Diagnostic> Report::inTextOrder() const {
    std::vector<Diagnostic> sorted(diagnostics_.size());
    std::ranges::transform(diagnostics_, sorted.begin(),
                           [](const auto& entry) { return entry.second; });
    if (full()) {
        sorted.push_back({Diagnostic::Severity::Notice, sorted.back().place,
                          fmt::format("reading stopped at the limit of {} mistakes", errors_)});
    }
    return sorted;
}

}  // namespace meander::language

namespace meander {

std::string formatDiagnostic(const Diagnostic& diagnostic, std::string_view text,
                             std::string_view fileName) {
    const auto [lineNumber, column, length] = diagnostic.place;
    const bool notice = diagnostic.severity == Diagnostic::Severity::Notice;
    std::string heading = fmt::format("{}:{}:{}: {}{}", fileName, lineNumber, column,
                                      notice ? "notice: " : "", diagnostic.message);
    const std::u32string decoded = language::decodeUtf8(text.substr(0, language::maximumTextBytes));
    const auto lines = language::splitLines(decoded);
    if (lineNumber < 1 || std::cmp_greater(lineNumber, lines.size())) {
        return heading;
    }

    // Of a very long line, only the part around the place is shown.
    constexpr std::size_t reach = 100;
    const std::u32string_view line = lines[lineNumber - 1];
    const std::size_t at = std::min<std::size_t>(std::max(column, 1) - 1, line.size());
    const std::size_t before = std::min(at, reach);
    std::u32string shown(line.substr(at - before, before + reach));
    std::ranges::replace_if(
        shown, [](char32_t code) { return code < U' ' || (code >= 0x7F && code < 0xA0); }, U' ');
    const std::size_t marked = std::min<std::size_t>(std::max(length, 1), reach);
    return fmt::format("{}\n    {}\n    {}^{}", heading, language::encodeUtf8(shown),
                       std::string(before, ' '), std::string(marked - 1, '~'));
}

}  // namespace meander
