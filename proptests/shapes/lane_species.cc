// Enrols one engine with every type of number and of text, in both directions and with equal keys
// too, for the nightly run. The build names the engine. The linter is given none, which spares it
// 80 containers.
#include <cstddef>
#include <utility>

#include "proptests/shapes/specimen.h"
#include "proptests/shapes/types.h"

namespace todolist::shapes {
namespace {

// Even orders rise and odd ones fall. The three pairs of those take turns.
template <engine_kind Engine, bool EqualKeys, class... Keys, std::size_t... Turn>
bool enrol_both_ways([[maybe_unused]] list<Keys...> keys,
                     [[maybe_unused]] std::index_sequence<Turn...> turns) {
  (enrol(recipe<Engine, Keys, void, 2 * (Turn % 3), EqualKeys>()), ...);
  (enrol(recipe<Engine, Keys, void, 2 * (Turn % 3) + 1, EqualKeys>()), ...);
  if constexpr (!EqualKeys && Engine <= engine_kind::stable)
    enrol_both_ways<Engine, true>(keys, turns);
  return true;
}

#ifdef TODOLIST_SHAPES_ENGINE
using keys = joined<lane_types, text_types>;
const bool enrolled = enrol_both_ways<engine_kind::TODOLIST_SHAPES_ENGINE, false>(
    keys(), std::make_index_sequence<keys::size>());
#endif

}  // namespace
}  // namespace todolist::shapes
