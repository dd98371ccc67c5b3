// From a trace to a picture on standard output.
#include "conformance/draw/draw.h"

#include <cstddef>
#include <iostream>

#include "conformance/draw/picture.h"
#include "conformance/exit_status.h"
#include "harness/text/input_error.h"
#include "harness/text/input_file.h"
#include "harness/text/protocol.h"

namespace todolist::conformance {

int draw(const draw_options& options) {
  harness::input_file input(options.file);
  harness::line_reader& lines = input.lines();
  player layout(options.play, lines);
  while (const auto line = lines.next()) {
    if (const auto asked = parse_request(*line, lines)) layout.play(*asked);
  }
  const harness::trace_lists lists = layout.play(harness::request::lists()).lists;

  constexpr std::size_t most_keys = 1000;
  if (const std::size_t n = lists.back().size(); n > most_keys) {
    throw harness::input_error(lines.name() + ": the set ends with " + std::to_string(n) +
                               " keys, and a drawing takes at most " + std::to_string(most_keys));
  }
  const picture grid = picture_of(lists, layout.start().structure, options.search);
  std::cout << (options.format == "svg" ? as_svg(grid) : as_text(grid));
  return all_holds;
}

}  // namespace todolist::conformance
