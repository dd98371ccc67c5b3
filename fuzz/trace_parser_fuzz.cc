// Any bytes are a trace that reads back as printed, or an error that says where.
#include <cstddef>
#include <cstdint>
#include <string>

#include "harness/text/protocol.h"
#include "harness/text/testing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace harness = todolist::harness;
  harness::trace requests;
  const auto read = [&](harness::line_reader& lines) {
    requests = read_trace(lines);
    return to_string(requests);
  };
  const std::string printed = harness::reading({data, data + size}, read);
  if (printed.starts_with("f:")) return 0;
  const harness::trace first = requests;
  const std::string again = harness::reading(printed, read);
  harness::require_of_parser(again == printed && requests == first, printed + again);
  return 0;
}
