// Another program, spoken to line by line. It cannot block us, and neither it nor anything that it
// starts outlives this object or this process.
#pragma once

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstddef>
#include <cstring>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

// POSIX leaves this to the program, and macOS has it in no header.
extern "C" char** environ;  // NOLINT(readability-redundant-declaration)

namespace todolist::conformance {

using seconds = std::chrono::duration<double>;

inline seconds now() { return std::chrono::steady_clock::now().time_since_epoch(); }

inline void close_end(int& end) {
  if (end >= 0) close(std::exchange(end, -1));
}

inline void read_some(int& end, std::string& into) {
  std::array<char, 65536> bytes;
  const ssize_t count = read(end, bytes.data(), bytes.size());
  if (count > 0) into.append(bytes.data(), count);
  if (count == 0 || (count < 0 && errno != EINTR)) close_end(end);
}

struct pipe_ends {
  pipe_ends() {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    reader = ends[0];
    writer = ends[1];
  }
  pipe_ends(const pipe_ends&) = delete;
  ~pipe_ends() {
    close_end(reader);
    close_end(writer);
  }

  int reader, writer;
};

// Its leader waits on a pipe from us, and kills the group when that closes: even if we are killed.
struct process_group {
  process_group() {
    if (leader < 0) throw std::system_error(errno, std::generic_category(), "fork");
    setpgid(leader, leader);  // On both sides, since either may run first.
    if (leader != 0) return;
    close_end(lifeline.writer);
    for (std::string nothing; lifeline.reader >= 0;) read_some(lifeline.reader, nothing);
    kill(-getpid(), SIGKILL);
    _exit(1);
  }
  ~process_group() {
    kill(-leader, SIGKILL);
    waitpid(leader, nullptr, 0);
  }

  pipe_ends lifeline;
  pid_t leader = fork();
};

// At most one may exist at a time: the leader of a second group would hold the first one's pipes.
class child_process {
 public:
  // Searches PATH.
  explicit child_process(std::vector<std::string> command) {
    std::vector<char*> words;
    for (std::string& word : command) words.push_back(word.data());
    words.push_back(nullptr);
    // Writing to a dead child must not kill us. Unlike SIG_IGN, a handler is not inherited.
    static_cast<void>(std::signal(SIGPIPE, [](int) {}));

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, input_.reader, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, output_.writer, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&streams, errors_.writer, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setpgroup(&attributes, group_.leader);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int error = posix_spawnp(&id_, words[0], &streams, &attributes, words.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&streams);
    if (error != 0) {
      throw std::system_error(error, std::generic_category(), "cannot start '" + command[0] + "'");
    }
    for (int* const end : {&input_.reader, &output_.writer, &errors_.writer}) close_end(*end);
    fcntl(input_.writer, F_SETFL, O_NONBLOCK);
  }
  ~child_process() {
    if (!has_exited() && kill(id_, SIGKILL) == 0) waitpid(id_, nullptr, 0);
  }

  // What the pipe has no room for goes out while we wait for output.
  void send(const std::string& text) {
    unsent_ += text;
    const ssize_t count = write(input_.writer, unsent_.data(), unsent_.size());
    if (count >= 0) unsent_.erase(0, count);
    if (count < 0 && errno != EAGAIN && errno != EINTR) unsent_.clear();
  }

  void close_input() { close_end(input_.writer); }

  // Without its LF. There is none if the output ends, outgrows `longest` bytes or comes too late.
  std::optional<std::string> read_line(std::size_t longest, seconds deadline) {
    std::size_t end = unread_.find('\n');
    while (end == std::string::npos) {
      const std::size_t searched = unread_.size();
      if (searched > longest) return std::nullopt;
      // Listen once more after the verdict is due: we may have been the slow one.
      const bool due = has_ended() || now() >= deadline;
      listen(due ? 0 : 10);
      if (due && unread_.size() == searched) return std::nullopt;
      end = unread_.find('\n', searched);
    }
    std::string line = unread_.substr(0, end);
    unread_.erase(0, end + 1);
    return line;
  }

  // The status, as from waitpid, if the child ends in time and within `most` bytes of output.
  std::optional<int> wait_for_exit(std::size_t most, seconds deadline) {
    while (now() < deadline && unread_.size() <= most) {
      const bool exited = has_exited();
      if (!listen(exited ? 0 : 1) && exited) break;
    }
    return status_;
  }

  // An exit counts as the end of output, since a process that the child started may hold the pipe.
  bool has_ended() { return output_.reader < 0 || has_exited(); }

  const std::string& unread() const { return unread_; }
  const std::string& end_of_errors() const { return errors_seen_; }

 private:
  bool has_exited() {
    if (int status = 0; !status_ && waitpid(id_, &status, WNOHANG) == id_) status_ = status;
    return status_.has_value();
  }

  // Whether anything happened on any stream. poll skips one that is closed, or given as -1.
  bool listen(int milliseconds) {
    std::array<pollfd, 3> streams = {{{output_.reader, POLLIN, 0},
                                      {errors_.reader, POLLIN, 0},
                                      {unsent_.empty() ? -1 : input_.writer, POLLOUT, 0}}};
    if (poll(streams.data(), streams.size(), milliseconds) <= 0) return false;
    if (streams[0].revents != 0) read_some(output_.reader, unread_);
    if (streams[1].revents != 0) read_some(errors_.reader, errors_seen_);
    if (streams[2].revents != 0) send("");
    constexpr std::size_t kept = 4000;
    if (errors_seen_.size() > kept) errors_seen_.erase(0, errors_seen_.size() - kept);
    return true;
  }

  process_group group_;
  pipe_ends input_, output_, errors_;
  pid_t id_ = -1;
  std::optional<int> status_;
  std::string unsent_, unread_, errors_seen_;
};

}  // namespace todolist::conformance
