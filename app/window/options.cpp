#include "window/options.h"

#include <CLI/CLI.hpp>

namespace meander::window {

std::variant<Options, int> readOptions(int argc, char** argv) {
    Options options;
    CLI::App app("A workbench for differential and difference equations.", "meander");
    app.set_version_flag("--version", "meander " MEANDER_VERSION);
    flags::useOwnHelp(app);
    flags::addFlags(app, options.shared);
    app.add_option("--compare", options.compare, "A second method to draw, or none")
        ->option_text("METHOD");
    app.add_option("--axes", options.axes, "The variables of the phase plane")->option_text("A,B");
    app.add_option("--view", options.view,
                   "The panel to show or export, such as phase, time, error or table; or window")
        ->option_text("NAME");
    app.add_option("--export", options.exportPath,
                   "Write the view as .png, .svg, .pdf or .csv and exit; needs no display")
        ->option_text("FILE");
    app.add_option("--size", options.size, "Of the picture or window, in pixels of 1/96 inch")
        ->option_text("WIDTHxHEIGHT");
    app.add_option("--dpi", options.dotsPerInch, "The resolution of a PNG")
        ->check(CLI::Range(24, 2400))
        ->option_text("24..2400");
    app.add_option("--appearance", options.appearance, "Of the window")
        ->check(CLI::IsMember({"light", "dark"}))
        ->option_text("light|dark");
    app.add_flag("--desktop", options.fromDesktop,
                 "Tell in the window, and not by exiting, that MODEL cannot be opened");
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : 2;
    }
    return options;
}

}  // namespace meander::window
