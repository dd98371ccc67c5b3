// Any bytes, as the reply to any request, are refused or read back as printed.
#include <cstddef>
#include <cstdint>
#include <string>

#include "harness/text/protocol.h"
#include "harness/text/testing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace harness = todolist::harness;
  using enum harness::verb;
  const std::string line(data, data + size);
  for (const auto action : {start, find, lower_bound, lists}) {
    harness::reply answer;
    try {
      answer = harness::parse_reply(action, line);
    } catch (const harness::input_error&) {
      continue;
    }
    const std::string printed = to_string(answer);
    harness::require_of_parser(harness::parse_reply(action, printed) == answer, printed);
  }
  return 0;
}
