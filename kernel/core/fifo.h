// A contiguous queue that is trimmed at both ends: by fossil collection at the front and by rollback at the back.
#pragma once

#include "kernel/core/prefetch.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

namespace vsim::kernel {

// It allocates only to grow past its largest size so far.
template <typename T>
    requires std::is_trivially_copyable_v<T>
class Fifo {
public:
    Fifo() = default;
    Fifo(Fifo&& other) noexcept { *this = std::move(other); }
    Fifo& operator=(Fifo&& other) noexcept {
        for (const auto member : {&Fifo::begin_, &Fifo::end_, &Fifo::limit_, &Fifo::storage_})
            std::swap(this->*member, other.*member);
        return *this;
    }
    ~Fifo() { std::allocator<T>().deallocate(storage_, limit_ - storage_); }

    [[nodiscard]] bool empty() const { return begin_ == end_; }
    [[nodiscard]] std::size_t size() const { return end_ - begin_; }
    [[nodiscard]] T* begin() const { return begin_; }
    [[nodiscard]] T* end() const { return end_; }
    [[nodiscard]] T& front() const { return *begin_; }
    [[nodiscard]] T& back() const { return end_[-1]; }
    T& operator[](std::size_t index) const { return begin_[index]; }

    // Makes room at the back, for the caller to fill.
    T* extend(std::size_t count = 1) {
        if (static_cast<std::size_t>(limit_ - end_) < count) makeRoom(count);
        end_ += count;
        return end_ - count;
    }

    [[gnu::always_inline]] void prefetchBack() const { prefetch(end_, sizeof(T)); }
    void push(const T& item) { *extend() = item; }
    void append(std::span<const T> items) { std::ranges::copy(items, extend(items.size())); }
    void erase(T* item) { end_ = std::copy(item + 1, end_, item); }
    void dropBack(std::size_t count = 1) { end_ -= count; }
    void clear() { begin_ = end_ = storage_; }

    // What is dropped stays readable until the queue is next extended.
    void dropFront(std::size_t count = 1) {
        begin_ += count;
        if (empty()) clear();
    }

    // Storage beyond twice the contents, which is the most that growing leaves.
    [[nodiscard]] std::size_t spareBytes() const {
        const std::size_t capacity = limit_ - storage_;
        return (capacity - std::min(capacity, 2 * size())) * sizeof(T);
    }

    // Gives that back.
    void trim() {
        if (spareBytes() != 0) moveTo(2 * size());
    }

private:
    // Leaves a third of the storage free, so that sliding to the front costs constant time per item.
    [[gnu::noinline]] void makeRoom(std::size_t count) {
        const std::size_t needed = size() + count;
        if (needed + needed / 2 > static_cast<std::size_t>(limit_ - storage_)) return moveTo(2 * needed);
        end_ = std::copy(begin_, end_, storage_);
        begin_ = storage_;
    }

    void moveTo(std::size_t capacity) {
        T* storage = capacity == 0 ? nullptr : std::allocator<T>().allocate(capacity);
        end_ = std::copy(begin_, end_, storage);
        std::allocator<T>().deallocate(storage_, limit_ - storage_);
        begin_ = storage_ = storage;
        limit_ = storage + capacity;
    }

    T* begin_ = nullptr;
    T* end_ = nullptr;
    T* limit_ = nullptr;
    T* storage_ = nullptr;
};

} // namespace vsim::kernel
