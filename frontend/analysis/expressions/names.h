// Reads the names that denote declarations: simple and expanded ones (IEEE 1076-1993, chapter 6).
#pragma once

#include "frontend/analysis/expressions/term.h"
#include "frontend/analysis/spelling.h"

#include <algorithm>
#include <functional>

namespace vsim::frontend::analysis {

Term* readSimpleName(Checker& checker, Name name, const syntax::Expression& written);
Term* readSelectedName(Checker& checker, const syntax::SelectedName& written);

// The name of an object as such, never folded.
const Expr* referTo(Context& context, const Object& object, Location location);
// What a name denotes, with a constant left as an object.
const Expr* unfolded(Checker& checker, const Term& name);
// The literal that a name of a constant scalar stands for, if it is known; else the name.
const Expr* folded(Context& context, const Expr* name);

const NameMap::Entry* findInLongList(Checker& checker, const void* list, Name name,
                                     const std::function<void(NameMap&)>& fill);
// The formal or field of that name, or null.
template <class T>
const T* findAmong(Checker& checker, List<T> declarations, Name name) {
    constexpr std::size_t longestSearched = 16;
    if (declarations.size() <= longestSearched) {
        const auto found = std::ranges::find(declarations, name, &T::name);
        return found == declarations.end() ? nullptr : *found;
    }
    const auto* entry =
        findInLongList(checker, static_cast<const void*>(declarations.data()), name, [&](NameMap& index) {
            for (const T* declaration : declarations) index.add(declaration->name, declaration);
        });
    return entry ? &entry->declaration->template as<T>() : nullptr;
}

void suggest(Context& context, const NearestName& nearest, Range where);
// Adds a note to the last error if one of these declarations has nearly that name.
template <class T>
void suggestAmong(Context& context, List<T> declarations, const syntax::Identifier& written) {
    NearestName nearest(context.text(written.name));
    for (const T* declaration : declarations) nearest.consider(context.text(declaration->name));
    suggest(context, nearest, written.range);
}

// What a library holds under that name, or the report that it holds nothing. Never null.
const Declaration* findInLibrary(Checker& checker, Name library, const syntax::Identifier& unit);
// Reports a name that a scope lacks, with the nearest that it has.
void reportMissing(Checker& checker, const Scope& scope, const syntax::Identifier& name);

} // namespace vsim::frontend::analysis
