#include "window/commands.h"

#include <QActionGroup>
#include <QDir>
#include <QMenuBar>
#include <QSettings>
#include <QToolBar>
#include <QToolButton>
#include <QUndoGroup>

#include "controls/model_editor.h"
#include "export/export_menu.h"
#include "files/recent_files.h"
#include "help/help_window.h"
#include "meander/catalogue.h"
#include "panels/chart_panel.h"
#include "panels/figure_editor.h"
#include "panels/layer_keys.h"
#include "panels/start_handles.h"
#include "state/document.h"
#include "theme/magnification.h"
#include "window/chart_area.h"
#include "window/main_window.h"
#include "worker/runs.h"

namespace meander::ui {
namespace {

template <typename Act>
QAction* addCommand(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                    const Act& act) {
    QAction* action = menu->addAction(text, keys, menu, act);
    action->setObjectName(name);
    return action;
}

/// Keeps an action enabled only while `applies` holds for the current setup.
template <typename Condition>
void enableWhen(QAction* action, Document& document, Condition applies) {
    const auto follow = [action, &document, applies] {
        action->setEnabled(applies(document.setup()));
    };
    QObject::connect(&document, &Document::changed, action, follow);
    follow();
}

void addRecentMenu(MainWindow& window, QMenu& fileMenu) {
    QMenu* menu = fileMenu.addMenu(QObject::tr("Open &recent"));
    menu->setObjectName("recent-menu");
    QObject::connect(&fileMenu, &QMenu::aboutToShow, menu, [&window, menu] {
        menu->clear();
        for (const QString& path : recentFiles()) {
            menu->addAction(QDir::toNativeSeparators(path).replace(u'&', "&&"), menu,
                            [&window, path] { window.opener().open({path}); });
        }
        menu->setEnabled(!menu->isEmpty());
    });
}

void addFileMenu(MainWindow& window, QToolBar& bar, QMenu* exports) {
    QMenu* menu = window.menuBar()->addMenu(QObject::tr("&File"));
    bar.addAction(addCommand(menu, "new", QObject::tr("&New model"), QKeySequence::New, [&window] {
        window.document().addModel(QObject::tr("My model").toStdString(), starterModelText());
        window.workArea().showSide(Side::Editor);
    }));
    bar.addAction(addCommand(menu, "open", QObject::tr("&Open…"), QKeySequence::Open,
                             [&window] { window.opener().askAndOpen(); }));
    bar.actions().back()->setIconText(QObject::tr("Open"));
    addRecentMenu(window, *menu);
    menu->addSeparator();
    FileSaver& saver = window.saver();
    bar.addAction(addCommand(menu, "save", QObject::tr("&Save"), QKeySequence::Save,
                             [&saver] { saver.save(); }));
    addCommand(menu, "save-as", QObject::tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S,
               [&saver] { saver.saveAs(ModelFile::Kind::Document); });
    addCommand(menu, "save-text", QObject::tr("Save model &text…"), {},
               [&saver] { saver.saveAs(ModelFile::Kind::Text); });
    enableWhen(addCommand(menu, "close-model", QObject::tr("&Close model"), Qt::CTRL | Qt::Key_W,
                          [&window] { window.closeModel(); }),
               window.document(), [](const Setup& setup) { return !findBuiltInModel(setup.id); });
    menu->addSeparator();
    menu->addMenu(exports);
    menu->addSeparator();
    addCommand(menu, "quit", QObject::tr("&Quit"), Qt::CTRL | Qt::Key_Q,
               [&window] { window.close(); });
}

void addEditMenu(MainWindow& window, QToolBar& bar) {
    QMenu* menu = window.menuBar()->addMenu(QObject::tr("&Edit"));
    const QUndoGroup& history = window.document().history();
    QAction* undo = history.createUndoAction(menu, QObject::tr("&Undo"));
    undo->setObjectName("undo");
    undo->setIconText(QObject::tr("Undo"));
    undo->setShortcut(QKeySequence::Undo);
    QAction* redo = history.createRedoAction(menu, QObject::tr("&Redo"));
    redo->setObjectName("redo");
    redo->setIconText(QObject::tr("Redo"));
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu->addActions({undo, redo});
    bar.addActions({undo, redo});
    menu->addSeparator();
    addCommand(menu, "edit-text", QObject::tr("&Model text"), Qt::CTRL | Qt::Key_E,
               [&window] { window.workArea().toggleSide(Side::Editor); });
    addCommand(menu, "paste", QObject::tr("&Paste data"), QKeySequence::Paste,
               [&window] { window.pasteData(); });
    addCommand(menu, "find", QObject::tr("&Find a model"), QKeySequence::Find,
               [&window] { window.workArea().searchModels(); });
}

void pinCurves(MainWindow& window) {
    window.document().edit(QObject::tr("pinning"), [&](Setup& setup) {
        addPin(setup, window.runs());
        setup.shown.erase(layer::pins);
    });
}

void addModelMenu(MainWindow& window, QToolBar& bar) {
    QMenu* menu = window.menuBar()->addMenu(QObject::tr("&Model"));
    Document& document = window.document();
    TimeCursor& cursor = window.timeCursor();
    QAction* play = addCommand(menu, "play", QObject::tr("&Play"), Qt::CTRL | Qt::Key_Space,
                               [&cursor] { cursor.setPlaying(!cursor.isPlaying()); });
    const auto namePlay = [play](bool playing) {
        play->setText(playing ? QObject::tr("&Pause") : QObject::tr("&Play"));
        play->setIconText(playing ? QObject::tr("❚❚  Pause") : QObject::tr("▶  Play"));
    };
    QObject::connect(&cursor, &TimeCursor::playingChanged, play, namePlay);
    namePlay(false);
    bar.addAction(play);
    setMagnifiedSize(bar.widgetForAction(play), 88, 0);
    addCommand(menu, "rewind", QObject::tr("Re&wind"), {}, [&cursor] { cursor.rewind(); });
    menu->addSeparator();

    bar.addAction(addCommand(menu, "pin", QObject::tr("P&in curves"), Qt::CTRL | Qt::Key_P,
                             [&window] { pinCurves(window); }));
    QAction* unpin = addCommand(menu, "unpin", QObject::tr("&Clear pins"), {}, [&document] {
        document.edit(QObject::tr("clearing the pins"), clearPins);
    });
    enableWhen(unpin, document, [](const Setup& setup) { return !setup.pins.empty(); });
    bar.addAction(unpin);
    enableWhen(addCommand(menu, "remove-trajectories", QObject::tr("Remove added &trajectories"),
                          {}, [&document] { removeFurtherStarts(document); }),
               document, [](const Setup& setup) { return !setup.furtherStarts.empty(); });
    menu->addSeparator();
    addCommand(menu, "remove-dimensions", QObject::tr("Remove &dimensions"), Qt::CTRL | Qt::Key_D,
               [&window] { window.workArea().toggleSide(Side::Scaling); });
    menu->addSeparator();
    bar.addAction(addCommand(menu, "data", QObject::tr("Data and &fit"), Qt::CTRL | Qt::Key_T,
                             [&window] { window.workArea().toggleSide(Side::Data); }));
    addCommand(menu, "reset-all", QObject::tr("&Reset to the model's own values"),
               Qt::CTRL | Qt::Key_R,
               [&document] { document.edit(QObject::tr("resetting"), resetValues); });
}

void focusFirstIn(const QWidget& panel) {
    for (QWidget* widget : panel.findChildren<QWidget*>()) {
        if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0) {
            widget->setFocus(Qt::ShortcutFocusReason);
            return;
        }
    }
}

/// One command for each name, which the forms of a panel for different models share.
void addPanelCommands(MainWindow& window, QMenu& menu) {
    QStringList names;
    for (const Panel* panel : window.charts().panels()) {
        names << panel->objectName();
    }
    names.removeDuplicates();
    for (const QString& name : names) {
        const qsizetype number = names.indexOf(name) + 1;
        QAction* action = menu.addAction({}, &menu, [&window, name] {
            if (Panel* panel = window.charts().showPanel(name)) {
                focusFirstIn(*panel);
            }
        });
        action->setShortcut(QKeySequence(number < 10 ? QString("Ctrl+%1").arg(number) : QString()));
        const auto follow = [&window, action, name] {
            const auto offered =
                std::ranges::find_if(window.charts().panels(), [&](const Panel* panel) {
                    return panel->objectName() == name && panel->suits(window.document().setup());
                });
            action->setVisible(offered != window.charts().panels().end());
            action->setText(action->isVisible() ? (*offered)->title() : QString());
        };
        QObject::connect(&window.document(), &Document::changed, action, follow);
        follow();
    }
}

void addViewMenu(MainWindow& window) {
    QMenu* menu = window.menuBar()->addMenu(QObject::tr("&View"));
    addCommand(menu, "fit-all", QObject::tr("&Reset all views"), Qt::CTRL | Qt::Key_0, [&window] {
        for (ChartPanel* chart : window.charts().findChildren<ChartPanel*>()) {
            chart->fitView();
        }
    });
    addCommand(menu, "restore-cards", QObject::tr("Show &all charts"), Qt::Key_Escape, [&window] {
        window.charts().hasMaximisedCard() ? window.charts().restoreAllCards()
                                           : window.setPresenting(false);
    });
    QAction* present = addCommand(menu, "present", QObject::tr("&Presentation"), Qt::Key_F5,
                                  [&window] { window.setPresenting(!window.isPresenting()); });
    present->setCheckable(true);
    QObject::connect(&window, &MainWindow::presentingChanged, present, &QAction::setChecked);
    menu->addSeparator();
    addPanelCommands(window, *menu);
    menu->addSeparator();
    auto* group = new QActionGroup(menu);
    for (const auto& [appearance, text] :
         {std::pair(Appearance::System, QObject::tr("As the &desktop")),
          {Appearance::Light, QObject::tr("&Light")},
          {Appearance::Dark, QObject::tr("Dar&k")}}) {
        QAction* action = menu->addAction(text, menu, [appearance = appearance] {
            QSettings().setValue("appearance", static_cast<int>(appearance));
            applyAppearance(appearance);
        });
        action->setCheckable(true);
        action->setChecked(appearance == chosenAppearance());
        group->addAction(action);
    }
}

QMenu* makeExportMenu(MainWindow& window) {
    auto* menu = new QMenu(QObject::tr("&Export"), &window);
    menu->setObjectName("export-menu");
    QObject::connect(menu, &QMenu::aboutToShow, &window, [&window, menu] {
        qDeleteAll(menu->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
        menu->clear();
        for (Panel* panel : window.charts().visiblePanels()) {
            QMenu& own = *menu->addMenu(panel->title());
            if (auto* chart = qobject_cast<ChartPanel*>(panel);
                chart != nullptr && chart->whyNot().isEmpty()) {
                chart->editor().addMenu(own, {});
                own.addSeparator();
            }
            addExportActions(own, *panel, window.document(), window.exporter());
        }
        menu->addSeparator();
        addModelExports(*menu, &window, window.document(), window.exporter());
    });
    return menu;
}

}  // namespace

void addCommands(MainWindow& window) {
    QToolBar& bar = *window.addToolBar(QObject::tr("Tools"));
    bar.setMovable(false);
    bar.toggleViewAction()->setVisible(false);
    bar.setToolButtonStyle(Qt::ToolButtonTextOnly);
    QMenu* exports = makeExportMenu(window);
    addFileMenu(window, bar, exports);
    addEditMenu(window, bar);
    addModelMenu(window, bar);
    addViewMenu(window);

    QMenu* help = window.menuBar()->addMenu(QObject::tr("&Help"));
    const auto addPage = [&](const char* name, const QString& text, const QKeySequence& keys,
                             const QString& page) {
        addCommand(help, name, text, keys, [&window, page] { showManual(&window, page); });
    };
    addPage("guide", QObject::tr("&Guide and manual"), Qt::Key_F1, "guide.md");
    addPage("writing", QObject::tr("&Writing a model"), {}, "model-text.md");
    addPage("keys", QObject::tr("&Keys"), {}, "window.md#keys");
    addCommand(help, "about", QObject::tr("&About Meander"), {}, [&window] { showAbout(&window); });

    auto* exportButton = new QToolButton;
    exportButton->setObjectName("export");
    exportButton->setText(QObject::tr("Export"));
    exportButton->setMenu(exports);
    exportButton->setPopupMode(QToolButton::InstantPopup);
    bar.addWidget(exportButton);
}

Appearance chosenAppearance() {
    const int stored = QSettings().value("appearance").toInt();
    const bool known = stored >= 0 && stored <= static_cast<int>(Appearance::Dark);
    return known ? static_cast<Appearance>(stored) : Appearance::System;
}

}  // namespace meander::ui
