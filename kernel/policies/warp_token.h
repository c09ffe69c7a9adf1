// Lets workers send only in turn. The protocol itself is in kernel/token.
#pragma once

#include "kernel/policies/policies.h"

namespace vsim::kernel {

class WarpToken final : public Flow {
public:
    // The token comes back only when the last broadcast has arrived everywhere, so no backlog can grow.
    [[nodiscard]] bool mayRunAhead(std::size_t /*unfinishedSends*/) const override { return true; }

    [[nodiscard]] bool passesToken() const override { return true; }
};

} // namespace vsim::kernel
