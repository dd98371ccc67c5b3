// The version of the library. tools/packaging holds every other copy to these.
//
//   #if TODOLIST_VERSION >= 200  // 0.2.0 or later
#pragma once

#define TODOLIST_VERSION_MAJOR 0
#define TODOLIST_VERSION_MINOR 4
#define TODOLIST_VERSION_PATCH 0

#define TODOLIST_VERSION \
  (TODOLIST_VERSION_MAJOR * 10000 + TODOLIST_VERSION_MINOR * 100 + TODOLIST_VERSION_PATCH)
#define TODOLIST_VERSION_STRING "0.4.0"
