#include "analyses/fitting/least_squares.h"

#include <cminpack-1/cminpack.h>

#include <algorithm>
#include <cmath>
#include <exception>

namespace meander::fitting {
namespace {

/// Its square, summed over any number of rows, is still finite.
constexpr double badResidual = 1e140;

/// MINPACK works on offsets from the start, since it sizes its first step by where it begins.
struct Callbacks {
    const LeastSquares& task;
    const std::vector<double>& start;
    bool begun = false;
    std::exception_ptr failure;

    [[nodiscard]] std::vector<double> pointAt(const double* offsets) const {
        std::vector<double> point = start;
        std::transform(point.begin(), point.end(), offsets, point.begin(), std::plus());
        return point;
    }

    static bool usable(std::span<const double> numbers) {
        return std::ranges::all_of(numbers, [](double x) { return std::abs(x) < badResidual; });
    }

    bool evaluate(const double* offsets, std::span<double> residuals) {
        task.residuals(pointAt(offsets), residuals.first(task.rows));
        for (std::size_t j = 0; j < start.size(); ++j) {
            residuals[task.rows + j] = task.regularisation * offsets[j];
        }
        if (usable(residuals)) {
            begun = true;
        } else {
            std::ranges::fill(residuals, badResidual);
        }
        return begun;
    }

    bool differentiate(const double* offsets, std::span<double> columns, std::size_t stride) const {
        std::ranges::fill(columns, 0);
        task.jacobian(pointAt(offsets), columns, stride);
        for (std::size_t j = 0; j < start.size(); ++j) {
            columns[j * stride + task.rows + j] = task.regularisation;
        }
        return usable(columns);
    }
};

/// A negative result ends the descent. No exception may pass through the C library.
int respond(void* context, int rows, int count, const double* offsets, double* residuals,
            double* columns, int /*stride*/, int request) {
    Callbacks& callbacks = *static_cast<Callbacks*>(context);
    const auto height = static_cast<std::size_t>(rows);
    const auto width = static_cast<std::size_t>(count);
    try {
        const bool good =
            Callbacks::usable({offsets, width}) &&
            (request == 1 ? callbacks.evaluate(offsets, {residuals, height})
                          : callbacks.differentiate(offsets, {columns, height * width}, height));
        return good && !callbacks.task.stop.stop_requested() ? 0 : -1;
    } catch (...) {
        callbacks.failure = std::current_exception();
        return -1;
    }
}

}  // namespace

std::vector<double> minimise(const LeastSquares& task, const std::vector<double>& start) {
    if (task.stop.stop_requested()) {
        return start;
    }
    const std::size_t count = start.size();
    const std::size_t rows = task.rows + count;
    std::vector<double> offsets(count);
    std::vector<double> scales(count, 1);
    std::vector<double> residuals(rows);
    std::vector<double> columns(rows * count);
    std::vector<double> work(4 * count + rows);
    std::vector<int> pivots(count);
    Callbacks callbacks{task, start};
    constexpr int givenScales = 2;
    int trials = 0;
    int jacobians = 0;
    lmder(respond, &callbacks, static_cast<int>(rows), static_cast<int>(count), offsets.data(),
          residuals.data(), columns.data(), static_cast<int>(rows), task.tolerance,
          std::max(task.tolerance, 1e-10), 0, task.mostTrials, scales.data(), givenScales, 1, 0,
          &trials, &jacobians, pivots.data(), work.data(), &work[count], &work[2 * count],
          &work[3 * count], &work[4 * count]);
    if (callbacks.failure) {
        std::rethrow_exception(callbacks.failure);
    }
    return callbacks.pointAt(offsets.data());
}

}  // namespace meander::fitting
