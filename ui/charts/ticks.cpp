#include "charts/ticks.h"

#include <QLocale>

#include "theme/number_text.h"

namespace meander::ui {
namespace {

using Majors = std::vector<Tick>;

/// digits × 10^exponent, correctly rounded, which a product of doubles is not.
double decimal(long long digits, int exponent) {
    return (QString::number(digits) + u'e' + QString::number(exponent)).toDouble();
}

int decadeOf(double value) {
    return static_cast<int>(std::floor(std::log10(value)));
}

bool isWithin(const Scale& scale, double value) {
    const double slack = 0.01;
    const double low = scale.toPixel(scale.range().low);
    const double high = scale.toPixel(scale.range().high);
    return std::abs(scale.toPixel(value) - (low + high) / 2) <= scale.length() / 2 + slack;
}

QString scientificLabel(double value) {
    const QString text = QString::number(value, 'e', QLocale::FloatingPointShortest);
    const qsizetype split = text.indexOf(u'e');
    return text.left(split) + QStringLiteral("×10") + superscriptText(text.mid(split + 1).toInt());
}

/// The multiples of step × 10^exponent, all written in one style.
Majors multiples(const Scale& scale, int step, int exponent) {
    const Range range = scale.range();
    const int decade = decadeOf(std::max(std::abs(range.low), std::abs(range.high)));
    const bool plain = decade >= -3 && (decade < 6 || exponent < 3);
    const double unit = decimal(step, exponent);
    Majors ticks;
    for (auto i = std::llround(range.low / unit); i <= std::llround(range.high / unit); ++i) {
        const double value = decimal(i * step, exponent);
        if (isWithin(scale, value)) {
            QString label = plain ? QString::number(value, 'f', std::max(0, -exponent))
                                  : scientificLabel(value);
            ticks.push_back({value, i == 0 ? QStringLiteral("0") : label.replace(u'-', u'−')});
        }
    }
    return ticks;
}

bool haveRoom(const Majors& ticks, const Scale& scale, const TickOptions& options, double spacing) {
    for (std::size_t i = 1; i < ticks.size(); ++i) {
        const double gap =
            std::abs(scale.toPixel(ticks[i].value) - scale.toPixel(ticks[i - 1].value));
        const double labels = options.extent(ticks[i].label) + options.extent(ticks[i - 1].label);
        if (gap < std::max(spacing, labels / 2)) {
            return false;
        }
    }
    return true;
}

Majors linearTicks(const Scale& scale, const TickOptions& options) {
    const double most = std::clamp(scale.length() / options.spacing, 2.0, 12.0);
    const double leastStep = scale.range().width() / most;
    const bool whole = options.wholeNumbers && std::floor(scale.range().high) >= scale.range().low;
    Majors finer;
    for (int exponent = whole ? std::max(0, decadeOf(leastStep)) : decadeOf(leastStep);;
         ++exponent) {
        for (const int step : {1, 2, 5}) {
            if (decimal(step, exponent) < leastStep / 2.5) {
                continue;
            }
            Majors ticks = multiples(scale, step, exponent);
            // A lone label gives no sense of scale, so closer ticks are then the lesser evil.
            if (ticks.size() < 2 && !finer.empty()) {
                return haveRoom(finer, scale, options, 0) ? finer : Majors{finer[finer.size() / 2]};
            }
            if (ticks.size() < 2 || (decimal(step, exponent) >= leastStep * (1 - 1e-9) &&
                                     haveRoom(ticks, scale, options, 0))) {
                return ticks;
            }
            finer = std::move(ticks);
        }
    }
}

/// Each of `digits` times every `stride`th power of ten.
Majors inDecades(const Scale& scale, std::initializer_list<int> digits, int stride) {
    Majors ticks;
    for (int decade = decadeOf(scale.range().low); decade <= decadeOf(scale.range().high) + 1;
         ++decade) {
        for (const int digit : digits) {
            if (decade % stride == 0 && isWithin(scale, decimal(digit, decade))) {
                const double value = decimal(digit, decade);
                ticks.push_back({value, digits.size() == 1 ? "10" + superscriptText(decade)
                                                           : numberText(value)});
            }
        }
    }
    return ticks;
}

Majors logarithmicTicks(const Scale& scale, const TickOptions& options, double decades) {
    if (decades < 2) {
        Majors ticks = inDecades(scale, {1, 2, 5}, 1);
        if (options.wholeNumbers) {
            std::erase_if(ticks, [](const Tick& tick) { return tick.value < 1; });
        }
        if (ticks.size() >= 3 && haveRoom(ticks, scale, options, 0)) {
            return ticks;
        }
        if (inDecades(scale, {1}, 1).size() < 2) {
            return linearTicks(scale, options);
        }
    }
    for (const int stride : {1, 2, 3, 5, 10, 20, 50, 100, 200, 500}) {
        Majors ticks = inDecades(scale, {1}, stride);
        if (haveRoom(ticks, scale, options, options.spacing * 0.7)) {
            return ticks;
        }
    }
    return {};
}

}  // namespace

Ticks chooseTicks(const Scale& scale, const TickOptions& options) {
    if (!scale.isLogarithmic()) {
        return {linearTicks(scale, options), {}};
    }
    const double decades = std::log10(scale.range().high) - std::log10(scale.range().low);
    Ticks ticks{logarithmicTicks(scale, options, decades), {}};
    const double pixelsPerDecade = scale.length() / decades;
    if (pixelsPerDecade >= 5) {
        const Majors minor = pixelsPerDecade >= 45 ? inDecades(scale, {2, 3, 4, 5, 6, 7, 8, 9}, 1)
                                                   : inDecades(scale, {1}, 1);
        for (const Tick& tick : minor) {
            ticks.minor.push_back(tick.value);
        }
    }
    return ticks;
}

}  // namespace meander::ui
