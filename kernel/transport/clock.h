// The machine's time, as a worker sees it.
#pragma once

namespace vsim::kernel {

constexpr double secondsPerEffort = 1e-8;

class Clock {
public:
    // Since the run began, in units of 10 ns or in those of the simulated machine.
    [[nodiscard]] virtual double now() const = 0;

    // Asks for the next poll to come no later than this. A real worker that is idle is polled often in any case.
    virtual void wakeAt(double /*time*/) {}

protected:
    ~Clock() = default;
};

} // namespace vsim::kernel
