// Enrols one engine's part of the catalog. The build names the engine.
#include "proptests/shapes/catalog.h"
#include "proptests/shapes/specimen.h"

#ifndef TODOLIST_SHAPES_ENGINE
#define TODOLIST_SHAPES_ENGINE packed
#endif

namespace todolist::shapes {
namespace {

const bool enrolled = (for_each_in_catalog<engine_kind::TODOLIST_SHAPES_ENGINE>(enrol), true);

}  // namespace
}  // namespace todolist::shapes
