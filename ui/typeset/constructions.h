#pragma once

#include <span>
#include <utility>

#include "typeset/box.h"

// Boxes made of other boxes, spaced after Appendix G of The TeXbook.
namespace meander::ui {

enum class Fence { Round, Bar, Floor, Ceiling, Brace };

/// The opening and the closing fence, tall enough for what reaches that far from the baseline.
[[nodiscard]] std::pair<Box, Box> fences(Fence fence, double ascent, double descent);

[[nodiscard]] Box fenced(Fence fence, const Box& content);

/// A `tight` fraction, for use inside another, has less room round its bar.
[[nodiscard]] Box fraction(const Box& numerator, const Box& denominator, bool tight = false);

/// Shrinks the scripts and hangs them on `base`. Either may be empty.
[[nodiscard]] Box withScripts(const Box& base, const Box& subscript, const Box& superscript);

[[nodiscard]] Box radical(const Box& content);

/// Rows of a value and its condition, behind a brace.
[[nodiscard]] Box cases(std::span<const std::pair<Box, Box>> rows);

}  // namespace meander::ui
