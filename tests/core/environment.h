#pragma once

#include <cstdlib>
#include <string>

namespace meander {

/// Sets a variable of the environment for as long as it lasts.
class EnvironmentSetting {
public:
    EnvironmentSetting(const char* name, const std::string& value) : name_(name) {
        if (const char* old = std::getenv(name)) {
            before_ = old;
        }
        setenv(name, value.c_str(), 1);
    }
    EnvironmentSetting(const EnvironmentSetting&) = delete;
    EnvironmentSetting& operator=(const EnvironmentSetting&) = delete;
    ~EnvironmentSetting() { setenv(name_, before_.c_str(), 1); }

private:
    const char* name_;
    std::string before_;
};

}  // namespace meander
