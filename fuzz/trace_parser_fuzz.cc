// Any bytes are a trace that reads back as printed, or an error that says where.
#include <cstddef>
#include <cstdint>
#include <string>

#include "harness/text/protocol.h"
#include "harness/text/testing.h"

namespace todolist::harness {
namespace {

void require_placed_error(const std::string& message) {
  require_of_parser(message.empty() || message.starts_with("f:"), message);
}

void check_trace(const std::string& bytes) {
  trace requests;
  require_placed_error(reading(bytes, [&](line_reader& lines) {
    requests = read_trace(lines);
    return "";
  }));
  const std::string printed = to_string(requests);
  const std::string fault = reading(
      printed, [&](line_reader& lines) { return read_trace(lines) == requests ? "" : "differs"; });
  require_of_parser(fault.empty(), printed + fault);
}

}  // namespace
}  // namespace todolist::harness

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  todolist::harness::check_trace(bytes);
  return 0;
}
