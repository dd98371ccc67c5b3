// What the targets that drive containers do with an input. Each aborts on a failure.
//
// While fuzzing, an input plays on one variant, which it chooses by the part of its first bytes
// that ε leaves unused. That choice is no part of its meaning, since variants come and go: when
// inputs are replayed, by a corpus test, by name or with -runs=0, each plays on every variant.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace todolist::fuzz {

using bytes = std::span<const std::uint8_t>;

// Traces, as byte_trace.h reads them. A short one ends after 64 requests.
void plain(bytes input);
void working(bytes input);
void plain_short(bytes input);
void working_short(bytes input);

// Scripts, as harness/script.h reads them, of up to 64 operations.
void map(bytes input);
void operations(bytes input);
void reentry(bytes input);

}  // namespace todolist::fuzz
