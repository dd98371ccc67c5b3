// What each public class must declare for itself, since it cannot inherit it.
#pragma once

#include <initializer_list>

#include "todolist/internal/container/deduction.h"
#include "todolist/internal/container/free_functions.h"

// The last argument is the type of an element. g++ deduces from braces only for a class that
// declares a list constructor itself.
// clang-format off
#define TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(name, base, ...)                                     \
  using name::base::base;                                                                         \
  name() = default;                                                                               \
  name(std::initializer_list<__VA_ARGS__> values) : name::base(values) {}                         \
  name& operator=(std::initializer_list<__VA_ARGS__> values) {                                    \
    this->clear();                                                                                \
    this->insert(values);                                                                         \
    return *this;                                                                                 \
  }

// All that stands beside a public class, given its tag for sorted input.
#define TODOLIST_BESIDE_SET(name, Tag)                                                            \
  TODOLIST_FREE_FUNCTIONS((class Key, class C, class A), (name<Key, C, A>))                       \
  TODOLIST_SET_DEDUCTION_GUIDES(name, Tag)

#define TODOLIST_BESIDE_MAP(name, Tag)                                                            \
  TODOLIST_FREE_FUNCTIONS((class Key, class T, class C, class A), (name<Key, T, C, A>))           \
  TODOLIST_MAP_DEDUCTION_GUIDES(name, Tag)
// clang-format on
