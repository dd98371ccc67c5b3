// Enrols one engine's part of the catalog, or for the nightly run that engine with every type of
// number and of text. The linter is given no engine, which spares it dozens of containers.
#include <cstddef>
#include <utility>

#include "proptests/shapes/catalog.h"
#include "proptests/shapes/specimen.h"

namespace todolist::shapes {

// Even orders rise and odd ones fall. The three pairs of those take turns.
template <engine_kind Engine, bool EqualKeys = false, class... Keys, std::size_t... Turn>
bool enrol_both_ways([[maybe_unused]] list<Keys...> keys,
                     [[maybe_unused]] std::index_sequence<Turn...> turns) {
  (enrol(recipe<Engine, Keys, void, 2 * (Turn % 3), EqualKeys>()), ...);
  (enrol(recipe<Engine, Keys, void, 2 * (Turn % 3) + 1, EqualKeys>()), ...);
  if constexpr (!EqualKeys && Engine <= engine_kind::stable) {
    enrol_both_ways<Engine, true>(keys, turns);
  }
  return true;
}

#ifdef EVERY_LANE_OF
using keys = joined<lane_types, text_types>;
const bool enrolled =
    enrol_both_ways<engine_kind::EVERY_LANE_OF>(keys(), std::make_index_sequence<keys::size>());
#elif defined(CATALOG_OF)
const bool enrolled = (for_each_in_catalog<engine_kind::CATALOG_OF>(enrol), true);
#endif

}  // namespace todolist::shapes
