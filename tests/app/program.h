#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace meander {

/// A folder that lasts as long as this object.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    [[nodiscard]] std::string path(const std::string& name) const { return folder_ / name; }
    /// Returns the file's path.
    [[nodiscard]] std::string write(const std::string& name, const std::string& text) const;
    [[nodiscard]] std::string read(const std::string& name) const;

private:
    std::filesystem::path folder_;
};

struct Finished {
    int status = -1;  ///< Negative if the program did not exit by itself.
    std::string out;
    std::string errors;
};

/// Runs a program to its end. Standard output goes to `outputFile` if that is given.
[[nodiscard]] Finished runProgram(const std::string& program, std::vector<std::string> words,
                                  const std::string& outputFile = "");

}  // namespace meander
