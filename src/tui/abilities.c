#include "tui/abilities.h"

#include <curses.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

#include "base/text.h"
#include "tui/terminal.h"

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static Abilities look_up(void) {
    // An unknown terminal is nearly always a new one that behaves like xterm.
    const char *const names[] = {variable("TERM"), "xterm-256color", "xterm", "vt100"};
    for (size_t i = 0; i < COUNT_OF(names) && names[0]; i++) {
        int status = 0;
        if (setupterm(names[i], STDOUT_FILENO, &status) == OK) {
            const Abilities abilities = {cursor_address ? names[i] : NULL,
                                         variable("NO_COLOR") || max_colors < 8 ? 0 : max_colors};
            del_curterm(cur_term);
            return abilities;
        }
    }
    return (Abilities){0};
}

Abilities terminal_abilities(void) {
    static Abilities abilities;
    static bool is_known;
    if (!is_known) {
        abilities = look_up();
        is_known = true;
    }
    return abilities;
}

short ink_colour(Ink ink, int colours) {
    // Middle tones, which can be read on white and on black.
    static const short shades[INK_COUNT][2] = {
        [INK_PLAIN] = {-1, -1},
        [INK_FAINT] = {-1, 244},
        [INK_ACCENT] = {COLOR_CYAN, 32},
        [INK_RIGHT] = {COLOR_GREEN, 34},
        [INK_WRONG] = {COLOR_RED, 167},
        [INK_NOTICE] = {COLOR_MAGENTA, 136},
        [INK_CURVE_1] = {COLOR_CYAN, 32},
        [INK_CURVE_2] = {COLOR_MAGENTA, 166},
        [INK_CURVE_3] = {COLOR_GREEN, 35},
        [INK_CURVE_4] = {COLOR_RED, 134},
    };
    // Direct-colour terminals do not number their colours as the 256-colour ones do.
    return shades[colours ? ink : INK_PLAIN][colours == 256];
}

static bool is_locale_unicode(void) {
    if (setlocale(LC_CTYPE, "")) {
        return text_equal(nl_langinfo(CODESET), "UTF-8");
    }
    // SSH passes on the name of a locale whether or not this machine has it.
    const char *name = variable("LC_ALL");
    name = name ? name : variable("LC_CTYPE");
    name = name ? name : variable("LANG");
    return name && (strcasestr(name, "utf-8") || strcasestr(name, "utf8"));
}

Charset terminal_charset(bool wants_ascii) {
    static bool is_known, has_unicode;
    if (!is_known) {
        is_known = true;
        has_unicode = is_locale_unicode();
        // Text is UTF-8 inside the program whatever is shown. Readline consults the environment.
        if (!text_equal(nl_langinfo(CODESET), "UTF-8")) {
            const bool is_set = setlocale(LC_CTYPE, "C.UTF-8") != NULL;
            setenv("LC_ALL", is_set ? "C.UTF-8" : "C", 1);
            has_unicode = has_unicode && is_set;
        }
        // The Linux console's fonts have neither braille nor combining dots.
        const char *name = variable("TERM");
        has_unicode = has_unicode && !(name && text_equal(name, "linux") && isatty(STDOUT_FILENO));
    }
    return has_unicode && !wants_ascii ? CHARSET_UNICODE : CHARSET_ASCII;
}
