// Signals, while the full screen is open: each becomes a byte on a pipe that the event loop polls.
#pragma once

// Returns the end to read, or -1. If the program crashes, `farewell` is written to the terminal
// and its modes are put back as they are now.
int signals_catch(const char *farewell);
void signals_release(void);
// Stops the job as Ctrl-Z does, and returns when it is resumed.
void signals_suspend(void);
