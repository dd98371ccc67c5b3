// `set` and `map`, for a file that is compiled once for each library. WITH_ABSEIL, WITH_STABLE or
// WITH_BLOCKED chooses it, and without one they are the standard containers.
#pragma once

#if defined(WITH_ABSEIL)
#include <absl/container/btree_map.h>
#include <absl/container/btree_set.h>
#define CHOSEN_NAME "Abseil"
#define CHOSEN_CONTEST "blocked"
#define CHOSEN(kind) absl::btree_##kind
#elif defined(WITH_STABLE)
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"
#define CHOSEN_NAME "stable"
#define CHOSEN_CONTEST "stable"
#define CHOSEN(kind) todolist::stable_##kind
#elif defined(WITH_BLOCKED)
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#define CHOSEN_NAME "blocked"
#define CHOSEN_CONTEST "blocked"
#define CHOSEN(kind) todolist::blocked_##kind
#else
#include <map>
#include <set>
#define CHOSEN_NAME "std"
#define CHOSEN_CONTEST "stable"
#define CHOSEN(kind) std::kind
#endif

namespace {

template <class Key, class... Order>
using set = CHOSEN(set)<Key, Order...>;
template <class Key, class Mapped, class... Order>
using map = CHOSEN(map)<Key, Mapped, Order...>;

}  // namespace
