#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "cli/verb.h"
#include "meander/outcome.h"

namespace meander::cli {

/// Writes a message to standard error.
void tell(std::string_view message);

/// Tells why a computation stopped short, if it did.
[[nodiscard]] ExitStatus conclude(const Outcome& outcome);

/// Writes a line to standard output, unless it is empty.
void printIfAny(std::string_view line);

using Table = std::vector<std::vector<std::string>>;

/// Writes aligned columns to standard output.
void printTable(const Table& table);

/// Shows a long computation's progress on standard error, if that is a terminal.
class ProgressLine {
public:
    /// A computation that prints as it goes shows none if its output goes to a terminal too.
    explicit ProgressLine(bool printsAsItGoes = false);
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine();

    [[nodiscard]] Supervision supervision();

private:
    bool wanted_;
    bool shown_ = false;
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

}  // namespace meander::cli
