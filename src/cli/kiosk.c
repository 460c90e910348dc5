#include "cli/kiosk.h"

#include <stdlib.h>
#include <string.h>

#include "base/paths.h"
#include "base/text.h"
#include "cli/commands.h"
#include "tui/prompt.h"

static const char spaces[] = " \t\r\n";

// Whatever is not listed is refused, so a new command or option stays out until it is added here.
typedef struct {
    const char *command;
    size_t names;        // how many of its words name a lesson, a system or a file
    const char *options; // apart by spaces
} Permit;

static const Permit permits[] = {
    {"learn", 1, "route"},
    {"review", 1, ""},
    {"list", 0, "json"},
    {"check", 1, "json csv about curve sheet record template"},
    {"same", 0, "json real"},
    {"steps", 2, "json real"},
    {"derive", 1, "route about curve text latex"},
    {"simulate", 1, "set mine plot show do csv until every tolerance svg"},
    {"progress", 1, "json csv hardest export import reset yes"},
    {"help", 0, ""},
};

static const char common_permits[] = "plain ascii unicode help version";
static const char file_options[] = "svg import";

// Only a quote that opens a word is one, since elsewhere it is a prime.
static size_t word_length(const char *text) {
    const char *end = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
    while (end && end[1] && !strchr(spaces, end[1])) {
        end = strchr(end + 1, *text);
    }
    return end ? (size_t)(end + 1 - text) : strcspn(text, spaces);
}

static const char *unquoted(Arena *arena, const char *text, size_t length) {
    const bool is_quoted =
        length > 1 && (*text == '"' || *text == '\'') && text[length - 1] == *text;
    return is_quoted ? arena_copy(arena, text + 1, length - 2) : arena_copy(arena, text, length);
}

typedef struct {
    Names words;
    Span *spans;
} Request;

static Request split_request(Arena *arena, const char *text) {
    Request request = {0};
    for (size_t at = strspn(text, spaces); text[at]; at += strspn(text + at, spaces)) {
        const size_t length = word_length(text + at);
        const char *word = unquoted(arena, text + at, length);
        if (request.words.count > 0 || !text_equal(word, "dalembert")) {
            size_t count = request.words.count;
            ARENA_PUSH(arena, request.spans, count, (Span){at, at + length});
            ARENA_PUSH(arena, request.words.items, request.words.count, word);
        }
        at += length;
    }
    return request;
}

static size_t index_of(Names words, const char *word) {
    size_t index = 0;
    while (words.items[index] != word) {
        index++;
    }
    return index;
}

// ssh joins the client's words with spaces, so an answer that was in quotes arrives in pieces.
static void rejoin_answer(Arguments *arguments, const char *text, Request request) {
    enum {
        ANSWER = 2
    };
    Names *words = &arguments->words;
    if (text_equal(arguments->command->name, "check") && words->count > ANSWER + 1 &&
        !arguments_has(arguments, "sheet")) {
        const size_t start = request.spans[index_of(request.words, words->items[ANSWER])].start;
        const size_t end =
            request.spans[index_of(request.words, words->items[words->count - 1])].end;
        words->items[ANSWER] = unquoted(arguments->arena, text + start, end - start);
        words->count = ANSWER + 1;
    }
}

// A bundled thing's name, such as "double-pendulum" or "2.28", or "-" for standard input.
static bool is_bare_name(const char *word) {
    const size_t length = strlen(word);
    return *word != '.' && (strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789-") == length ||
                            strspn(word, "0123456789.") == length);
}

static bool refuse_file(const char *word, Error *error) {
    return error_set(error,
                     "'%s' is not part of the course, and files on this server are out of reach. "
                     "To use a file of your own, name it - and send it on standard input.",
                     word);
}

static bool check_request(const Arguments *arguments, Error *error) {
    const Permit *permit = permits;
    while (permit < permits + COUNT_OF(permits) &&
           !text_equal(permit->command, arguments->command->name)) {
        permit++;
    }
    if (permit == permits + COUNT_OF(permits)) {
        return error_set(error, "'%s' is not available on this login.", arguments->command->name);
    }
    for (size_t i = 0; i < arguments->option_count; i++) {
        const GivenOption option = arguments->options[i];
        if (!text_has_word(permit->options, option.name) &&
            !text_has_word(common_permits, option.name)) {
            return error_set(error, "--%s is not available on this login.", option.name);
        }
        if (text_has_word(file_options, option.name) && !text_equal(option.value, "-")) {
            return refuse_file(option.value, error);
        }
    }
    for (size_t i = 0; i < arguments->words.count; i++) {
        if ((i < permit->names || arguments_has(arguments, "sheet")) &&
            !is_bare_name(arguments->words.items[i])) {
            return refuse_file(arguments->words.items[i], error);
        }
    }
    return true;
}

static bool is_teachers(const char *option) {
    return text_equal(option, "kiosk") || text_equal(option, "profile");
}

bool kiosk_enter(Arguments *arguments, Error *error) {
    Arena *arena = arguments->arena;
    const Arguments forced = *arguments;
    const char *text = getenv("SSH_ORIGINAL_COMMAND");
    paths_confine(arena);
    prompt_confine();
    if (!arguments_has(&forced, "profile")) {
        return error_set(error, "--kiosk needs --profile NAME, to keep learners apart.");
    }
    if (text) {
        const Request request = split_request(arena, text);
        if (!arguments_read(arena, request.words, arguments, error)) {
            return false;
        }
        rejoin_answer(arguments, text, request);
    } else {
        arguments->options = NULL;
        arguments->option_count = 0;
    }
    for (size_t i = 0; i < forced.option_count; i++) {
        const GivenOption option = forced.options[i];
        if (!is_teachers(option.name) && (!text || text_has_word(common_permits, option.name))) {
            ARENA_PUSH(arena, arguments->options, arguments->option_count, option);
        }
    }
    if (!check_request(arguments, error)) {
        return false;
    }
    ARENA_PUSH(arena, arguments->options, arguments->option_count,
               (GivenOption){"profile", arguments_value(&forced, "profile")});
    return true;
}
