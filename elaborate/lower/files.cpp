#include "elaborate/lower/files.h"

#include "elaborate/lower/arguments.h"
#include "elaborate/lower/evaluator.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"
#include "vhdl-rt/files/channel.h"
#include "vhdl-rt/files/operations.h"

#include <array>

namespace vsim::elaborate {
namespace {

using rt::files::Handle;
using rt::files::operations;

constexpr Value fileWord = ir::integer(static_cast<int>(ir::Width::Word));
constexpr Value handleBytes = ir::integer(sizeof(Handle));

bool isOfTextio(const ast::Region* region) {
    return region && region->kind == ast::RegionKind::Package && region->owner->as<ast::Package>().builtIn;
}

// Whoever opens a file may see what another has written, so all of them run on one arena.
void shareFiles(Lowering& code) {
    code.footprint.sharesVariables = true;
    ++code.footprint.uses;
}

std::vector<Value> openFile(Lowering& code, const ir::Native& how, Value file, const Item& text,
                            const ast::Expr* kind) {
    shareFiles(code);
    return code.call(
        how, std::array{file, text.at, text.subtype->size.bytes, kind ? lowerScalar(code, *kind) : ir::integer(0)});
}

void initialiseFile(Lowering& code, Value handle, const ast::Object& file) {
    code.fill(ir::Width::Byte, handle, handleBytes, ir::integer(0));
    if (file.initial)
        code.releasing(
            [&] { openFile(code, operations().open, handle, lowerValue(code, *file.initial), file.openKind); });
}

// A file holds values as memory does, but for two things. An unconstrained array follows the count of its elements,
// except in a text. And an integer on its own takes four bytes if its type allows, as other tools expect.
class Transfer {
public:
    Transfer(Lowering& code, const ast::Association& file)
        : code_(code), file_(lowerScalar(code, *file.actual)),
          held_(subtypeOf(code, *file.formal->type->base->element)),
          isText_(isOfTextio(file.formal->type->base->region)) {}

    void write(Associations argument) {
        const Item value = convert(code_, lowerArgument(code_, argument), held_);
        if (!held_->isComposite()) return writeScalar(value.at, scalarBytes());
        if (held_->isUnconstrained() && !isText_) writeScalar(elementCount(code_, *value.subtype), fileWord);
        code_.call(operations().write, std::array{file_, value.at, value.subtype->size.bytes});
    }

    void read(Associations parts, const ast::Association* length) {
        const ast::Association& first = parts.front();
        if (!held_->isComposite()) return giveOutput(code_, first, scalar());
        if (!first.part && (!first.toActual || keepsScalars(*first.toActual)))
            return readComposite(lowerName(code_, *first.actual), length);
        const Item whole = first.part ? gatherParts(code_, parts, held_)
                                      : allocateVariable(code_, boundsOfOutput(code_, first, held_));
        readComposite(whole, length);
        for (const ast::Association& each : parts)
            giveOutput(code_, each, each.part ? valueOf(code_, lowerPart(code_, whole, *each.part)) : whole);
    }

private:
    static constexpr std::int64_t signBit = std::int64_t{1} << 31;

    void readComposite(const Item& target, const ast::Association* length) {
        const Value room = convert(code_, target, held_).subtype->size.bytes;
        if (!held_->isUnconstrained()) return readBytes(target.at, room, room);

        Value count;
        if (isText_) {
            count = code_.call(operations().readText, std::array{file_, target.at, room})[0];
        } else {
            count = readScalar(fileWord);
            readBytes(target.at, room, code_.multiply(count, held_->element->size.bytes));
        }
        if (length)
            giveOutput(code_, *length, Item::scalar(subtypeOf(code_, *code_.context.standard.universalInteger), count));
    }

    [[nodiscard]] Value scalarBytes() const {
        const SubtypePtr base = subtypeOf(code_, *held_->type->base);
        const bool narrow =
            base->type->kind == ast::TypeKind::Integer && base->low.bits >= -signBit && base->high.bits < signBit;
        return narrow ? ir::integer(4) : held_->size.bytes;
    }

