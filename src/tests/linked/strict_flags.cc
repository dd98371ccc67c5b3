// Compiles every member of the linked pair under strict warnings, with exceptions off.
#include <compare>
#include <string>

#include "todolist/linked_set.h"
#include "todolist/linked_working_set.h"

template class todolist::linked_set<int>;
template class todolist::linked_working_set<int>;
template class todolist::linked_working_set<std::string, std::compare_three_way>;
