// Finds the signals to which an implied wait is sensitive (IEEE 1076-1993: 8.1 and 9.5; 2008: 11.3).
#pragma once

#include "frontend/analysis/context.h"

#include <unordered_set>
#include <vector>

namespace vsim::frontend::analysis {

class Sensitivity {
public:
    // That of `process (all)`. Only there do delays count, and the signals that called subprograms read from outside.
    static Sensitivity ofAll(List<Statement> statements);

    void addValue(const Expr* expr);
    void addStatements(List<Statement> statements);

    // The longest static prefix of each signal name that was read.
    const std::vector<const Expr*>& signals() const { return signals_; }

private:
    void addSignal(const Expr& name);
    void addSuffixes(const Expr& name);
    void addTarget(const Expr& target);
    void addRange(const RangeExpr* range);
    void addCall(const Call& call);
    void addStatement(const Statement& statement);

    bool isOfAll_ = false;
    bool isInCallee_ = false;
    std::vector<const Expr*> signals_;
    std::unordered_set<const Subprogram*> called_;
    std::vector<const Subprogram*> toFollow_;
};

bool readsSignals(const Expr& expr);

} // namespace vsim::frontend::analysis
