#include "run/evaluate/machine/kernel.h"

#include <cstdlib>
#include <string_view>

#include "run/evaluate/machine/program.h"

namespace meander::machine {
namespace {

/// Past this, a step's code outgrows the processor's caches, and a call for each stage is as quick.
constexpr std::size_t mostWorkInStep = 1500;
/// This much takes about a frame to compile.
constexpr std::size_t mostWorkInResults = 50'000;

}  // namespace

std::shared_ptr<KernelCache> KernelCache::makeIfAllowed() {
    const char* setting = std::getenv("MEANDER_NO_MACHINE_CODE");
    const std::string_view text = setting != nullptr ? setting : "";
    return text.empty() || text == "0" ? std::make_shared<KernelCache>() : nullptr;
}

Kernel KernelCache::find(const Tape& tape, Purpose purpose, std::size_t evaluations,
                         const Recipe& recipe) {
    const std::size_t mostWork = purpose == Purpose::Results ? mostWorkInResults : mostWorkInStep;
    if (!tape.kernels || evaluations * tape.work() > mostWork) {
        return nullptr;
    }
    Entry& entry = tape.kernels->entries_[static_cast<std::size_t>(purpose)];
    std::call_once(entry.once, [&] {
        Program program;
        recipe(tape, program);
        entry.code = assemble(program);
    });
    return reinterpret_cast<Kernel>(entry.code.get());
}

#ifndef MEANDER_X86_64
Code assemble(const Program& /*program*/) {
    return nullptr;
}
#endif

}  // namespace meander::machine
