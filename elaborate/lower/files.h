// Lowers file declarations, and the operations that come with a file type.
#pragma once

#include "elaborate/lower/lowering.h"

namespace vsim::elaborate {

// The value of a file is the address of its handle.
Item declareFile(Lowering& code, const Frame& frame, const ast::Object& file);
// Those that a subprogram declares, when it returns.
void closeFiles(Lowering& code, const Frame& frame);
Item lowerEndFile(Lowering& code, const ast::Operation& operation);
Item lowerFileOperation(Lowering& code, const ast::Call& call);

} // namespace vsim::elaborate
