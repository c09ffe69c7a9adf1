// The pen with which a generator draws its circuit: named ports, and gates and flip-flops of 1 ns on std_logic.
#pragma once

#include "vhdl-rt/design/builder.h"

namespace vsim::circuits {

// The nets of a number, from the least significant.
using Bus = std::vector<rt::NetId>;

class Sketch {
public:
    explicit Sketch(const std::string& name);
    Sketch(const Sketch&) = delete;
    Sketch& operator=(const Sketch&) = delete;

    // Ports other than a clock are arrays that run from width - 1 down to 0.
    Bus input(const std::string& name, std::uint32_t width);
    rt::NetId clock(const std::string& name);
    void output(const std::string& name, const Bus& bits);

    rt::NetId gate(rt::GateFunction function, std::string name, std::initializer_list<rt::NetId> inputs);
    // The And, Or or Xor of any number of bits, from gates of two inputs. Of one bit it is that bit.
    rt::NetId tree(rt::GateFunction function, const std::string& name, Bus bits);
    // Also the output of a flip-flop that starts at 0, which can so be read before flipFlop() says what it stores.
    rt::NetId zero(std::string name);
    void flipFlop(rt::NetId output, rt::NetId clock, rt::NetId data);

    rt::Design finish() && { return std::move(design_); }

private:
    rt::NetId addNet(std::string name, rt::Level initial);
    void addPort(const std::string& name, rt::Mode mode, const Bus& bits);

    rt::Design design_;
    rt::Builder builder_{design_};
    rt::TimingId timing_;
};

} // namespace vsim::circuits
