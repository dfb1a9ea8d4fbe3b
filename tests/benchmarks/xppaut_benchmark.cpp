#ifdef MEANDER_CLI_PATH
#include <QFile>
#include <QProcess>
#include <QTemporaryDir>

#include "benchmarks/race.h"

namespace meander {
namespace {

/// Two million steps, with a row for every thousand.
constexpr const char* xppModel = R"(par r1=0.16, r2=0.05, c1=0.006, c3=0.6, th=2, k=800
x'=r1*x*(1-x/k)-c1*x/(1+th*c1*x)*y
y'=r2*y*(1-y/(c3*x))
init x=200, y=92
@ meth=rungekutta, dt=0.01, total=20000, njmp=1000, maxstor=3000, bound=1e6, output=theirs.dat
done
)";

QList<QByteArray> linesOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll().trimmed().split('\n')
                                          : QList<QByteArray>();
}

/// Whole processes, each writing to a file. `ratio` is XPPAUT's time over ours.
void xppautAgainstUs(benchmark::State& state) {
    const QTemporaryDir folder;
    QFile model(folder.filePath("model.ode"));
    model.open(QIODevice::WriteOnly);
    model.write(xppModel);
    model.close();
    const auto run = [&](const QString& program, const QString& arguments, const QString& output) {
        QProcess process;
        process.setWorkingDirectory(folder.path());
        process.setStandardOutputFile(folder.filePath(output));
        process.start(program, arguments.split(' '));
        return process.waitForFinished();
    };
    race(
        state, [&] { return run("xppaut", "model.ode -silent", "log"); },
        [&] {
            return run(MEANDER_CLI_PATH,
                       "solve holling-tanner --method rk4 --dt 0.01 --until 20000 --every 10 "
                       "--columns X,Y",
                       "ours.csv");
        });
    const QList<QByteArray> theirs = linesOf(folder.filePath("theirs.dat"));
    const QList<QByteArray> ours = linesOf(folder.filePath("ours.csv"));
    if (theirs.size() != 2001 || ours.size() != 2002) {
        state.SkipWithError("A program is missing, or wrote the wrong number of rows.");
        return;
    }
    state.counters["difference"] = std::abs(
        theirs.back().split(' ').at(1).toDouble() / ours.back().split(',').at(1).toDouble() - 1);
}
BENCHMARK(xppautAgainstUs)->Iterations(5)->UseRealTime();

}  // namespace
}  // namespace meander
#endif
