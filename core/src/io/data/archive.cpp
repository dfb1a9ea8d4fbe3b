#include "io/data/archive.h"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>

#include "io/data/cells.h"

namespace meander::data {
namespace {

constexpr std::size_t mostUnpackedBytes = 500'000'000;

std::string partKey(std::string_view name) {
    std::string key = language::lowerCase(name);
    std::ranges::replace(key, '\\', '/');
    return key.erase(0, key.find_first_not_of('/'));
}

}  // namespace

void refuseDamagedWorkbook(std::string_view why) {
    throw InputError(
        fmt::format("The workbook is damaged: {}. Get a new copy, or repair it in a spreadsheet "
                    "program and save it as CSV or .xlsx.",
                    why));
}

void refuseLargeWorkbook(std::string_view limit) {
    throw InputError(fmt::format(
        "The workbook passes the limit of {}. Save the table that you need as CSV.", limit));
}

void refuseEncryptedWorkbook() {
    throw InputError("This file is encrypted. Save a copy with no password, as .xlsx or CSV.");
}

Archive::Archive(std::string_view bytes, Supervision supervision)
    : supervision_(std::move(supervision)),
      size_(static_cast<double>(bytes.size())),
      zip_(nullptr, zip_discard) {
    zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!zip_) {
        zip_source_free(source);
        refuseDamagedWorkbook("its list of contents is cut off or unreadable");
    }
    for (zip_int64_t i = 0; i < zip_get_num_entries(zip_.get(), 0); ++i) {
        if (const char* const name = zip_get_name(zip_.get(), i, ZIP_FL_ENC_RAW)) {
            indices_[partKey(name)] = i;
        }
    }
}

bool Archive::has(std::string_view part) const {
    return indices_.contains(partKey(part));
}

void Archive::unpack(std::string_view part, const std::function<void(std::string_view)>& consume) {
    const auto demand = [&](bool holds, std::string_view fault) {
        if (!holds) {
            refuseDamagedWorkbook(fmt::format("its part {} {}", excerpt(part), fault));
        }
    };
    demand(has(part), "is missing");
    const std::uint64_t index = indices_.at(partKey(part));
    zip_stat_t declared{};
    zip_stat_index(zip_.get(), index, 0, &declared);
    if (declared.encryption_method != ZIP_EM_NONE) {
        refuseEncryptedWorkbook();
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(zip_.get(), index, 0), zip_fclose);
    demand(file != nullptr, "cannot be unpacked");
    // The declared sizes may be false, so they serve only to show progress.
    const double progressPerByte = static_cast<double>(declared.comp_size) / size_ /
                                   std::max(static_cast<double>(declared.size), 1.0);
    std::string piece(std::size_t{1} << 16U, '\0');
    while (const zip_int64_t count = zip_fread(file.get(), piece.data(), piece.size())) {
        demand(count > 0, "fails its checksum");
        bytesUnpacked_ += count;
        if (bytesUnpacked_ > mostUnpackedBytes) {
            refuseLargeWorkbook("500 MB when unpacked");
        }
        if (supervision_.stop.stop_requested()) {
            throw ReadingCancelled();
        }
        progress_ = std::min(progress_ + progressPerByte * static_cast<double>(count), 1.0);
        if (supervision_.progress) {
            supervision_.progress(progress_);
        }
        consume(std::string_view(piece).substr(0, count));
    }
}

}  // namespace meander::data
