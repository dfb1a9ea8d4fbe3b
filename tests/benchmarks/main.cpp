#include <benchmark/benchmark.h>

#include <QApplication>

#include "theme/theme.h"

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
        return 2;
    }
    const QApplication application(argc, argv);
    meander::ui::applyAppearance(meander::ui::Appearance::Light);
    benchmark::AddCustomContext("Qt platform", QApplication::platformName().toStdString());
    benchmark::RunSpecifiedBenchmarks();
    return 0;
}
