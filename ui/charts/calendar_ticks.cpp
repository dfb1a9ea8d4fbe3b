#include "charts/calendar_ticks.h"

#include <QDate>
#include <QLocale>

namespace meander::ui {
namespace {

struct DateStep {
    int days = 0;
    int months = 0;

    [[nodiscard]] double length() const { return days + 30.44 * months; }
};

}  // namespace

Ticks chooseCalendarTicks(const Scale& scale, const Calendar& calendar,
                          const TickOptions& options) {
    const Range written{calendar.atZero + calendar.perUnit * scale.range().low,
                        calendar.atZero + calendar.perUnit * scale.range().high};
    const double from = scale.toPixel(scale.range().low);
    const double to = scale.toPixel(scale.range().high);
    const auto inModel = [&](double value) { return (value - calendar.atZero) / calendar.perUnit; };
    constexpr double furthestDay = 1e6;
    if (!(written.width() > 0) ||
        (calendar.dates && std::max(-written.low, written.high) > furthestDay)) {
        return {};
    }
    if (!calendar.dates) {
        Ticks ticks = chooseTicks(Scale(written, false, from, to),
                                  {written.width() >= 3, options.spacing, options.extent});
        std::ranges::for_each(ticks.major, [&](Tick& tick) { tick.value = inModel(tick.value); });
        std::ranges::transform(ticks.minor, ticks.minor.begin(), inModel);
        return ticks;
    }
    constexpr auto steps = std::to_array<DateStep>({{1},
                                                    {2},
                                                    {7},
                                                    {14},
                                                    {0, 1},
                                                    {0, 2},
                                                    {0, 3},
                                                    {0, 6},
                                                    {0, 12},
                                                    {0, 24},
                                                    {0, 60},
                                                    {0, 120},
                                                    {0, 240},
                                                    {0, 600},
                                                    {0, 1200},
                                                    {0, 12000}});
    const auto* step = std::ranges::find_if(steps.begin(), steps.end() - 1, [&](DateStep each) {
        return each.length() / written.width() * (to - from) >=
               options.extent(each.months >= 12 ? "2000" : "Mar 2000");
    });
    const QDate epoch(1970, 1, 1);
    QDate date = epoch.addDays(static_cast<qint64>(std::ceil(written.low)));
    if (step->months > 0) {
        const int month = (12 * date.year() + date.month() - 1) / step->months * step->months;
        date = QDate(month / 12, month % 12 + 1, 1);
    }
    Ticks ticks;
    for (; date.isValid() && static_cast<double>(epoch.daysTo(date)) <= written.high;
         date = date.addDays(step->days).addMonths(step->months)) {
        if (const auto day = static_cast<double>(epoch.daysTo(date)); day >= written.low) {
            const char* form = step->months >= 12 ? "yyyy"
                               : step->months > 0 ? "MMM yyyy"
                                                  : "d MMM";
            ticks.major.push_back({inModel(day), QLocale::c().toString(date, form)});
        }
    }
    return ticks;
}

}  // namespace meander::ui
