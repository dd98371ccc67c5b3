// A port as seen through the protocol, with a diagnosis for each way that it can fail to speak it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "conformance/judge/child_process.h"
#include "conformance/judge/conform.h"
#include "harness/text/protocol.h"
#include "todolist/verify/any_keys.h"

namespace todolist::conformance {

enum class symptom : std::uint8_t { broken_rule, miscount, nonsense, exit, silence };

struct fault {
  symptom seen;
  std::string explanation;
  violations broken{};
  std::optional<trace_lists> lists{};  // The port's, if the fault is in them.
  trace requests{};                    // The last one shows the fault.
  std::string error_output{};
};

class port {
 public:
  struct exchange {
    std::vector<reply> replies;
    std::optional<fault> error;  // in place of the next reply
    seconds taken{};             // until the last line came
  };

  explicit port(const conform_options& options)
      : command_(options.command), timeout_(options.timeout) {}

  // Sends the requests all at once, to a set of so many keys. Starts the program if it must.
  exchange ask(std::span<const request> requests, std::size_t keys) {
    keys_ = keys;
    const seconds short_wait = std::min(timeout(), std::max(timeout() / 10, seconds(0.5)));
    const seconds wait = in_haste && process_ ? short_wait : timeout();
    if (!process_) process_.emplace(command_);
    const std::string text = to_string(trace(requests.begin(), requests.end()));

    // The lines are parsed afterwards, so that the time is the port's.
    exchange heard;
    std::vector<std::string> lines;
    const seconds sent = now();
    process_->send(text);
    while (lines.size() < requests.size()) {
      auto line = process_->read_line(longest_line(), now() + wait);
      if (!line) break;
      lines.push_back(std::move(*line));
    }
    heard.taken = now() - sent;
    if (lines.size() < requests.size()) heard.error = no_reply_to(requests[lines.size()]);

    for (std::size_t i = 0; i < lines.size(); ++i) {
      try {
        reply answer = parse_reply(requests[i].action, lines[i]);
        if (i + 1 == requests.size() && !process_->unread().empty()) {
          throw input_error("it went on with " + unread());
        }
        heard.replies.push_back(std::move(answer));
      } catch (const input_error& error) {
        heard.error = nonsense(" in reply to " + excerpt(to_string(requests[i])) + ": " +
                               excerpt(lines[i]) + ": " + error.what());
        break;
      }
    }
    return heard;
  }

  // Ends its input. It should then exit quietly, and with status 0.
  std::optional<fault> finish() {
    process_->close_input();
    const std::optional<int> status = process_->wait_for_exit(longest_line(), now() + timeout());
    if (!process_->unread().empty()) return nonsense(" after its last reply: " + unread());
    if (status == 0) return std::nullopt;
    if (status) return fault{symptom::exit, "The port " + fate(*status) + " when its input ended."};
    return fault{symptom::silence, "The port hangs: it was still running " + timeout_in_words() +
                                       " after its input ended."};
  }

  void stop() { process_.reset(); }
  const std::string& error_output() const { return process_->end_of_errors(); }

  // In haste, a running port gets only part of the timeout, and its silence is not looked into.
  bool in_haste = false;

 private:
  static fault nonsense(const std::string& details) {
    return {symptom::nonsense, "The port printed nonsense" + details +
                                   ".\nStandard output takes one reply for each request, and "
                                   "nothing else."};
  }

  static std::string fate(int status) {
    if (WIFEXITED(status)) return "exited with status " + std::to_string(WEXITSTATUS(status));
    const int number = WTERMSIG(status);
    return "crashed with signal " + std::to_string(number) + " (" + strsignal(number) + ")";
  }

  fault no_reply_to(const request& asked) {
    const std::string awaited = excerpt(to_string(asked));
    const seconds grace = now() + std::min(timeout_, seconds(2));
    if (process_->unread().size() > longest_line()) {
      return nonsense(": a line longer than the limit of " + std::to_string(longest_line()) +
                      " bytes, starting " + unread());
    }
    if (process_->has_ended()) {
      const std::optional<int> status = process_->wait_for_exit(longest_line(), grace);
      const std::string end = status ? fate(*status) : "closed its standard output";
      return {symptom::exit, "The port " + end + " before it replied to " + awaited + "."};
    }
    const std::string facts = "no reply to " + awaited + " within " + timeout_in_words();
    const std::string if_slow = "If it is only slow, raise --timeout.";
    if (!process_->unread().empty()) {
      return {symptom::silence, "The port left a line unfinished: " + facts + ", only " + unread() +
                                    ".\nEnd each reply with a newline, then flush."};
    }
    process_->close_input();  // A port that was only holding its reply back now lets it go.
    if (!in_haste && (process_->read_line(longest_line(), grace) || !process_->unread().empty())) {
      return {symptom::silence,
              "The port forgets to flush: " + facts + ", but one came when its input ended.\n" +
                  "Read a line at a time, and flush after each reply. " + if_slow};
    }
    return {symptom::silence, "The port hangs: " + facts + ".\n" + if_slow};
  }

  std::string unread() const { return excerpt(process_->unread()); }

  // A rebuild and a reply to `lists` grow with n. No key is in so many lists, on average, that it
  // takes a kibibyte.
  seconds timeout() const { return timeout_ * std::max<std::size_t>(1, keys_ / 20'000); }
  std::size_t longest_line() const { return (std::size_t{16} << 20) + (keys_ << 10); }

  std::string timeout_in_words() const {
    std::ostringstream text;
    text << timeout().count() << " s";
    return text.str();
  }

  std::vector<std::string> command_;
  seconds timeout_;
  std::size_t keys_ = 0;
  std::optional<child_process> process_;
};

}  // namespace todolist::conformance
