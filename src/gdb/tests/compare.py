"""Runs in gdb, on program.cc. At each stop it compares what gdb prints with what it should."""

import gdb  # type: ignore[import]


def compare() -> bool:
    gdb.execute("set print elements unlimited")
    gdb.execute("set print frame-arguments none")
    gdb.Breakpoint("stop_here").silent = True
    gdb.execute("run")
    passed = failed = 0
    while gdb.selected_inferior().pid != 0:
        expected = gdb.parse_and_eval("expected").string()
        gdb.selected_frame().older().select()
        printed = gdb.execute("output value", to_string=True)
        if printed == expected:
            passed += 1
        else:
            failed += 1
            print(f"{gdb.parse_and_eval('value').type}\n  printed  {printed[:300]}\n"
                  f"  expected {expected[:300]}")
        gdb.execute("continue")
    print(f"{passed} values printed as expected, {failed} not")
    return passed > 0 and failed == 0 and bool(gdb.parse_and_eval("$_exitcode") == 0)


gdb.execute(f"quit {0 if compare() else 1}")