    Item scalar() {
        const Value bytes = scalarBytes();
        Value value = readScalar(bytes, representationOf(*held_->type));
        if (bytes.is(4))
            value = code_.subtract(code_.binary(ir::Op::Xor, value, ir::integer(signBit)), ir::integer(signBit));
        code_.checkRange(value, held_->low, held_->high);
        return Item::scalar(held_, value);
    }

    void writeScalar(Value value, Value bytes) {
        const Value buffer = code_.temporary(fileWord);
        code_.store(ir::Width::Word, buffer, value);
        code_.call(operations().write, std::array{file_, buffer, bytes});
    }

    Value readScalar(Value bytes, ir::Type type = ir::Type::Integer) {
        const Value buffer = code_.temporary(fileWord);
        code_.store(ir::Width::Word, buffer, ir::integer(0));
        readBytes(buffer, bytes, bytes);
        return code_.load(ir::Width::Word, buffer, type);
    }

    void readBytes(Value to, Value room, Value bytes) {
        code_.call(operations().read, std::array{file_, to, room, bytes});
    }

    Lowering& code_;
    Value file_;
    SubtypePtr held_;
    bool isText_;
};

} // namespace

Item declareFile(Lowering& code, const Frame& frame, const ast::Object& file) {
    Context& context = code.context;
    const SubtypePtr subtype = subtypeOf(code, *file.type);
    if (frame.home) {
        const Value handle = code.local(sizeof(Handle));
        initialiseFile(code, handle, file);
        return Item::scalar(subtype, handle);
    }
    if (isOfTextio(frame.region) && context.text(file.name) == "output") {
        const auto bytes = std::bit_cast<std::array<std::uint8_t, sizeof(Handle)>>(Handle{Handle::Mode::Output});
        return Item::scalar(subtype, code.program().constant(bytes));
    }
    // A shared variable that points to the handle behind it.
    const SubtypePtr word = subtypeOf(code, *context.standard.universalInteger);
    const Item variable = context.evaluator().evaluate(*word->type, file.location, [&](Lowering& once) {
        const Value start = once.dereference(once.allocate(once.add(fileWord, handleBytes)));
        const Value handle = once.add(start, fileWord);
        once.store(ir::Width::Word, start, handle);
        initialiseFile(once, handle, file);
        return Item::scalar(word, start);
    });
    return Item::memory(subtype, ir::address(variable.at.bits));
}

void closeFiles(Lowering& code, const Frame& frame) {
    for (const ast::Declaration* declaration : frame.region->declarations) {
        const auto* file = declaration->tryAs<ast::Object>();
        if (file && file->objectClass == ast::ObjectClass::File && file->role == ast::ObjectRole::Declared)
            code.call(operations().close, {&frame.objects[file->index].at, 1});
    }
}

Item lowerEndFile(Lowering& code, const ast::Operation& operation) {
    const Value file = lowerScalar(code, *operation.left);
    return Item::scalar(subtypeOf(code, *operation.type), code.call(operations().atEnd, {&file, 1})[0]);
}

Item lowerFileOperation(Lowering& code, const ast::Call& call) {
    using enum ast::Predefined;
    std::vector<Associations> arguments;
    forEachFormal(call.arguments, [&](Associations each) { arguments.push_back(each); });
    const ast::Association& first = call.arguments.front();
    const auto file = [&](std::size_t position) { return lowerScalar(code, *arguments[position].front().actual); };
    const auto open = [&](const ir::Native& how, std::size_t position) {
        const Value handle = file(position);
        return openFile(code, how, handle, lowerArgument(code, arguments[position + 1]), call.arguments.back().actual);
    };
    switch (call.callee->predefined) {
    case FileOpen: open(operations().open, 0); break;
    case FileOpenStatus:
        giveOutput(code, first, Item::scalar(subtypeOf(code, *first.formal->type), open(operations().tryOpen, 1)[0]));
        break;
    case FileClose: code.call(operations().close, std::array{file(0)}); break;
    case Read: Transfer(code, first).read(arguments[1], nullptr); break;
    case ReadLength: Transfer(code, first).read(arguments[1], &call.arguments.back()); break;
    case Write: Transfer(code, first).write(arguments[1]); break;
    // What is written can be read at once, so a flush has only to check that the file is open for writing.
    default: code.call(operations().write, std::array{file(0), ir::null, ir::integer(0)}); break;
    }
    return {};
}

} // namespace vsim::elaborate
