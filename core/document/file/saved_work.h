#pragma once

#include <filesystem>

#include "document/file/work.h"
#include "document/setup.h"

namespace meander::inline document {

/// All of a setup that a document keeps.
[[nodiscard]] Work workOf(const Setup& setup);

/// The way back, for work that parseDocument has passed. It has no id yet.
[[nodiscard]] Setup setupOf(const Work& work);

/// Another program's file is only ever read.
enum class FileKind { Document, Text, Imported };

/// Throws InputError.
[[nodiscard]] FileKind kindOfFile(const std::filesystem::path& file);

struct OpenedFile {
    FileKind kind = FileKind::Text;
    Setup setup;
    Work work;                         ///< Of a document.
    std::vector<std::string> notices;  ///< Of an import.
};

/// Reads a document, model text or another program's file. Throws InputError.
[[nodiscard]] OpenedFile openFile(const std::filesystem::path& file,
                                  Reading reading = Reading::Plain);

}  // namespace meander::inline document
