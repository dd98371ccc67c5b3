// Reads the embedded vectors.
#include "conformance/vectors.h"

#include <algorithm>
#include <cstddef>
#include <sstream>

#include "conformance/embedded_vectors.h"
#include "harness/text/line_reader.h"
#include "harness/text/protocol.h"
#include "harness/text/words.h"

namespace todolist::conformance {

std::vector<vector_file> vector_files(int b) {
  std::vector<vector_file> files;
  for (const auto& [name, text] : embedded_vectors()) {
    const bool is_blocked = name.find("/blocked/") != std::string_view::npos;
    if (is_blocked && !name.ends_with("/b" + std::to_string(b) + ".trace")) continue;
    std::istringstream input{std::string(text)};
    harness::line_reader lines(input, std::string(name));
    const std::string header = "# " + std::string(vector_format);
    if (lines.next() != header) lines.fail("the first line must be '" + header + "'");
    files.insert(is_blocked ? files.begin() : files.end(), {lines.name(), read_trace(lines)});
  }
  return files;
}

std::string annotated(std::string_view request_line, const harness::reply& answer) {
  constexpr std::size_t column = 18;
  std::string line(harness::trimmed(request_line.substr(0, request_line.find("# =>"))));
  line.resize(std::max(column, line.size() + 1), ' ');
  return line + "# => " + to_string(answer);
}

}  // namespace todolist::conformance
