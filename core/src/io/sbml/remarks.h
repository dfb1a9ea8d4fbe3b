#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace meander::sbml {

/// Where something stands in the file.
struct Origin {
    std::size_t line = 0;  ///< 0 for the file as a whole.
    std::string element;   ///< Such as "reaction 'R1'". May be empty.
};

/// What the importer has to say about one file.
class Remarks {
public:
    explicit Remarks(std::string_view fileName) : fileName_(fileName) {}

    /// Throws InputError.
    [[noreturn]] void refuse(const Origin& origin, std::string_view reason) const;
    void notice(const Origin& origin, std::string_view words);

    [[nodiscard]] const std::vector<std::string>& notices() const { return notices_; }

private:
    [[nodiscard]] std::string placed(const Origin& origin, std::string_view words) const;

    std::string fileName_;
    std::vector<std::string> notices_;
};

}  // namespace meander::sbml
