#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "meander/outcome.h"

struct zip;

namespace meander::data {

/// Thrown to leave a workbook whose reading was cancelled.
struct ReadingCancelled : std::exception {};

/// Throws InputError.
[[noreturn]] void refuseDamagedWorkbook(std::string_view why);
/// `limit` is such as "1,000 sheets". Throws InputError.
[[noreturn]] void refuseLargeWorkbook(std::string_view limit);
[[noreturn]] void refuseEncryptedWorkbook();

/// A zip file in memory. Its parts are named in any letter case. Members throw InputError.
class Archive {
public:
    /// The bytes must outlive this. Progress is the share of them that has been unpacked.
    Archive(std::string_view bytes, Supervision supervision);

    [[nodiscard]] bool has(std::string_view part) const;

    /// Hands over a part in pieces, and checks its checksum. Throws ReadingCancelled.
    void unpack(std::string_view part, const std::function<void(std::string_view)>& consume);

private:
    Supervision supervision_;
    double size_;
    double progress_ = 0;
    std::size_t bytesUnpacked_ = 0;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
    std::map<std::string, std::uint64_t> indices_;
};

}  // namespace meander::data
