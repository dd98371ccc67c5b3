// A reply for each request, and what to say when there is none.
#include "conformance/judge/port.h"

#include <sys/wait.h>

#include <algorithm>
#include <cstring>
#include <sstream>
#include <utility>

#include "harness/text/input_error.h"
#include "harness/text/protocol.h"

namespace todolist::conformance {
namespace {

using harness::excerpt;
using outcome = child_process::outcome;

constexpr std::size_t keys_for_each_timeout = 20'000;

std::string text_of(seconds wait) {
  std::ostringstream text;
  text << wait.count() << " s";
  return text.str();
}

std::string text_of_status(int status) {
  if (WIFEXITED(status)) return "exited with status " + std::to_string(WEXITSTATUS(status));
  return "crashed with signal " + std::to_string(WTERMSIG(status)) + " (" +
         strsignal(WTERMSIG(status)) + ")";
}

}  // namespace

port::port(std::vector<std::string> command, seconds timeout)
    : command_(std::move(command)), timeout_(timeout) {}

exchange port::ask(std::span<const harness::request> requests) {
  const seconds short_wait = std::min(timeout(), std::max(timeout() / 10, seconds(0.5)));
  const seconds wait = haste_ && process_ ? short_wait : timeout();
  if (!process_) process_.emplace(command_);
  std::string text;
  for (const harness::request& asked : requests) text += to_string(asked) + '\n';

  // The lines are parsed afterwards, so that the time is the port's.
  exchange heard;
  std::vector<std::string> lines;
  const auto sent = std::chrono::steady_clock::now();
  process_->send(text);
  try {
    for (const harness::request& asked : requests) {
      awaited_ = asked;
      lines.push_back(await_line(wait));
    }
  } catch (const port_error& error) {
    heard.error = error;
  }
  heard.taken = std::chrono::steady_clock::now() - sent;

  try {
    for (std::size_t i = 0; i < lines.size(); ++i) {
      heard.replies.push_back(parse(requests[i], lines[i], i + 1 == requests.size()));
    }
  } catch (const port_error& error) {
    heard.error = error;
  }
  return heard;
}

harness::reply port::parse(const harness::request& asked, const std::string& line,
                           bool is_last) const {
  try {
    harness::reply answer = harness::parse_reply(asked.action, line);
    if (!is_last || process_->unread().empty()) return answer;
    throw harness::input_error("it went on with " + excerpt(process_->unread()));
  } catch (const harness::input_error& error) {
    throw port_error(symptom::nonsense,
                     "The port printed nonsense in reply to " + excerpt(to_string(asked)) + ": " +
                         excerpt(line) + ": " + error.what() +
                         ".\nStandard output takes one reply for each request, and nothing else.");
  }
}

void port::finish() {
  if (!process_) return;
  process_->close_input();
  const std::optional<int> status = process_->wait_for_exit(deadline(timeout()));
  if (!process_->unread().empty()) {
    throw port_error(symptom::nonsense, "The port printed nonsense after its last reply: " +
                                            excerpt(process_->unread()) + ".");
  }
  if (!status) {
    throw port_error(symptom::silence, "The port hangs: it was still running " +
                                           text_of(timeout()) + " after its input ended.");
  }
  if (*status != 0) {
    throw port_error(symptom::exit,
                     "The port " + text_of_status(*status) + " when its input ended.");
  }
}

std::string port::await_line(seconds wait) {
  std::string line;
  const outcome result = process_->read_line(line, longest_line(), deadline(wait));
  if (result == outcome::ended) throw port_error(symptom::exit, explain_end());
  if (result == outcome::timed_out) throw port_error(symptom::silence, explain_silence());
  if (result == outcome::too_long) {
    throw port_error(symptom::nonsense,
                     "The port printed nonsense: a line longer than the limit of " +
                         std::to_string(longest_line()) + " bytes, starting " +
                         excerpt(process_->unread()) + ".");
  }
  return line;
}

// Ending the input tells the cases apart: a port that was only holding its reply back lets it go.
std::string port::explain_silence() {
  const std::string facts =
      "no reply to " + excerpt(to_string(awaited_)) + " within " + text_of(timeout());
  if (!process_->unread().empty()) {
    return "The port left a line unfinished: " + facts + ", only " + excerpt(process_->unread()) +
           ".\nEnd each reply with a newline, then flush.";
  }
  if (!haste_) {
    process_->close_input();
    std::string line;
    if (process_->read_line(line, longest_line(), deadline(grace())) == outcome::line ||
        !process_->unread().empty()) {
      return "The port forgets to flush: " + facts + ", but one came when its input ended.\n" +
             "Read a line at a time, and flush after each reply. If it is only slow, raise "
             "--timeout.";
    }
  }
  return "The port hangs: " + facts + ".\nIf it is only slow, raise --timeout.";
}

std::string port::explain_end() {
  const std::optional<int> status = process_->wait_for_exit(deadline(grace()));
  return "The port " + (status ? text_of_status(*status) : "closed its standard output") +
         " before it replied to " + excerpt(to_string(awaited_)) + ".";
}

seconds port::timeout() const {
  return timeout_ * std::max<std::size_t>(1, keys_ / keys_for_each_timeout);
}

seconds port::grace() const { return std::min(timeout_, seconds(2)); }

// No key is in so many lists, on average, that it takes a kibibyte.
std::size_t port::longest_line() const { return (std::size_t{16} << 20) + (keys_ << 10); }

}  // namespace todolist::conformance
