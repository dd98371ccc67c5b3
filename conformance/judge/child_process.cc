// Starts, hears and ends a child through POSIX calls.
#include "conformance/judge/child_process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "harness/text/input_error.h"

// POSIX leaves this to the program, and macOS has it in no header.
extern "C" char** environ;  // NOLINT(readability-redundant-declaration)

namespace todolist::conformance {
namespace {

constexpr std::size_t error_bytes_kept = 4000;
constexpr std::size_t most_last_words = std::size_t{16} << 20;  // in bytes
constexpr int poll_milliseconds = 10;

void close_end(int& end) {
  if (end >= 0) close(end);
  end = -1;
}

void read_some(int& end, std::string& into) {
  std::array<char, 65536> bytes;
  const ssize_t count = read(end, bytes.data(), bytes.size());
  if (count > 0) {
    into.append(bytes.data(), count);
  } else if (count == 0 || errno != EINTR) {
    close_end(end);
  }
}

}  // namespace

pipe_ends::pipe_ends() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  reader = ends[0];
  writer = ends[1];
}

pipe_ends::~pipe_ends() {
  close_end(reader);
  close_end(writer);
}

process_group::process_group() : leader_(fork()) {
  if (leader_ < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (leader_ == 0) {
    setpgid(0, 0);
    close_end(lifeline_.writer);
    for (std::string nothing; lifeline_.reader >= 0;) read_some(lifeline_.reader, nothing);
    kill(-getpid(), SIGKILL);
    _exit(1);
  }
  setpgid(leader_, leader_);  // Here too, since either side may run first.
}

process_group::~process_group() {
  kill(-leader_, SIGKILL);
  waitpid(leader_, nullptr, 0);
}

child_process::child_process(std::vector<std::string> command) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  posix_spawn_file_actions_adddup2(&streams, input_.reader, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&streams, output_.writer, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&streams, errors_.writer, STDERR_FILENO);

  // Writing to a dead child must not kill us, but the child gets the usual SIGPIPE.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  sigset_t defaults;
  sigemptyset(&defaults);
  sigaddset(&defaults, SIGPIPE);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &defaults);
  posix_spawnattr_setpgroup(&attributes, group_.id());
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP);

  const int error =
      posix_spawnp(&id_, command.at(0).c_str(), &streams, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&streams);
  if (error != 0) {
    throw harness::input_error("cannot start '" + command[0] +
                               "': " + std::generic_category().message(error));
  }
  close_end(input_.reader);
  close_end(output_.writer);
  close_end(errors_.writer);
  fcntl(input_.writer, F_SETFL, O_NONBLOCK);
}

child_process::~child_process() {
  if (has_exited()) return;
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

void child_process::send(std::string_view text) {
  unsent_ += text;
  send_some();
}

void child_process::send_some() {
  const ssize_t count = write(input_.writer, unsent_.data(), unsent_.size());
  if (count >= 0) {
    unsent_.erase(0, count);
  } else if (errno != EAGAIN && errno != EINTR) {
    unsent_.clear();
  }
}

void child_process::close_input() { close_end(input_.writer); }

child_process::outcome child_process::read_line(std::string& line, std::size_t longest,
                                                deadline limit) {
  for (std::size_t searched = 0;;) {
    if (const std::size_t end = unread_.find('\n', searched); end != std::string::npos) {
      line.assign(unread_, 0, end);
      unread_.erase(0, end + 1);
      return outcome::line;
    }
    searched = unread_.size();
    if (searched > longest) return outcome::too_long;
    if (output_.reader < 0) return outcome::ended;
    // Listen once more after each verdict is due: we may have been the slow one. An exit counts as
    // the end, since a process that the child started may keep the pipe open.
    const bool exited = has_exited();
    const bool late = limit.passed();
    collect_output(exited || late ? 0 : poll_milliseconds);
    if (unread_.size() > searched) continue;
    if (exited) return outcome::ended;
    if (late) return outcome::timed_out;
  }
}

std::optional<int> child_process::wait_for_exit(deadline limit) {
  while (!limit.passed() && unread_.size() <= most_last_words) {
    const bool exited = has_exited();
    if (!collect_output(exited ? 0 : 1) && exited) break;
  }
  return status_;
}

bool child_process::has_exited() {
  if (int status = 0; !status_ && waitpid(id_, &status, WNOHANG) == id_) status_ = status;
  return status_.has_value();
}

// Whether anything happened on any stream. poll skips one that is closed, or given as -1.
bool child_process::collect_output(int milliseconds) {
  std::array<pollfd, 3> streams = {{{output_.reader, POLLIN, 0},
                                    {errors_.reader, POLLIN, 0},
                                    {unsent_.empty() ? -1 : input_.writer, POLLOUT, 0}}};
  if (poll(streams.data(), streams.size(), milliseconds) <= 0) return false;
  if (streams[0].revents != 0) read_some(output_.reader, unread_);
  if (streams[1].revents != 0) read_some(errors_.reader, error_output_);
  if (streams[2].revents != 0) send_some();
  if (error_output_.size() > error_bytes_kept) {
    error_output_.erase(0, error_output_.size() - error_bytes_kept);
  }
  return true;
}

}  // namespace todolist::conformance
