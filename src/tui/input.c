#include "tui/input.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "tui/keys.h"

enum {
    LONGEST_PASTE = 100000,
    FRAMES_IN_FLIGHT = 3
};

// In seconds.
static const double escape_wait = 0.05, sequence_wait = 1, paste_wait = 3, receipt_wait = 10;

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void input_read(Input *input) {
    memmove(input->bytes, input->bytes + input->start, input->end - input->start);
    input->end -= input->start;
    input->start = 0;
    if (input->end == sizeof input->bytes) {
        return;
    }
    const ssize_t count =
        read(STDIN_FILENO, input->bytes + input->end, sizeof input->bytes - input->end);
    if (count > 0) {
        input->end += (size_t)count;
        input->arrival = clock_seconds();
    } else if (count == 0 || (errno != EINTR && errno != EAGAIN)) {
        input->is_closed = true;
    }
}

double input_deadline(const Input *input) {
    const size_t waiting = input->end - input->start;
    if (input->is_pasting) {
        return input->arrival + paste_wait;
    }
    return waiting == 0 ? INFINITY : input->arrival + (waiting == 1 ? escape_wait : sequence_wait);
}

// A program that was busy has not yet seen what came meanwhile.
static bool is_overdue(const Input *input) {
    return clock_seconds() >= input_deadline(input) &&
           poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0) == 0;
}

static bool end_paste(Input *input, Event *event) {
    input->is_pasting = false;
    *event = (Event){.kind = EVENT_PASTE, .text = text_printable(input->arena, input->paste.chars)};
    return true;
}

static void add_to_paste(Input *input, Keystroke stroke, const char *bytes) {
    if (input->paste.length > LONGEST_PASTE || stroke.has_alt) {
        return;
    }
    if (stroke.key == PRESS_ENTER) {
        text_add(&input->paste, "\n");
    } else if (stroke.key == PRESS_TAB ||
               (stroke.key >= ' ' && stroke.key < PRESS_UP && stroke.key != PRESS_BACKSPACE)) {
        text_add_bytes(&input->paste, bytes, stroke.length);
    }
}

bool input_take(Input *input, Event *event) {
    while (true) {
        const char *bytes = input->bytes + input->start;
        const bool is_final = is_overdue(input);
        Keystroke stroke = keys_decode(bytes, input->end - input->start, is_final);
        if (stroke.length == 0) {
            return input->is_pasting && is_final && end_paste(input, event);
        }
        input->start += stroke.length;
        const bool is_second_half = stroke.key == '\n' && input->is_after_return;
        input->is_after_return = stroke.key == PRESS_ENTER;
        stroke.key = is_second_half       ? REPORT_NOTHING
                     : stroke.key == '\n' ? PRESS_ENTER
                                          : stroke.key;
        if (stroke.key == REPORT_READY) {
            input->gives_receipts = true;
            input->receipts_due -= input->receipts_due > 0;
        } else if (input->is_pasting && stroke.key == REPORT_PASTE_END) {
            return end_paste(input, event);
        } else if (input->is_pasting) {
            add_to_paste(input, stroke, bytes);
        } else if (stroke.key == REPORT_PASTE_START) {
            arena_reset(input->arena);
            input->paste = text_new(input->arena);
            input->is_pasting = true;
        } else if (stroke.key < REPORT_NOTHING) {
            *event = (Event){.kind = EVENT_KEY, .key = stroke.key, .has_alt = stroke.has_alt};
            return true;
        }
    }
}

void input_ask_receipt(Input *input) {
    if (input->receipts_due >= FRAMES_IN_FLIGHT) {
        if (!input->gives_receipts) {
            return;
        }
        input->receipts_due = FRAMES_IN_FLIGHT - 1; // One has been given up for lost.
    }
    fputs("\033[5n", stdout);
    fflush(stdout);
    input->receipts_due++;
    input->receipt_asked = clock_seconds();
}

double input_link_busy_until(const Input *input) {
    if (input->receipts_due < FRAMES_IN_FLIGHT) {
        return 0;
    }
    return input->receipt_asked + (input->gives_receipts ? receipt_wait : sequence_wait);
}

void input_settle(Input *input) {
    const double deadline =
        input->receipt_asked + (input->gives_receipts ? paste_wait : sequence_wait);
    while (input->receipts_due > 0 && !input->is_closed && clock_seconds() < deadline) {
        Event ignored;
        if (input_take(input, &ignored) || input->receipts_due == 0) {
            continue;
        }
        const int wait = (int)(1000 * escape_wait);
        if (poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, wait) > 0) {
            input_read(input);
        }
    }
}
