#include "cli/terminal.h"

#include <algorithm>
#include <cstdio>
#include <iostream>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace meander::cli {
namespace {

bool isTerminal(std::FILE* stream) {
#ifdef _WIN32
    return _isatty(_fileno(stream)) != 0;
#else
    return isatty(fileno(stream)) != 0;
#endif
}

/// In code points.
std::size_t widthOf(std::string_view text) {
    return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80; });
}

}  // namespace

void tell(std::string_view message) {
    std::cerr << "meander-cli: " << message << '\n';
}

ExitStatus conclude(const Outcome& outcome) {
    if (outcome.completed()) {
        return ExitStatus::Done;
    }
    // Only a failed write cancels a run here, and that has a message of its own.
    if (outcome.reason != Termination::Cancelled) {
        tell(outcome.message);
    }
    return ExitStatus::StoppedShort;
}

void printIfAny(std::string_view line) {
    std::cout << line << (line.empty() ? "" : "\n");
}

void printTable(const Table& table) {
    std::vector<std::size_t> widths;
    for (const auto& row : table) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            widths[i] = std::max(widths[i], widthOf(row[i]));
        }
    }
    for (const auto& row : table) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            line.append(row[i]).append(widths[i] - widthOf(row[i]) + 2, ' ');
        }
        std::cout << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
    }
}

ProgressLine::ProgressLine(bool printsAsItGoes)
    : wanted_(isTerminal(stderr) && !(printsAsItGoes && isTerminal(stdout))) {}

ProgressLine::~ProgressLine() {
    if (shown_) {
        std::cerr << "\r     \r";
    }
}

Supervision ProgressLine::supervision() {
    if (!wanted_) {
        return {};
    }
    return {.progress = [this](double share) {
        const auto now = std::chrono::steady_clock::now();
        if (now - last_ > std::chrono::milliseconds(250)) {
            std::cerr << '\r' << static_cast<int>(100 * share) << "% ";
            last_ = now;
            shown_ = true;
        }
    }};
}

}  // namespace meander::cli
