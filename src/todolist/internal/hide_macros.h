// Sets aside the lower-case macros of Windows and Qt, until restore_macros.h. A container's header
// includes this first and that last, so the code between them may use these names.
//
// No #pragma once: each inclusion is one of a pair.

// First, since libstdc++ removes min and max for good, and its other headers count on that.
#include <version>

#pragma push_macro("min")
#undef min
#pragma push_macro("max")
#undef max
#pragma push_macro("near")
#undef near
#pragma push_macro("far")
#undef far
#pragma push_macro("small")
#undef small
#pragma push_macro("interface")
#undef interface
#pragma push_macro("slots")
#undef slots
#pragma push_macro("signals")
#undef signals
#pragma push_macro("emit")
#undef emit
#pragma push_macro("foreach")
#undef foreach
#pragma push_macro("forever")
#undef forever
