#include "vhdl-rt/files/line.h"

#include "vhdl-rt/ir/scalar.h"
#include "vhdl-rt/vm/arena.h"

#include <algorithm>

namespace vsim::rt::files {

std::string_view Line::text() const {
    if (access_ == 0) return {};
    const std::int64_t object = call_.dereference(access_);
    const auto bounds = call_.load<Bounds>(object);
    const auto bytes =
        call_.read(object + boundsBytes, ir::rangeLength(bounds.left, bounds.right, bounds.ascending != 0));
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

void Line::consume(std::size_t count) const {
    if (count == 0) return;
    const std::string_view rest = text().substr(count);
    const std::int64_t object = call_.dereference(access_);
    if (!rest.empty())
        std::memmove(call_.write(object + boundsBytes, std::ssize(rest)).data(), rest.data(), rest.size());
    auto bounds = call_.load<Bounds>(object);
    bounds.left += static_cast<std::int64_t>(count) * (bounds.ascending != 0 ? 1 : -1);
    call_.store(object, bounds);
}

std::int64_t Line::replace(std::string_view text) const {
    call_.deallocate(access_);
    const std::int64_t access = call_.allocate(boundsBytes + std::ssize(text));
    const std::int64_t object = call_.dereference(access);
    call_.store(object, Bounds{1, std::ssize(text), 1});
    std::ranges::copy(text, call_.write(object + boundsBytes, std::ssize(text)).begin());
    return access;
}

std::int64_t Line::extend(std::string_view more) const {
    constexpr std::int64_t longLine = 1024;
    const std::int64_t length = std::ssize(text());
    const std::int64_t bytes = boundsBytes + length;
    if (length < longLine || bytes + more.size() > vm::Arena::roomOf(static_cast<std::uint32_t>(bytes)))
        return replace(std::string(text()).append(more));
    const std::int64_t object = call_.dereference(access_);
    call_.store(object, Bounds{1, length + std::ssize(more), 1});
    std::ranges::copy(more, call_.write(object + bytes, std::ssize(more)).begin());
    return access_;
}

} // namespace vsim::rt::files
