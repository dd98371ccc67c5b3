// Counts machine instructions.
#include "bench/programs/instructions.h"

#include <stdexcept>

#ifdef __linux__
#include <sys/ptrace.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <optional>
#endif

namespace todolist::bench::programs {

#ifdef __linux__
namespace {

// The steps from one SIGSTOP to the next, with the call between them.
[[gnu::noinline]] std::optional<double> steps_around(void (*call)(void*), void* argument) {
  void (*volatile const never_inlined)(void*) = call;
  const pid_t child = fork();
  if (child == 0) {
    if (ptrace(PTRACE_TRACEME, 0, nullptr, nullptr) != 0) _exit(1);
    std::raise(SIGSTOP);
    never_inlined(argument);
    std::raise(SIGSTOP);
    _exit(0);
  }
  int status = 0;
  const auto stops = [&] { return waitpid(child, &status, 0) == child && WIFSTOPPED(status); };
  if (child < 0 || !stops()) return std::nullopt;
  double steps = 0;
  bool stepped = false;
  do {
    if (stepped = ptrace(PTRACE_SINGLESTEP, child, nullptr, nullptr) == 0; !stepped) break;
    if (!stops()) return std::nullopt;
    ++steps;
  } while (WSTOPSIG(status) == SIGTRAP);
  const bool finished = stepped && WSTOPSIG(status) == SIGSTOP;
  kill(child, SIGKILL);
  waitpid(child, nullptr, 0);
  return finished ? std::optional(steps) : std::nullopt;
}

}  // namespace
#endif

double instructions_of_call([[maybe_unused]] void (*call)(void*), [[maybe_unused]] void* argument) {
#ifdef __linux__
  const auto with_call = steps_around(call, argument);
  const auto without = steps_around([](void*) {}, argument);
  if (with_call && without) return *with_call - *without;
#endif
  throw std::runtime_error(
      "could not step through a call to count its instructions. That needs Linux's ptrace, and no "
      "debugger attached; --only can choose the other rows.");
}

}  // namespace todolist::bench::programs
