// The keyboard's side of the terminal: keys, pastes, and the pace that the link can bear.
#pragma once

#include "base/text.h"
#include "tui/terminal.h"

typedef struct {
    Arena *arena; // of the paste
    char bytes[4096];
    size_t start, end;
    double arrival; // of the latest bytes
    bool is_closed;

    Text paste;
    bool is_pasting, is_after_return;

    int receipts_due;
    double receipt_asked;
    bool gives_receipts;
} Input;

double clock_seconds(void);

// Call when standard input is ready.
void input_read(Input *input);
// False if no whole key or paste is waiting.
bool input_take(Input *input, Event *event);
// When what has partly arrived will be taken as it stands; INFINITY if nothing has.
double input_deadline(const Input *input);

// SSH buffers megabytes, so writing never blocks and only the far end knows that it is behind.
// Each frame therefore asks the terminal for its status, and the answer serves as a receipt.
void input_ask_receipt(Input *input);
// The time before which no frame should be sent, unless a receipt comes.
double input_link_busy_until(const Input *input);
// Waits briefly for the receipts still due, which would otherwise be typed into the shell.
void input_settle(Input *input);
