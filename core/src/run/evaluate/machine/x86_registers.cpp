#ifdef MEANDER_X86_64
#include "run/evaluate/machine/x86_registers.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace meander::machine {

X86Registers::X86Registers(x86::Assembler& assembler, X86Emitter& emitter, const Program& program)
    : assembler_(&assembler),
      emitter_(&emitter),
      program_(&program),
      places_(program.definitions().size()),
      held_(emitter.registerCount() - 2),
      constantsLabel_(assembler.newLabel()) {}

asmjit::Operand X86Registers::operand(ValueId value) {
    const Place& place = places_[value];
    if (place.holder) {
        return x86::xmm(*place.holder);
    }
    if (place.memory) {
        return *place.memory;
    }
    const Statement& definition = program_->definitions()[value];
    return definition.kind == Statement::Kind::Load ? memoryAt(definition.address)
                                                    : constant(definition.number);
}

std::optional<x86::Xmm> X86Registers::registerOf(ValueId value) const {
    const auto& holder = places_[value].holder;
    return holder ? std::optional(x86::xmm(*holder)) : std::nullopt;
}

void X86Registers::copy(const x86::Xmm& target, ValueId value) {
    emitter_->move(target, operand(value));
}

x86::Xmm X86Registers::vacate(std::uint32_t lowest) {
    const auto wait = [&](const auto& value) { return value ? places_[*value].nextUse : never; };
    const auto holder = static_cast<std::uint32_t>(
        std::ranges::max_element(held_.begin() + lowest, held_.end(), {}, wait) - held_.begin());
    if (const auto value = held_[holder]) {
        save(*value);
        forget(holder);
    }
    return x86::xmm(holder);
}

void X86Registers::assign(const x86::Xmm& target, ValueId value) {
    forget(target.id());
    held_[target.id()] = value;
    places_[value].holder = target.id();
}

void X86Registers::noteStored(ValueId value, Address address) {
    if (!isInMemory(value)) {
        places_[value].memory = memoryAt(address);
    }
}

void X86Registers::setNextUse(ValueId value, std::size_t position) {
    Place& place = places_[value];
    place.nextUse = position;
    if (position == never && place.holder) {
        forget(*place.holder);
    }
    if (position == never && place.memory && std::exchange(place.onStack, false)) {
        freeSlots_.push_back(*place.memory);
    }
}

void X86Registers::vacateAll() {
    for (std::uint32_t holder = 0; holder < held_.size(); ++holder) {
        if (const auto value = held_[holder]) {
            save(*value);
            forget(holder);
        }
    }
}

void X86Registers::bringTo(const x86::Xmm& target, ValueId value) {
    if (const auto other = held_[target.id()]; other && *other != value) {
        const x86::Xmm refuge = vacate(target.id());
        if (refuge != target) {
            copy(refuge, *other);
            forget(target.id());
            assign(refuge, *other);
        }
    }
    copy(target, value);
}

bool X86Registers::isInMemory(ValueId value) const {
    return places_[value].memory || !program_->definitions()[value].computes();
}

void X86Registers::save(ValueId value) {
    if (isInMemory(value)) {
        return;
    }
    if (freeSlots_.empty()) {
        freeSlots_.push_back(newSlot());
    }
    emitter_->move(freeSlots_.back(), operand(value));
    places_[value].memory = freeSlots_.back();
    places_[value].onStack = true;
    freeSlots_.pop_back();
}

x86::Mem X86Registers::newSlot() {
    const auto bytes = static_cast<std::int32_t>(emitter_->shape().width() * sizeof(double));
    return x86::qword_ptr(x86::rsp, std::exchange(stackBytes_, stackBytes_ + bytes));
}

void X86Registers::forget(std::uint32_t holder) {
    if (const auto value = std::exchange(held_[holder], std::nullopt)) {
        places_[*value].holder.reset();
    }
}

x86::Mem X86Registers::memoryAt(Address address) {
    return x86::qword_ptr(arrayRegisters[address.array],
                          static_cast<std::int32_t>(address.index * sizeof(double)));
}

x86::Mem X86Registers::constant(double number) {
    const auto [entry, isNew] =
        constantOffsets_.try_emplace(std::bit_cast<std::uint64_t>(number),
                                     static_cast<std::int32_t>(constants_.size() * sizeof(double)));
    if (isNew) {
        constants_.insert(constants_.end(), std::max(2U, emitter_->shape().lanes), number);
    }
    return x86::ptr(constantsLabel_, entry->second);
}

void X86Registers::writeConstants() {
    assembler_->align(asmjit::AlignMode::kData, frameAlignment);
    assembler_->bind(constantsLabel_);
    assembler_->embed(constants_.data(), constants_.size() * sizeof(double));
}

}  // namespace meander::machine
#endif
