#include "ui/window/random_user.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QMenuBar>
#include <QSettings>
#include <QTabBar>
#include <QTest>
#include <QWheelEvent>

#include "controls/value_slider.h"
#include "theme/magnification.h"
#include "theme/theme.h"
#include "ui/support/files.h"

namespace meander::ui {
namespace {

constexpr std::array texts{"X' = r X\nr = 0.1\nX(0) = 1",
                           "X' = (",
                           "",
                           "X[n+1] = r X[n] (1 - X[n])\nr = 3.7\nX[0] = 0.2",
                           "X'' = -r X\nr = 1\nX(0) = 1\nwhen X < 0: X' = 1",
                           "X' = 1/(r - t)\nr = 2\nX(0) = log(r - 2)",
                           "X' = Y\nY' = r Z\nZ' = -X\nr = 1\nX(0) = 1",
                           "X' = r - X^2\nY' = -k Y\nr = 1; k = 2\nq = X Y\npreset \"p\": r = 0",
                           "X[n+1] = X[n] + X[n-1]\nX[0] = 1\nX[1] = 1"};
constexpr auto counts = "t,X\n0,1\n1,2\n2,5\n3,9\n";

}  // namespace

RandomUser::RandomUser(unsigned seed) : random_(seed) {
    writeFile(folder_.filePath("a.model"), texts.front());
    writeFile(folder_.filePath("a.ode"), "x'=y\ny'=-a*x\npar a=1\ninit x=1\ndone\n");
    writeFile(folder_.filePath("a.csv"), counts);
    QSettings().clear();
    QSettings().setValue("folder", folder_.path());
    launch();
    watchForInnerLoops();
}

RandomUser::~RandomUser() {
    recovery_.reset();
    app_.reset();
    QSettings().clear();
    applyAppearance(Appearance::Light);
    setMagnification(1);
}

void RandomUser::launch() {
    recovery_.reset();
    app_.reset();
    app_ = std::make_unique<WindowDriver>();
    app_->restoreLayout();
    recovery_ = std::make_unique<Recovery>(app_->document, folder_.filePath("recovery"));
    QObject::connect(&app_->window, &MainWindow::closed, recovery_.get(), &Recovery::finish);
    recovery_->offerLeftWork(&app_->window);
    respondToAll();
}

void RandomUser::act() {
    if (deck_.empty()) {
        using U = RandomUser;
        for (int copy = 0; copy < 3; ++copy) {
            deck_.insert(deck_.end(),
                         {&U::pickModel, &U::dragSlider, &U::dragOnChart, &U::zoom, &U::typeInField,
                          &U::typeInEditor, &U::clickButton, &U::clickButton, &U::clickTab,
                          &U::useChooser, &U::useMenuBar, &U::useChartMenu, &U::pressShortcut,
                          &U::useFiles, &U::useFiles, &U::dropFile, &U::changeWhatIsShown});
        }
        deck_.insert(deck_.end(), {&U::fit, &U::fit, &U::changeFileOutside, &U::changeFileOutside,
                                   &U::closeInMidRun});
    }
    std::swap(deck_[below(deck_.size())], deck_.back());
    const Action action = deck_.back();
    deck_.pop_back();
    (this->*action)();
    QTest::qWait(below(4) == 0 ? 25 : 0);
    respondToAll();
    if (!app_->window.isVisible()) {
        launch();
    }
}

QPoint RandomUser::anywhereIn(const QWidget& widget) {
    const QRect seen = widget.visibleRegion().boundingRect();
    return widget.mapTo(&app_->window,
                        seen.topLeft() + QPoint{below(seen.width()), below(seen.height())});
}

QString RandomUser::anyFile(const QString& suffix) {
    return folder_.filePath(anyOf(QStringList{"a.", "a.", "b."}) + suffix);
}

void RandomUser::click(QPoint at, Qt::MouseButton button) {
    app_->moveTo(app_->window, at);
    QTest::mouseClick(app_->window.windowHandle(), button, {}, at);
}

void RandomUser::drag(const QWidget* widget) {
    if (widget == nullptr) {
        return;
    }
    const std::array path{anywhereIn(*widget), anywhereIn(*widget), anywhereIn(*widget)};
    app_->press(app_->window, path[0]);
    app_->moveTo(app_->window, path[1]);
    if (below(4) == 0) {  // The other hand is free.
        (this->*anyOf(std::array{&RandomUser::pressShortcut, &RandomUser::useFiles}))();
    }
    app_->moveTo(app_->window, path[2]);
    app_->release(app_->window, path[2]);
}

void RandomUser::pickModel() {
    app_->key(Qt::Key_F, Qt::ControlModifier);
    if (auto* list = app_->window.findChild<QListWidget*>("models"); list->count() > 0) {
        const QListWidgetItem* item = list->item(below(list->count()));
        list->scrollToItem(item);
        click(list->viewport()->mapTo(&app_->window, list->visualItemRect(item).center()));
    }
}

void RandomUser::dragSlider() {
    drag(anyVisible<ValueSlider>());
}

void RandomUser::dragOnChart() {
    if (const auto* plot = anyVisible<Plot>()) {
        below(2) == 0 ? click(anywhereIn(*plot)) : drag(plot);
    }
}

void RandomUser::zoom() {
    if (auto* plot = anyVisible<Plot>()) {
        const QPointF at = plot->mapFrom(&app_->window, anywhereIn(*plot));
        const QPoint turn(0, 120 * anyOf(std::array{1, -1, 20, -20, 400, -400}));
        QWheelEvent wheel(at, plot->mapToGlobal(at), {}, turn, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(plot, &wheel);
        plot->setFocus();
        app_->key(anyOf(std::array{Qt::Key_Plus, Qt::Key_Minus, Qt::Key_Left, Qt::Key_Home}));
    }
}

void RandomUser::typeInField() {
    if (const auto* field = anyVisible<QLineEdit>()) {
        click(anywhereIn(*field));
        app_->key(Qt::Key_A, Qt::ControlModifier);
        for (const QChar letter :
             anyOf(QStringList{"0", "-1", "1e300", "-1e308", "1e-300", "3", "1/0", "0,5", "x"})) {
            QTest::keyClick(app_->window.windowHandle(), letter.toLatin1());
        }
        app_->key(anyOf(std::array{Qt::Key_Return, Qt::Key_Return, Qt::Key_Tab, Qt::Key_Escape}));
    }
}

void RandomUser::typeInEditor() {
    if (app_->window.workArea().side() != Side::Editor) {
        app_->key(Qt::Key_E, Qt::ControlModifier);
    }
    const auto* editor = app_->window.findChild<QWidget*>("text");
    if (editor->visibleRegion().isEmpty()) {
        return;
    }
    click(anywhereIn(*editor));
    if (below(2) == 0) {
        QApplication::clipboard()->setText(QString(anyOf(texts)) + u'\n');
        app_->key(Qt::Key_A, Qt::ControlModifier);
        app_->key(Qt::Key_V, Qt::ControlModifier);
    }
    for (int count = below(3); count > 0; --count) {
        app_->key(anyOf(std::array{Qt::Key_2, Qt::Key_X, Qt::Key_Minus, Qt::Key_Apostrophe,
                                   Qt::Key_Return, Qt::Key_Backspace, Qt::Key_NumberSign}));
    }
}

void RandomUser::clickButton() {
    if (const auto* button = anyVisible<QAbstractButton>()) {
        click(anywhereIn(*button));
    }
}

void RandomUser::clickTab() {
    if (const auto* tabs = anyVisible<QTabBar>()) {
        click(anywhereIn(*tabs));
    }
    if (const auto* list = anyVisible<QAbstractItemView>()) {
        click(anywhereIn(*list));
        app_->key(Qt::Key_C, Qt::ControlModifier);
    }
}

void RandomUser::useChooser() {
    if (auto* chooser = anyVisible<QComboBox>()) {
        chooser->setFocus();
        for (int count = below(3); count >= 0; --count) {
            app_->key(anyOf(std::array{Qt::Key_Down, Qt::Key_Down, Qt::Key_Up, Qt::Key_End}));
        }
    }
}

void RandomUser::useMenuBar() {
    const QMenuBar* bar = app_->window.menuBar();
    click(bar->mapTo(&app_->window, bar->actionGeometry(anyOf(bar->actions())).center()));
}

void RandomUser::useChartMenu() {
    if (const auto* plot = anyVisible<Plot>()) {
        click(anywhereIn(*plot), Qt::RightButton);
    }
}

void RandomUser::pressShortcut() {
    if (auto* plot = anyVisible<Plot>(); plot != nullptr && below(2) == 0) {
        plot->setFocus();
    }
    app_->key(anyOf(std::array{Qt::Key_Z, Qt::Key_Z, Qt::Key_Z, Qt::Key_Y, Qt::Key_P, Qt::Key_Space,
                               Qt::Key_D, Qt::Key_T, Qt::Key_R, Qt::Key_0}),
              Qt::ControlModifier);
}

void RandomUser::useFiles() {
    const Qt::Key key = anyOf(std::array{Qt::Key_S, Qt::Key_S, Qt::Key_O, Qt::Key_W, Qt::Key_N});
    app_->key(key, key == Qt::Key_S && below(2) == 0 ? Qt::ControlModifier | Qt::ShiftModifier
                                                     : Qt::ControlModifier);
}

void RandomUser::fit() {
    const QString name = QString::fromStdString(app_->setup().model().variables.front().name);
    QApplication::clipboard()->setText(QString(counts).replace(u'X', name));
    if (auto* plot = anyVisible<Plot>()) {
        plot->setFocus();
    }
    app_->key(Qt::Key_V, Qt::ControlModifier);
    const auto* button = app_->window.findChild<QAbstractButton*>("fit");
    if (QTest::qWaitFor([button] { return button->isVisible() && button->isEnabled(); }, 500)) {
        click(button->mapTo(&app_->window, button->rect().center()));
    }
}

void RandomUser::dropFile() {
    QStringList files;
    for (int count = below(2); count >= 0; --count) {
        files << anyFile(anyOf(QStringList{"meander", "meander", "model", "ode", "csv"}));
    }
    dropFiles(*app_, files);
    if (below(2) == 0) {  // The file arrives while something else is under way.
        (this->*anyOf(std::array{&RandomUser::useChartMenu, &RandomUser::useFiles}))();
    }
}

void RandomUser::changeFileOutside() {
    const QString own = app_->document.current().file.path;
    const QString path = own.isEmpty() ? anyFile("model") : own;
    if (below(4) == 0) {
        QFile::remove(path);
    } else {
        writeFile(path, path.endsWith("meander") ? contentOf(anyFile("meander")) + ' '
                                                 : std::string(anyOf(texts)));
    }
    if (!own.isEmpty()) {
        useFiles();
        QTest::qWait(300);  // Long enough for the window to notice.
    }
}

void RandomUser::changeWhatIsShown() {
    // The menus offer all of these, but chance would seldom have several on at once.
    app_->document.edit("showing", [&](Setup& setup) {
        setup.shown[anyOf(std::array{"basins", "streamlines", "regions", "peaks",
                                     "error:figures"})] = below(2) == 0;
        setup.logarithmicValues = below(5) == 0;
        const std::vector<Parameter>& parameters = setup.model().parameters;
        setup.sweep.second = parameters.empty() || below(2) == 0 ? "" : anyOf(parameters).name;
        setup.bifurcation.second = setup.sweep.second;
    });
}

void RandomUser::closeInMidRun() {
    app_->document.edit("running on", [](Setup& setup) { setup.chosenSpan = {0, 1e7}; });
    useChartMenu();
    respondToAll();
    // The other way is how a crash leaves the files.
    below(2) == 0 ? app_->key(Qt::Key_Q, Qt::ControlModifier) : launch();
}

}  // namespace meander::ui
