// Turning a terminal's bytes into keys. Terminals agree on these sequences far better than TERM
// describes them, so they are read the same way for all.
#pragma once

#include "tui/terminal.h"

// What a terminal sends besides keys.
enum {
    REPORT_NOTHING = 0x120000, // an unknown sequence, or invalid bytes
    REPORT_PASTE_START,
    REPORT_PASTE_END,
    REPORT_READY, // its answer to a request for its status
};

typedef struct {
    uint32_t key;
    bool has_alt;
    size_t length; // the bytes taken; 0 while the key is incomplete
} Keystroke;

// `is_final` says that no more bytes are coming, so that a lone escape is the Escape key.
Keystroke keys_decode(const char *bytes, size_t length, bool is_final);
