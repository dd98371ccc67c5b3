// Every container's header.
#pragma once

// The linked pair comes first, so that it meets a program's macros in the headers that all share.
#include "todolist/linked_set.h"
#include "todolist/linked_working_set.h"
// The rest.
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#include "todolist/packed_map.h"
#include "todolist/packed_set.h"
#include "todolist/packed_working_map.h"
#include "todolist/packed_working_set.h"
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"
