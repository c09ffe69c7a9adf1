// The interpreter's inner loop.
#include "vhdl-rt/ir/scalar.h"
#include "vhdl-rt/vm/interpreter.h"
#include "vhdl-rt/vm/short_copy.h"

#include <algorithm>

namespace vsim::rt::vm {

using ir::Width;

// A case that is done goes on with `continue`, and one that breaks leaves its instruction to the general path.
void Interpreter::dispatch() {
    const Step* steps = nullptr;
    const Step* next = nullptr;
    std::int64_t* r = nullptr;
    const auto reload = [&] {
        steps = routine_->steps.data();
        next = step_;
        r = registers(frame_);
    };
    reload();

    for (;;) {
        const Step& s = *next++;
        std::int64_t value = 0;
        const auto distance = [&] { return static_cast<std::uint64_t>(r[s.a]) - s.k; };
        const auto jumpIf = [&](bool taken, std::uint32_t target) {
            if (!taken) return;
            next = steps + target;
            fuel_ -= jumpCost;
            if (fuel_ >= 0) [[likely]]
                return;
            step_ = &s;
            refuel();
        };
        const auto locate = [&](const auto& sizes, Width width, std::uint64_t offset, auto slowly) {
            const auto address = static_cast<std::int64_t>(r[s.a] + offset);
            const auto space = static_cast<std::size_t>(ir::spaceOf(address));
            if (ir::offsetOf(address) + static_cast<std::uint64_t>(width) > sizes[space]) [[unlikely]] {
                step_ = &s;
                (this->*slowly)(address, static_cast<std::int64_t>(width));
            }
            return bases_[space] + ir::offsetOf(address);
        };
        const auto load = [&](Width width, std::int64_t offset) {
            r[s.d] = ir::loadScalar(width, locate(readable_, width, offset, &Interpreter::read));
        };
        const auto store = [&](Width width, std::int64_t offset) {
            ir::storeScalar(width, locate(writable_, width, offset, &Interpreter::write), r[s.d]);
        };
        const auto lookUp = [&](std::uint64_t offset) {
            constexpr auto constants = static_cast<std::size_t>(ir::Space::Constants);
            if (offset >= readable_[constants]) return false;
            value = bases_[constants][offset];
            return true;
        };
        const auto hasSlot = [&] { return static_cast<std::uint64_t>(s.k) < wiring_->slots.size(); };
        const auto readNet = [&](const auto& values, std::uint64_t slot) {
            if (slot >= wiring_->slots.size() || wiring_->slots[slot] >= values.size()) return false;
            value = values[wiring_->slots[slot]];
            return true;
        };
        // Null unless all k bytes are there. They are charged for as read() and write() do.
        const auto block = [&](const auto& sizes, std::int64_t address) -> std::uint8_t* {
            const auto space = static_cast<std::size_t>(ir::spaceOf(address));
            if (ir::offsetOf(address) + static_cast<std::uint64_t>(s.k) > sizes[space]) return nullptr;
            fuel_ -= s.k >> 3;
            return bases_[space] + ir::offsetOf(address);
        };
        const auto firstOfMany = [&] { return s.d != 0 ? static_cast<std::uint64_t>(r[s.b]) : s.span; };
        const auto assign = [&](std::uint64_t driver) {
            if (driver >= wiring_->drivers.size()) return false;
            step_ = &s;
            host_.assign(wiring_->drivers[driver], s.d != 0 ? s.a : r[s.a], {static_cast<std::uint64_t>(s.k), s.span});
            return true;
        };
        const auto inProcess = [&] { return indexOf(header(0).function) == s.b; };
        const auto processRegister = [&]() -> auto& {
            return registers(0)[routine(header(0).function).locations[s.k]];
        };
        const auto give = [&](bool valid) {
            if (valid) [[likely]]
                r[s.d] = value;
            return valid;
        };

        switch (s.quick) {
        case Quick::General: break;
        case Quick::Move: r[s.d] = r[s.a]; continue;
        case Quick::Constant: r[s.d] = s.k; continue;
        case Quick::Add:
            if (give(!__builtin_add_overflow(r[s.a], r[s.b], &value))) continue;
            break;
        case Quick::AddConstant:
            if (give(!__builtin_add_overflow(r[s.a], s.k, &value))) continue;
            break;
        case Quick::Subtract:
            if (give(!__builtin_sub_overflow(r[s.a], r[s.b], &value))) continue;
            break;
        case Quick::SubtractFrom:
            if (give(!__builtin_sub_overflow(s.k, r[s.a], &value))) continue;
            break;
        case Quick::Multiply:
            if (give(!__builtin_mul_overflow(r[s.a], r[s.b], &value))) continue;
            break;
        case Quick::MultiplyConstant:
            if (give(!__builtin_mul_overflow(r[s.a], s.k, &value))) continue;
            break;
        case Quick::DivideByPower: r[s.d] = (r[s.a] + (r[s.a] < 0 ? (std::int64_t{1} << s.k) - 1 : 0)) >> s.k; continue;
        case Quick::DivideConstant: r[s.d] = r[s.a] / s.k; continue;
        case Quick::ModConstant:
            value = r[s.a] % s.k;
            r[s.d] = value < 0 ? value + s.k : value;
            continue;
        case Quick::And: r[s.d] = r[s.a] & r[s.b]; continue;
        case Quick::AndConstant: r[s.d] = r[s.a] & s.k; continue;
        case Quick::Or: r[s.d] = r[s.a] | r[s.b]; continue;
        case Quick::Xor: r[s.d] = r[s.a] ^ r[s.b]; continue;
        case Quick::XorConstant: r[s.d] = r[s.a] ^ s.k; continue;
        case Quick::Equal: r[s.d] = r[s.a] == r[s.b]; continue;
        case Quick::NotEqual: r[s.d] = r[s.a] != r[s.b]; continue;
        case Quick::Less: r[s.d] = r[s.a] < r[s.b]; continue;
        case Quick::LessEqual: r[s.d] = r[s.a] <= r[s.b]; continue;
        case Quick::Select: r[s.d] = r[s.a] != 0 ? r[s.b] : r[s.k]; continue;
        case Quick::Within: r[s.d] = distance() <= s.span; continue;
        case Quick::Check:
            if (distance() <= s.span) continue;
            break;
        case Quick::IndexUp:
            value = static_cast<std::int64_t>(distance());
            if (give(distance() <= s.span)) continue;
            break;
        case Quick::IndexDown:
            value = static_cast<std::int64_t>(s.span - distance());
            if (give(distance() <= s.span)) continue;
            break;
        case Quick::Index:
            if (give(r[s.span] != 0
                         ? !__builtin_sub_overflow(r[s.a], r[s.b], &value) && value >= 0 && r[s.a] <= r[s.k]
                         : !__builtin_sub_overflow(r[s.b], r[s.a], &value) && value >= 0 && r[s.a] >= r[s.k]))
                continue;
            break;
        case Quick::Lookup:
            if (give(lookUp(9 * static_cast<std::uint64_t>(r[s.b]) + r[s.a] + s.k))) continue;
            break;
        case Quick::Lookup1:
            if (give(lookUp(static_cast<std::uint64_t>(r[s.a]) + s.k))) continue;
            break;
        case Quick::Local: r[s.d] = ir::makeAddress(ir::Space::Stack, frame_) + s.k; continue;
        case Quick::LoadByte: load(Width::Byte, s.k); continue;
        case Quick::LoadWord: load(Width::Word, s.k); continue;
        case Quick::LoadByteIndexed: load(Width::Byte, r[s.b]); continue;
        case Quick::LoadWordIndexed: load(Width::Word, r[s.b]); continue;
        case Quick::StoreByte: store(Width::Byte, s.k); continue;
        case Quick::StoreWord: store(Width::Word, s.k); continue;
        case Quick::StoreByteIndexed: store(Width::Byte, r[s.b]); continue;
        case Quick::StoreWordIndexed: store(Width::Word, r[s.b]); continue;
        case Quick::Copy: {
            std::uint8_t* const to = block(writable_, r[s.a]);
            const std::uint8_t* const from = block(readable_, r[s.b]);
            if (!to || !from) break;
            copyBytes(to, from, s.k);
            continue;
        }
        case Quick::Reserve:
            step_ = &s;
            value = reserve(r[s.a]);
            r = registers(frame_);
            r[s.d] = value;
            continue;
        case Quick::Mark: r[s.d] = top_; continue;
        case Quick::Release: top_ = std::clamp<std::int64_t>(r[s.a], frame_ + routine_->frameBytes, top_); continue;
        case Quick::Dereference:
            step_ = &s;
            r[s.d] = arena_.dereference(r[s.a]);
            continue;
        case Quick::Native:
            step_ = &s;
            callNative();
            r = registers(frame_);
            continue;
        case Quick::LoadProcess:
            if (!inProcess()) break;
            r[s.d] = processRegister();
            continue;
        case Quick::StoreProcess:
            if (!inProcess()) break;
            processRegister() = r[s.a];
            continue;
        case Quick::ReadLevel:
            if (give(readNet(wiring_->levels, s.k))) continue;
            break;
        case Quick::ReadWide:
            if (give(readNet(wiring_->wides, s.k))) continue;
            break;
        case Quick::ReadLevelAt:
            if (give(readNet(wiring_->levels, r[s.a]))) continue;
            break;
        case Quick::ReadWideAt:
            if (give(readNet(wiring_->wides, r[s.a]))) continue;
            break;
        case Quick::ReadLevels: {
            const std::uint64_t slot = firstOfMany();
            std::uint8_t* const to = block(writable_, r[s.a]);
            if (!to || slot >= wiring_->straight.size() || wiring_->straight[slot] < s.k) break;
            copyBytes(to, &wiring_->levels[wiring_->slots[slot]], s.k);
            continue;
        }
        case Quick::AssignLevels: {
            const std::uint64_t driver = firstOfMany();
            const std::uint8_t* const from = block(readable_, r[s.a]);
            if (!from || driver >= wiring_->drivers.size() || driver + s.k > wiring_->drivers.size()) break;
            step_ = &s;
            host_.assignLevels(wiring_->drivers.subspan(driver, s.k), from, {});
            continue;
        }
        case Quick::Edge:
            step_ = &s;
            if (!readNet(wiring_->levels, s.b)) failOnSignal();
            if (!lookUp(levelCount * value + host_.lastValue(s.b) + s.k)) failOnAddress();
            r[s.d] = value != 0 && host_.event(s.b) ? value & 1 : 0;
            continue;
        case Quick::Event:
            if (!hasSlot()) break;
            step_ = &s;
            r[s.d] = host_.event(static_cast<std::uint32_t>(s.k));
            continue;
        case Quick::LastValue:
            if (!hasSlot()) break;
            step_ = &s;
            r[s.d] = host_.lastValue(static_cast<std::uint32_t>(s.k));
            continue;
        case Quick::Assign:
            if (assign(s.b)) continue;
            break;
        case Quick::AssignAt:
            if (assign(r[s.b])) continue;
            break;
        case Quick::TimedOut: r[s.d] = timedOut_; continue;
        case Quick::Jump: jumpIf(true, s.d); continue;
        case Quick::AddAndJump:
            if (__builtin_add_overflow(r[s.a], s.k, &value)) break;
            r[s.a] = value;
            jumpIf(true, s.d);
            continue;
        case Quick::JumpIfWithin: jumpIf(distance() <= s.span, s.d); continue;
        case Quick::JumpIfEqual: jumpIf(r[s.a] == r[s.b], s.d); continue;
        case Quick::JumpIfNotEqual: jumpIf(r[s.a] != r[s.b], s.d); continue;
        case Quick::JumpIfLess: jumpIf(r[s.a] < r[s.b], s.d); continue;
        case Quick::JumpIfLessEqual: jumpIf(r[s.a] <= r[s.b], s.d); continue;
        case Quick::JumpByTable:
            jumpIf(true, distance() <= s.span ? routine_->jumpTables[s.b + distance()] : s.d);
            continue;
        case Quick::Call:
            step_ = &s;
            enter();
            reload();
            continue;
        case Quick::Return:
            step_ = &s;
            if (!leave()) return;
            reload();
            continue;
        case Quick::Wait: step_ = &s; return suspend();
        default: __builtin_unreachable();
        }
        step_ = &s;
        general();
        reload();
    }
}

} // namespace vsim::rt::vm
