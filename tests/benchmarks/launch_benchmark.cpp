#ifdef __linux__

#include <QFile>
#include <QPixmap>
#include <QProcess>
#include <QScreen>
#include <QTemporaryDir>
#include <QThread>

#include <unistd.h>

#include "benchmarks/frame_times.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

/// Looks at the screen itself, where the time series is in a window at its top left corner.
bool screenShowsACurve() {
    const QImage chart =
        QGuiApplication::primaryScreen()->grabWindow(0, 780, 180, 250, 150).toImage();
    for (int y = 0; y < chart.height(); ++y) {
        for (int x = 0; x < chart.width(); ++x) {
            if (chart.pixel(x, y) == Theme::light().series[1].rgb()) {
                return true;
            }
        }
    }
    return false;
}

QByteArrayList fieldsOf(const QProcess& process, const QString& file) {
    QFile fields(QString("/proc/%1/%2").arg(process.processId()).arg(file));
    return fields.open(QIODevice::ReadOnly) ? fields.readAll().split(' ') : QByteArrayList();
}

double processorSeconds(const QProcess& process) {
    const QByteArrayList stat = fieldsOf(process, "stat");
    return (stat.value(13).toDouble() + stat.value(14).toDouble()) /
           static_cast<double>(sysconf(_SC_CLK_TCK));
}

/// The real program: from its launch to its first curve, and then its memory and its idle load.
void launch(benchmark::State& state) {
    const QTemporaryDir settings;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("XDG_CONFIG_HOME", settings.path());
    FrameTimes times(state);
    for ([[maybe_unused]] auto iteration : state) {
        QProcess program;
        program.setProcessEnvironment(environment);
        times.start();
        program.start(MEANDER_PATH, {});
        const QDeadlineTimer patience(10'000);
        while (!screenShowsACurve() && !patience.hasExpired()) {
            QThread::msleep(4);
        }
        times.stop();
        if (!patience.hasExpired() && !state.counters.contains("resident_MB")) {
            constexpr int idleSeconds = 3;
            QThread::sleep(1);
            const double before = processorSeconds(program);
            QThread::sleep(idleSeconds);
            state.counters["idle_percent"] =
                100 * (processorSeconds(program) - before) / idleSeconds;
            state.counters["resident_MB"] =
                fieldsOf(program, "statm").value(1).toDouble() * getpagesize() / 1e6;
        }
        program.kill();
        program.waitForFinished();
        if (patience.hasExpired()) {
            state.SkipWithError(
                "No curve appeared: this needs an X server with no window manager.");
            return;
        }
        QThread::msleep(100);
    }
    times.report();
}

BENCHMARK(launch)->Apply(timedByFrame)->Iterations(5);

}  // namespace
}  // namespace meander::ui

#endif
