#include <gtest/gtest.h>

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

#include "theme/theme.h"

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    // Tests neither read nor spoil the settings of whoever runs them.
    const QTemporaryDir home;
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home.path());
    qputenv("XDG_RUNTIME_DIR", home.path().toLocal8Bit());

    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Meander");
    QApplication::setApplicationName("Meander");
    meander::ui::applyAppearance(meander::ui::Appearance::Light);
    return RUN_ALL_TESTS();
}
