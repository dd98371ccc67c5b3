// A port as seen through the protocol, with a diagnosis for each way that it can fail to speak it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "conformance/judge/child_process.h"
#include "harness/trace.h"

namespace todolist::conformance {

enum class symptom : std::uint8_t { broken_rule, nonsense, exit, silence };

struct port_error : std::runtime_error {
  port_error(symptom what_kind, const std::string& message)
      : std::runtime_error(message), seen(what_kind) {}
  symptom seen;
};

class port {
 public:
  port(std::vector<std::string> command, seconds timeout);

  // Starts the program if it is not running. Throws port_error, after which it must be stopped.
  invariants::reply ask(const invariants::request& asked);

  // Ends its input, and throws port_error unless it then exits quietly and with status 0.
  void finish();

  void stop() { process_.reset(); }

  // In haste, a running port gets only part of the timeout, and its silence is not looked into.
  void set_haste(bool haste) { haste_ = haste; }

  const invariants::request& latest_request() const { return latest_; }
  std::string error_output() const { return process_ ? process_->error_output() : ""; }

 private:
  std::string await_line(seconds wait);
  std::string explain_silence();
  std::string explain_end();
  seconds grace() const;

  std::vector<std::string> command_;
  seconds timeout_;
  bool haste_ = false;
  std::optional<child_process> process_;
  invariants::request latest_;
};

}  // namespace todolist::conformance
