// Builds the syntax tree from the bottom up, as the parser finishes each production.
#pragma once

#include "frontend/syntax/builder/reader.h"
#include "frontend/syntax/parser/language.h"

#include <vector>

namespace vsim::frontend::syntax {

class TreeBuilder final : public ParseListener {
public:
    explicit TreeBuilder(const BuildContext& context) : context_(context) {}

    void shift(std::span<const Token> tokens) override;
    void reduce(Production production, std::uint32_t count) override;

    // Null unless the whole file was parsed.
    const DesignFile* result() const;

private:
    BuildContext context_;
    // Entries past `size_` are spare.
    std::vector<Entry> stack_;
    std::size_t size_ = 0;
};

} // namespace vsim::frontend::syntax
