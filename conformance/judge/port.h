// A port as seen through the protocol, with a diagnosis for each way that it can fail to speak it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "conformance/judge/child_process.h"
#include "harness/trace.h"

namespace todolist::conformance {

enum class symptom : std::uint8_t { broken_rule, miscount, nonsense, exit, silence };

struct port_error : std::runtime_error {
  port_error(symptom what_kind, const std::string& message)
      : std::runtime_error(message), seen(what_kind) {}
  symptom seen;
};

struct exchange {
  std::vector<harness::reply> replies;
  std::optional<port_error> error;  // in place of the next reply; the port must then be stopped
  seconds taken{};                  // until the last line came
};

class port {
 public:
  port(std::vector<std::string> command, seconds timeout);

  // Sends the requests all at once. Starts the program if it is not running.
  exchange ask(std::span<const harness::request> requests);

  // A rebuild and a reply to `lists` grow with n, and so do the limits on time and length.
  void allow_for(std::size_t keys) { keys_ = keys; }

  // Ends its input, and throws port_error unless it then exits quietly and with status 0.
  void finish();

  void stop() { process_.reset(); }

  // In haste, a running port gets only part of the timeout, and its silence is not looked into.
  void set_haste(bool haste) { haste_ = haste; }

  std::string error_output() const { return process_ ? process_->error_output() : ""; }

 private:
  std::string await_line(seconds wait);
  harness::reply parse(const harness::request& asked, const std::string& line, bool is_last) const;
  std::string explain_silence();
  std::string explain_end();
  seconds timeout() const;
  seconds grace() const;
  std::size_t longest_line() const;

  std::vector<std::string> command_;
  seconds timeout_;
  std::size_t keys_ = 0;
  bool haste_ = false;
  std::optional<child_process> process_;
  harness::request awaited_;
};

}  // namespace todolist::conformance
