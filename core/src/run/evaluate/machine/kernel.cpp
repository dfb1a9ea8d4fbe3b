#include "run/evaluate/machine/kernel.h"

#include <cstdlib>
#include <string_view>

#include "run/evaluate/machine/program.h"

namespace meander::machine {
namespace {

/// Past this, a step's code outgrows the processor's caches, and a call for each stage is as quick.
constexpr std::size_t mostWorkInStep = 1500;

}  // namespace

std::shared_ptr<KernelCache> KernelCache::makeIfAllowed() {
    const char* setting = std::getenv("MEANDER_NO_MACHINE_CODE");
    const std::string_view text = setting != nullptr ? setting : "";
    return text.empty() || text == "0" ? std::make_shared<KernelCache>() : nullptr;
}

Kernel KernelCache::find(const Tape& tape, Purpose purpose, std::size_t work, const Recipe& recipe,
                         Shape shape) {
    const bool isStep = purpose.kind == Purpose::Kind::Steps || purpose.kind == Purpose::Kind::Map;
    if (!tape.kernels || work > (isStep ? mostWorkInStep : mostWorkInKernel)) {
        return nullptr;
    }
    const std::scoped_lock lock(tape.kernels->guard_);
    auto& codes = tape.kernels->codes_;
    auto found = codes.find({purpose.kind, purpose.variant});
    if (found == codes.end()) {
        Program program;
        recipe(tape, program);
        found =
            codes.emplace(std::pair(purpose.kind, purpose.variant), assemble(program, shape)).first;
    }
    return reinterpret_cast<Kernel>(found->second.get());
}

#ifndef MEANDER_X86_64
Code assemble(const Program& /*program*/, Shape /*shape*/) {
    return nullptr;
}
#endif

}  // namespace meander::machine
