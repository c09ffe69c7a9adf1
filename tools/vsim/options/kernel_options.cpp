#include "tools/vsim/options/kernel_options.h"

#include "kernel/command_line.h"

namespace vsim::cli {

void addKernelOptions(Arguments& arguments, kernel::Options& options) {
    arguments.group("Kernel (never changes the output)");
    for (const kernel::Flag& flag : kernel::flagsOf(options))
        arguments.option(flag.name, flag.value, flag.help, flag.set);
}

void addPolicyOptions(Arguments& arguments, kernel::Options& options) {
    for (const kernel::Flag& flag : kernel::flagsOf(options))
        if (flag.name != "-j" && flag.name != "--machine") arguments.option(flag.name, flag.value, flag.help, flag.set);
}

} // namespace vsim::cli
