// Another program, spoken to line by line. It cannot block us, and neither it nor anything it
// starts outlives this object or this process.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace todolist::conformance {

using seconds = std::chrono::duration<double>;

class deadline {
 public:
  explicit deadline(seconds wait) : at_(std::chrono::steady_clock::now() + wait) {}
  bool passed() const { return std::chrono::steady_clock::now() >= at_; }

 private:
  std::chrono::time_point<std::chrono::steady_clock, seconds> at_;
};

// Both ends are closed in any program that is started.
struct pipe_ends {
  pipe_ends();
  pipe_ends(const pipe_ends&) = delete;
  pipe_ends& operator=(const pipe_ends&) = delete;
  ~pipe_ends();

  int reader = -1;
  int writer = -1;
};

// A process group that is killed with this object. Its leader waits on a pipe from us and kills the
// group when that closes, so this holds even if we are killed ourselves.
class process_group {
 public:
  process_group();
  process_group(const process_group&) = delete;
  process_group& operator=(const process_group&) = delete;
  ~process_group();

  pid_t id() const { return leader_; }

 private:
  pipe_ends lifeline_;
  pid_t leader_;
};

// At most one may exist at a time: the leader of a second group would hold the first one's pipes.
class child_process {
 public:
  enum class outcome : std::uint8_t { line, ended, timed_out, too_long };

  // Searches PATH. Throws input_error if the command cannot be started.
  explicit child_process(std::vector<std::string> command);
  child_process(const child_process&) = delete;
  child_process& operator=(const child_process&) = delete;
  ~child_process();

  // What the pipe has no room for goes out during read_line, where a child that has stopped reading
  // also shows.
  void send(std::string_view text);
  void close_input();

  // Waits for a line of standard output, and moves it into `line` without its LF.
  outcome read_line(std::string& line, std::size_t longest, deadline limit);

  // Output that has arrived and is not yet a line that was read.
  const std::string& unread() const { return unread_; }

  // The last few thousand bytes of standard error.
  const std::string& error_output() const { return error_output_; }

  // The status, as from waitpid, if the child ends in time.
  std::optional<int> wait_for_exit(deadline limit);

 private:
  bool has_exited();
  void send_some();
  bool collect_output(int milliseconds);

  process_group group_;
  pipe_ends input_, output_, errors_;
  pid_t id_ = -1;
  std::optional<int> status_;
  std::string unsent_;
  std::string unread_;
  std::string error_output_;
};

}  // namespace todolist::conformance
