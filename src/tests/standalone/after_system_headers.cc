// The headers after those of C and of the system, which define many plain words. Compiling is the
// test.
// clang-format off
// NOLINTBEGIN(modernize-deprecated-headers)
#include <arpa/inet.h>
#include <arpa/nameser.h>
#include <arpa/telnet.h>
#include <assert.h>
#include <complex.h>
#include <dirent.h>
#include <dlfcn.h>
#include <elf.h>
#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <glob.h>
#include <langinfo.h>
#include <link.h>
#include <math.h>
#include <net/if.h>
#include <netdb.h>
#include <netinet/ip.h>
#include <netinet/tcp.h>
#include <obstack.h>
#include <poll.h>
#include <pthread.h>
#include <regex.h>
#include <resolv.h>
#include <search.h>
#include <setjmp.h>
#include <signal.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/param.h>
#include <sys/queue.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/wait.h>
#include <syslog.h>
#include <termios.h>
#include <tgmath.h>
#include <ucontext.h>
#include <unistd.h>
#if __has_include(<term.h>)
#include <curses.h>
#include <term.h>
#endif
#if __has_include(<X11/Xlib.h>)
#include <X11/Xlib.h>
#endif
// NOLINTEND(modernize-deprecated-headers)

#include "src/tests/support/all_containers.h"
// clang-format on

int main() { return todolist::stable_set<int>{1, 2}.size() == 2 ? 0 : 1; }
