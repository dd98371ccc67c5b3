// The loop that makes the command line a port.
#include "conformance/run.h"

#include <unistd.h>

#include <cstddef>
#include <iostream>
#include <optional>

#include "conformance/exit_status.h"
#include "conformance/vectors.h"
#include "harness/text/input_error.h"
#include "harness/text/input_file.h"
#include "harness/text/protocol.h"

namespace todolist::conformance {

int run(const run_options& options) {
  harness::input_file input(options.file);
  harness::line_reader& lines = input.lines();
  player layout(options.play, lines);
  const bool typed = options.file == "-" && isatty(STDIN_FILENO) != 0;
  int status = all_holds;

  for (std::size_t echoed = 0; const auto line = lines.next(); echoed = lines.line_number()) {
    if (options.annotate) std::cout << std::string(lines.line_number() - echoed - 1, '\n');
    try {
      if (const auto asked = parse_request(*line, lines)) {
        const harness::reply& answer = layout.play(*asked);
        std::cout << (options.annotate ? annotated(*line, answer) : to_string(answer)) << '\n';
      } else if (options.annotate) {
        std::cout << *line << '\n';
      }
    } catch (const harness::input_error& error) {
      if (!typed) throw;
      std::cerr << error.what() << '\n';  // A slip at the keyboard must not cost the set.
      status = bad_input;
    }
  }
  layout.finish();
  return status;
}

}  // namespace todolist::conformance
