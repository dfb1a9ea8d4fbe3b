#include "flags/flags.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace meander::flags {

void addFlags(CLI::App& app, Flags& flags) {
    const auto repeatable = [&](const char* name, const char* form, const char* help,
                                std::vector<std::string>& values) {
        app.add_option(name, values, help)->allow_extra_args(false)->option_text(form);
    };
    const auto single = [&](const char* name, const char* form, const char* help,
                            std::optional<std::string>& value) {
        const auto keep = [&value](const std::string& given) { value = given; };
        app.add_option_function<std::string>(name, keep, help)->take_last()->option_text(form);
    };
    app.add_option("MODEL", flags.model, "A built-in id or a model file")->type_name("");
    repeatable("--set", "NAME=VALUE", "A parameter or a start value; repeatable",
               flags.assignments);
    single("--preset", "NAME", "One of the model's presets; other flags override it", flags.preset);
    single("--until", "T", "The end of the span", flags.until);
    single("--method", "NAME", "auto, euler, heun, rk4, rk45 or bdf", flags.method);
    single("--dt", "H", "The step of euler, heun and rk4", flags.dt);
    single("--rtol", "R", "The relative tolerance of auto, rk45 and bdf", flags.rtol);
    single("--atol", "A", "The absolute tolerance of auto, rk45 and bdf", flags.atol);
    repeatable("--range", "NAME=LO:HI", "A variable's region; repeatable", flags.ranges);
}

}  // namespace meander::flags
