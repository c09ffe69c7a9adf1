// Fuzzes Verilog from its text to a Design.
#include "elaborate/verilog/elaborate_verilog.h"
#include "frontend/verilog/token.h"
#include "tests/fuzz/fuzzers.h"
#include "tests/fuzz/rig.h"

namespace vsim::fuzz {

bool tryVerilog(std::string_view input) {
    Source source("input.v", input);
    frontend::verilog::Library library({&source.file}, {}, source.sources, source.diagnostics);
    if (source.diagnostics.hasErrors()) return source.agrees(false);
    if (source.agrees(elaborate::verilog::elaborate(library, source.diagnostics).has_value())) return true;
    // This reaches the modules of a file that has no single top.
    elaborate::verilog::check(library, source.diagnostics);
    return false;
}

const Dialect& verilogDialect() {
    static const Dialect dialect{
        .comment = "//",
        .reserved = {frontend::verilog::tokenTexts.begin() + static_cast<int>(frontend::verilog::firstSymbol),
                     frontend::verilog::tokenTexts.end()},
        .operands = split("0 1 2 3 4 -1 7 8 31 32 33 63 64 65 255 256 65536 2147483647 2147483648 4294967295 "
                          "9223372036854775807 64'h8000000000000000 -64'sd1 65'h1ffffffffffffffff 1'b0 1'b1 1'bx 1'bz "
                          "'bx 'hz 0'b0 4'sb1000 4'b1?z0 0.0 1.5 1e308 1e-320 \"\" \"ab\" {0{1'b0}}"),
        .phrases = split("$[@] $[@:@] $[@+:@] $[@-:@] $[@][@] $.@ $(@) $(@,@) @($) [@:@]~$ #@~$ #(@,@)~$ #(@:@:@)~$ "
                         "{$} {$,@} {@{$}} {${@}} (@?$:@) ($?@:@) ($+@) ($-@) ($*@) ($/@) ($%@) ($**@) ($<<@) "
                         "($>>>@) ($<@) ($==@) ($===@) ($&&@) ($^@) (-$) (!$) (&$) $=@ $,@ .@($) signed~$ `$ "
                         "$signed($) $unsigned($) $clog2($)"),
        .families = {split("input output inout"),
                     split("wire reg integer time tri wand wor tri0 tri1 trireg supply0 supply1 genvar"),
                     split("+ - * / % ** << >> <<< >>> & | ^ ~^ && || == != === !== < > >="), split("= <="),
                     split("posedge negedge"), split(": +: -:"),
                     split("and nand or nor xor xnor buf not bufif0 bufif1 notif0 notif1 nmos pmos cmos tran tranif1 "
                           "pullup pulldown"),
                     split("case casex casez"), split("always initial assign"),
                     split("parameter localparam defparam specparam"), split("if while repeat"),
                     split("supply0 strong0 pull0 weak0 highz0"), split("supply1 strong1 pull1 weak1 highz1"),
                     split("0 1 x ? b r f p n * -")}};
    return dialect;
}

} // namespace vsim::fuzz
