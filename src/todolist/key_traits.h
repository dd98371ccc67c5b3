// What a program may declare of its own key type.
//
// A container searches faster among copies of small keys. It copies a key of a class type only
// where it can see that no change could leave the copies behind, or where the program vouches for
// that:
//
//   template <>
//   inline constexpr bool todolist::never_edited_in_place<order_id> = true;
//
// This says that no `mutable` field and no const_cast changes how an order_id compares while it is
// in a container. Put it beside the class, so that every unit sees it.
#pragma once

namespace todolist {

template <class Key>
inline constexpr bool never_edited_in_place = false;

}  // namespace todolist
