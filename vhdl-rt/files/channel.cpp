#include "vhdl-rt/files/channel.h"

#include "vhdl-rt/files/effect.h"

#include <algorithm>

namespace vsim::rt::files {

using Mode = Handle::Mode;

Channel::Channel(ir::NativeCall& call, std::int64_t address)
    : call_(call), address_(address), handle_(call.load<Handle>(address)) {}

OpenStatus Channel::open(std::string_view name, OpenKind kind) {
    if (handle_.mode != Mode::Closed) return OpenStatus::StatusError;
    const bool reads = kind == OpenKind::Read;
    if (name == (reads ? "STD_INPUT" : "STD_OUTPUT")) {
        become({reads ? Mode::Input : Mode::Output});
        return OpenStatus::Ok;
    }
    if (reads && name == "STD_OUTPUT") return OpenStatus::ModeError;
    Store& store = call_.files();
    const std::int64_t number = store.numberOf(name);
    Store::File& file = store.file(number);
    const bool loads = reads && findExtent(number) == 0;
    if (loads && file.mayBlock()) requireCertainty();
    if (reads ? loads && !file.original() : !file.writable()) return OpenStatus::NameError;
    if (!reads) beginWriting(number, kind);
    become({reads ? Mode::Reading : Mode::Writing, number});
    return OpenStatus::Ok;
}

// textio's `output` is a constant, so that its users need not share a cluster. It stays open.
void Channel::close() {
    if (handle_.mode == Mode::Writing) call_.cause({Action::Close, call_.files().file(handle_.file).path(), {}});
    if (ir::spaceOf(address_) != ir::Space::Constants) become({});
}

bool Channel::atEnd() {
    return handle_.mode == Mode::Writing || handle_.mode == Mode::Output || (unread().empty() && !fetch());
}

std::string_view Channel::read(std::size_t count) {
    while (unread().size() < count)
        if (!fetch()) throw ir::Failure{"a file is read past its end"};
    return take(count);
}

std::string_view Channel::readLine(std::size_t limit) {
    const auto findEnding = [&] {
        const std::string_view rest = unread();
        const auto ending = std::ranges::find_if(rest, [](char c) { return c == '\n' || c == '\r'; });
        return static_cast<std::size_t>(ending - rest.begin());
    };
    // A carriage return ends a line too, with the line feed that may follow it.
    std::size_t ending = findEnding();
    while ((ending == unread().size() || unread().substr(ending) == "\r") && fetch()) ending = findEnding();
    const std::size_t end = ending + (unread().substr(ending).starts_with("\r\n") ? 2 : 1);
    // An empty rest makes this ask for one byte, and fail.
    const std::size_t length = std::min(end, std::max<std::size_t>(unread().size(), 1));
    return read(std::min(length, limit));
}

void Channel::write(std::string_view bytes) {
    if (handle_.mode == Mode::Output) return call_.cause({Action::Print, {}, bytes});
    if (handle_.mode != Mode::Writing) throw ir::Failure{"a file is written that is not open for writing"};
    call_.cause({Action::Append, call_.files().file(handle_.file).path(), bytes});
    log(findExtent(handle_.file), bytes);
}

std::int64_t Channel::findExtent(std::int64_t file) {
    std::int64_t address = call_.root();
    while (address != 0 && call_.load<Extent>(address).file != file) address = call_.load<Extent>(address).next;
    return address;
}

void Channel::beginWriting(std::int64_t file, OpenKind kind) {
    Store::File& stored = call_.files().file(file);
    std::int64_t address = findExtent(file);
    if (address == 0) {
        address = call_.dereference(call_.allocate(sizeof(Extent)));
        call_.store(address, Extent{call_.root(), file});
        call_.setRoot(address);
        if (kind == OpenKind::Append) log(address, stored.originalToExtend());
    } else if (kind == OpenKind::Write) {
        auto extent = call_.load<Extent>(address);
        extent.begin = extent.end;
        call_.store(address, extent);
    }
    call_.cause({kind == OpenKind::Write ? Action::Create : Action::Extend, stored.path(), {}});
}

void Channel::log(std::int64_t extent, std::string_view bytes) {
    auto grown = call_.load<Extent>(extent);
    call_.files().file(grown.file).log(grown.end, bytes);
    grown.end += std::ssize(bytes);
    call_.store(extent, grown);
}

std::string_view Channel::unread() {
    std::string_view contents;
    if (handle_.mode == Mode::Input) {
        contents = call_.files().input();
    } else if (handle_.mode != Mode::Reading) {
        throw ir::Failure{"a file is read that is not open for reading"};
    } else if (const std::int64_t address = findExtent(handle_.file)) {
        const auto extent = call_.load<Extent>(address);
        contents = call_.files().file(handle_.file).log().substr(extent.begin, extent.end - extent.begin);
    } else {
        contents = *call_.files().file(handle_.file).original();
    }
    return contents.substr(std::min<std::size_t>(handle_.position, contents.size()));
}

bool Channel::fetch() {
    if (handle_.mode != Mode::Input || call_.files().inputEnded()) return false;
    requireCertainty();
    return call_.files().fetchInput();
}

// A step that will be undone must not wait for input: none may ever come, and a prompt may not have been printed yet.
void Channel::requireCertainty() {
    if (call_.speculates()) throw ir::Premature{};
}

std::string_view Channel::take(std::size_t count) {
    const std::string_view bytes = unread().substr(0, count);
    become({handle_.mode, handle_.file, handle_.position + std::ssize(bytes)});
    return bytes;
}

void Channel::become(const Handle& handle) {
    handle_ = handle;
    call_.store(address_, handle);
}

} // namespace vsim::rt::files
