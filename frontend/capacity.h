// Scales the limits on the size of a design and on the work of elaborating it.
#pragma once

namespace vsim::frontend {

// A fuzzer makes huge designs and endless loops all the time. Its limits are a thousandth of the real ones, so
// whatever still takes long or fills memory there has escaped them.
template <class Count>
constexpr Count capacity(Count limit) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    return limit / 1000;
#else
    return limit;
#endif
}

} // namespace vsim::frontend
