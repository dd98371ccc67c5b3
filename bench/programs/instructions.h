// Counts machine instructions exactly, by stepping through them as a debugger does.
#pragma once

namespace todolist::bench::programs {

// Those of call(argument), less those of a function that only returns. The call is made in a copy
// of this process, so it changes nothing here. Throws std::runtime_error if that cannot be traced.
double instructions_of_call(void (*call)(void*), void* argument);

// `Call` is a lambda that captures nothing.
template <class Call, class Argument>
double instructions_of(const Call& /*call*/, Argument& argument) {
  return instructions_of_call([](void* erased) { Call()(*static_cast<Argument*>(erased)); },
                              &argument);
}

}  // namespace todolist::bench::programs
