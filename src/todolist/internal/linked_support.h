// What the linked pair borrows that is no part of the algorithm: errors, checks and test hooks.
#pragma once

#include "todolist/internal/failure.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/keys/ordering.h"
#include "todolist/internal/reentry_guard.h"
