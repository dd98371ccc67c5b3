// Enrols one engine with every type of number and of text, in both directions, for the nightly run.
// The build names the engine. The linter is given none, which spares it 40 containers.
#include <cstddef>
#include <utility>

#include "proptests/shapes/specimen.h"
#include "proptests/shapes/types.h"

namespace todolist::shapes {
namespace {

// Even orders rise and odd ones fall. The three pairs of those take turns.
template <engine_kind Engine, class... Keys, std::size_t... Turn>
bool enrol_both_ways(list<Keys...> /*keys*/, std::index_sequence<Turn...> /*turns*/) {
  (enrol(recipe<Engine, Keys, void, 2 * (Turn % 3)>()), ...);
  (enrol(recipe<Engine, Keys, void, 2 * (Turn % 3) + 1>()), ...);
  return true;
}

#ifdef TODOLIST_SHAPES_ENGINE
using keys = joined<lane_types, text_types>;
const bool enrolled = enrol_both_ways<engine_kind::TODOLIST_SHAPES_ENGINE>(
    keys(), std::make_index_sequence<keys::size>());
#endif

}  // namespace
}  // namespace todolist::shapes
