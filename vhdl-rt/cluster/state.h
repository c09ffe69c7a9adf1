// Writes flat values to a string of bytes, and reads them back in the same order.
#pragma once

#include "kernel/application.h"

#include <cstring>
#include <type_traits>
#include <utility>
#include <vector>

namespace vsim::rt {

class StateWriter {
public:
    explicit StateWriter(std::vector<std::byte>& out) : out_(out) {}

    template <class T>
    void put(const T& value) {
        putAll(std::span<const T>(&value, 1));
    }

    // Without padding, which would make equal states differ.
    void put(kernel::Timestamp time) {
        put(time.tick);
        put(time.delta);
    }

    // For a range whose length the reader knows.
    template <class Range>
    void putAll(const Range& values) {
        const auto bytes = std::as_bytes(std::span(values));
        out_.insert(out_.end(), bytes.begin(), bytes.end());
    }

    template <class Range>
    void putSized(const Range& values) {
        put(static_cast<std::uint64_t>(values.size()));
        putAll(values);
    }

    // Room for the caller to fill, before anything else is put.
    std::byte* extend(std::size_t size) {
        out_.resize(out_.size() + size);
        return out_.data() + out_.size() - size;
    }

private:
    std::vector<std::byte>& out_;
};

class StateReader {
public:
    explicit StateReader(kernel::Bytes bytes) : rest_(bytes) {}

    template <class T>
    T get() {
        T value{};
        if constexpr (std::is_same_v<T, kernel::Timestamp>) {
            value.tick = get<kernel::Ticks>();
            value.delta = get<std::uint32_t>();
        } else {
            copy(&value, sizeof value);
        }
        return value;
    }

    template <class Range>
    void getAll(Range& values) {
        copy(values.data(), std::span(values).size_bytes());
    }

    template <class T>
    void getSized(std::vector<T>& values) {
        values.resize(get<std::uint64_t>());
        getAll(values);
    }

    kernel::Bytes getBytes(std::size_t size) { return std::exchange(rest_, rest_.subspan(size)).first(size); }

    [[nodiscard]] kernel::Bytes rest() const { return rest_; }

private:
    void copy(void* to, std::size_t size) {
        if (size != 0) std::memcpy(to, rest_.data(), size);
        rest_ = rest_.subspan(size);
    }

    kernel::Bytes rest_;
};

} // namespace vsim::rt
