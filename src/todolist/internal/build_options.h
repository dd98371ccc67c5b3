// The options that change what a container holds or how its memory is marked.
//
// A build with one of them has the whole library in an inline namespace of its own. So units with
// different options share no code, and if they pass each other a container they fail to link.
#pragma once

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define TODOLIST_ADDRESS_SANITIZER
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) && !defined(TODOLIST_ADDRESS_SANITIZER)
#define TODOLIST_ADDRESS_SANITIZER
#endif

#if defined(TODOLIST_ADDRESS_SANITIZER) && (defined(TODOLIST_CHECKED) || defined(TODOLIST_POISON))
#define TODOLIST_POISONS
#endif

#if defined(TODOLIST_CHECKED) && defined(TODOLIST_POISONS)
#define TODOLIST_OPTIONS checked_and_poisoned
#elif defined(TODOLIST_CHECKED)
#define TODOLIST_OPTIONS checked
#elif defined(TODOLIST_POISONS)
#define TODOLIST_OPTIONS poisoned
#endif

// The tag reaches the symbols that do not spell out their type: variables, and what is returned.
#ifdef __GNUC__
#define TODOLIST_TAGGED [[gnu::abi_tag]]
#else
#define TODOLIST_TAGGED
#endif

#ifdef TODOLIST_OPTIONS
#define TODOLIST_NAMESPACE todolist::inline TODOLIST_OPTIONS
namespace todolist {
inline namespace TODOLIST_TAGGED TODOLIST_OPTIONS {
namespace internal {}  // namespace internal
}  // namespace TODOLIST_TAGGED TODOLIST_OPTIONS
}  // namespace todolist
#else
#define TODOLIST_NAMESPACE todolist
#endif
