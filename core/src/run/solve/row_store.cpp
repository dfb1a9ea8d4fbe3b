#include "run/solve/row_store.h"

#include <algorithm>
#include <array>

#include "meander/range.h"

namespace meander {
namespace {

/// Several rows at a time, since one comparison would otherwise wait for the last.
Range rangeOf(Rows rows, std::size_t variable) {
    const auto at = [&](std::size_t row) { return rows.states[row * rows.width + variable]; };
    Range range{at(0), at(0)};
    std::size_t row = 0;
    for (; row + 4 <= rows.count; row += 4) {
        const std::array four{at(row), at(row + 1), at(row + 2), at(row + 3)};
        range = {
            std::min(range.low, std::min(std::min(four[0], four[1]), std::min(four[2], four[3]))),
            std::max(range.high, std::max(std::max(four[0], four[1]), std::max(four[2], four[3])))};
    }
    for (; row < rows.count; ++row) {
        range = {std::min(range.low, at(row)), std::max(range.high, at(row))};
    }
    return range;
}

/// The first row in which a variable has a value. If the rows end on it, as they do where the
/// variable is monotonic, it is the first of those last rows.
std::size_t rowWith(Rows rows, std::size_t variable, double value) {
    const auto has = [&](std::size_t row) { return rows.state(row)[variable] == value; };
    std::size_t row = rows.count - 1;
    if (!has(0) && has(row)) {
        while (has(row - 1)) {
            --row;
        }
        return row;
    }
    for (row = 0; row + 1 < rows.count && !has(row);) {
        ++row;
    }
    return row;
}

}  // namespace

void RowStore::add(Rows rows) {
    lastTime_ = rows.times[rows.count - 1];
    const std::span<const double> last = rows.state(rows.count - 1);
    lastState_.assign(last.begin(), last.end());
    while (rows.count > 0) {
        const std::uint64_t room = bucketSize_ - (seen_ & (bucketSize_ - 1));
        const Rows part = rows.slice(0, std::min<std::uint64_t>(room, rows.count));
        rows = rows.slice(part.count, rows.count - part.count);
        if (part.count == 1) {
            append(part, 0, seen_);
        } else {
            pickExtremes(part, seen_ == 0);
            for (const std::size_t row : picked_) {
                append(part, row, seen_ + row);
            }
        }
        seen_ += part.count;

        const bool closed = part.count == room;
        if (bucketSize_ > 1 && (closed || times_.size() - openBucket_ > 4 * width_ + 64)) {
            thinFrom(openBucket_);
        }
        if (closed) {
            openBucket_ = times_.size();
            if (times_.size() > mostRows_) {
                widenBuckets();
            }
        }
    }
}

Rows RowStore::finish() {
    thinFrom(openBucket_);
    const auto lacksLast = [&] { return seen_ > 0 && serials_.back() != seen_ - 1; };
    if (times_.size() + (lacksLast() ? 1 : 0) > mostRows_) {
        widenBuckets();
    }
    if (lacksLast()) {
        append({&lastTime_, lastState_.data(), 1, width_}, 0, seen_ - 1);
    }
    return kept();
}

void RowStore::append(Rows rows, std::size_t row, std::uint64_t serial) {
    times_.push_back(rows.times[row]);
    states_.insert(states_.end(), rows.state(row).begin(), rows.state(row).end());
    serials_.push_back(serial);
}

void RowStore::pickExtremes(Rows rows, bool withFirst) {
    picked_.assign(withFirst ? 1 : 0, 0);
    for (std::size_t variable = 0; variable < width_; ++variable) {
        const auto [low, high] = rangeOf(rows, variable);
        picked_.push_back(rowWith(rows, variable, low));
        picked_.push_back(rowWith(rows, variable, high));
    }
    std::ranges::sort(picked_);
    picked_.erase(std::unique(picked_.begin(), picked_.end()), picked_.end());
}

/// Reduces each bucket from the kept row `first` on to its extremes, in place.
void RowStore::thinFrom(std::size_t first) {
    std::size_t size = first;
    while (first < times_.size()) {
        const std::uint64_t bucket = serials_[first] / bucketSize_;
        std::size_t end = first;
        while (end < times_.size() && serials_[end] < (bucket + 1) * bucketSize_) {
            ++end;
        }
        pickExtremes(kept().slice(first, end - first), first == 0);
        openBucket_ = size;
        for (const std::size_t row : picked_) {
            if (first + row != size) {
                times_[size] = times_[first + row];
                serials_[size] = serials_[first + row];
                std::ranges::copy(kept().state(first + row), &states_[size * width_]);
            }
            ++size;
        }
        first = end;
    }
    times_.resize(size);
    serials_.resize(size);
    states_.resize(size * width_);
}

void RowStore::widenBuckets() {
    while (times_.size() >= mostRows_ && bucketSize_ < seen_) {
        bucketSize_ *= 2;
        thinFrom(0);
    }
}

}  // namespace meander
