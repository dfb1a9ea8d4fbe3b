#include "typeset/line_breaking.h"

#include <algorithm>

namespace meander::ui {
namespace {

using Position = Pieces::const_iterator;

/// The last of the least penalised breaks that fit, or else the first break there is.
Position endOfLine(Position start, Position end, double room) {
    auto best = end;
    double used = start->box.width;
    for (auto piece = start + 1; piece != end; ++piece) {
        if (piece->penalty &&
            (best == end || (used <= room && *piece->penalty <= *best->penalty))) {
            best = piece;
        }
        used += piece->gap + piece->box.width;
        if (used > room && best != end) {
            return best;
        }
    }
    return end;
}

Box lineOf(Position start, Position end, double indent) {
    Box line{.width = indent};
    for (auto piece = start; piece != end; ++piece) {
        line.append(piece->box, piece == start ? 0 : piece->gap);
    }
    return line;
}

}  // namespace

Box joined(const Pieces& pieces) {
    return lineOf(pieces.begin(), pieces.end(), 0);
}

std::vector<Box> breakLines(const Pieces& pieces, double width) {
    std::vector<Box> lines;
    for (auto start = pieces.begin(); start != pieces.end();) {
        // Under the right-hand side where the left is short, as it is for a rate.
        const double indent = lines.empty() ? 0 : std::min(pieces.front().box.width + 1.3, 2.9);
        const auto end = endOfLine(start, pieces.end(), width - indent);
        lines.push_back(lineOf(start, end, indent));
        start = end;
    }
    return lines;
}

}  // namespace meander::ui
