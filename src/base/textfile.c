#include "base/textfile.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

#include "base/paths.h"
#include "base/text.h"

enum {
    NO_BREAK_SPACE = 0xA0,
    BYTE_ORDER_MARK = 0xFEFF,
    DOS_END_OF_FILE = 0x1A
};

// Without a byte-order mark, the zero bytes of ASCII characters give the encoding away.
static const char *wide_encoding(const char *bytes, size_t length) {
    size_t zeros[4] = {0};
    for (size_t i = 0; i < length; i++) {
        zeros[i % 4] += bytes[i] == 0;
    }
    if (length >= 4 && length % 4 == 0 && zeros[2] + zeros[3] == length / 2) {
        return "UTF-32LE";
    }
    if (length >= 4 && length % 4 == 0 && zeros[0] + zeros[1] == length / 2) {
        return "UTF-32BE";
    }
    if (length >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || zeros[1] + zeros[3] > length / 4)) {
        return "UTF-16LE";
    }
    if (length >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || zeros[0] + zeros[2] > length / 4)) {
        return "UTF-16BE";
    }
    return NULL;
}

static bool convert(Text *text, const char *encoding, const char *bytes, size_t length) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return false;
    }
    char *input = (char *)bytes;
    bool readable = true;
    while (length > 0 && readable) {
        char buffer[1024];
        char *output = buffer;
        size_t room = sizeof buffer;
        readable = iconv(converter, &input, &length, &output, &room) != SIZE_MAX || errno == E2BIG;
        text_add_bytes(text, buffer, sizeof buffer - room);
    }
    iconv_close(converter);
    return readable;
}

// Decided byte by byte, since a UTF-8 file often gains one line from a legacy editor.
static bool tidy(Text *text, const char *bytes, size_t length) {
    for (size_t at = 0; at < length;) {
        utf8proc_int32_t code = (unsigned char)bytes[at];
        const utf8proc_ssize_t taken =
            code < 0x80 ? 1
                        : utf8proc_iterate((const utf8proc_uint8_t *)bytes + at,
                                           (utf8proc_ssize_t)(length - at), &code);
        const size_t size = taken > 0 ? (size_t)taken : 1;
        if (code == 0) {
            return false;
        }
        if (code == NO_BREAK_SPACE || (taken <= 0 && (unsigned char)bytes[at] == NO_BREAK_SPACE)) {
            text_add(text, " ");
        } else if (taken <= 0) {
            if (!convert(text, "WINDOWS-1252", bytes + at, 1)) {
                text_add(text, "\uFFFD");
            }
        } else if (code == '\r') {
            text_add(text, at + 1 < length && strchr("\r\n", bytes[at + 1]) &&
                                   memchr(bytes + at, '\n', length - at > 2 ? 3 : 2)
                               ? ""
                               : "\n");
        } else if (code != BYTE_ORDER_MARK && !(code == DOS_END_OF_FILE && at + 1 == length)) {
            text_add_bytes(text, bytes + at, size);
        }
        at += size;
    }
    return true;
}

bool textfile_decode(Arena *arena, const char *bytes, size_t length, const char **text,
                     Error *error) {
    const char *encoding = wide_encoding(bytes, length);
    if (encoding) {
        Text narrow = text_new(arena);
        if (!convert(&narrow, encoding, bytes, length)) {
            return error_set(error, "This is not a text file, or it is cut short.");
        }
        bytes = narrow.chars;
        length = narrow.length;
    }
    Text decoded = text_new(arena);
    if (!tidy(&decoded, bytes, length)) {
        return error_set(error, "This is not a text file. Save it as plain text.");
    }
    *text = decoded.chars;
    return true;
}

static bool read_stream(Arena *arena, FILE *stream, const char **text, Error *error) {
    Text bytes = text_new(arena);
    char buffer[8192];
    while (!feof(stream) && !ferror(stream)) {
        text_add_bytes(&bytes, buffer, fread(buffer, 1, sizeof buffer, stream));
        if (bytes.length > TEXTFILE_MAX_BYTES) {
            return error_set(error, "This file is larger than the limit of %d MB.",
                             TEXTFILE_MAX_BYTES >> 20);
        }
    }
    if (ferror(stream)) {
        return error_set(error, "Cannot read this file: %s.", strerror(errno));
    }
    return textfile_decode(arena, bytes.chars, bytes.length, text, error);
}

bool textfile_read(Arena *arena, const char *path, Source *source, Error *error) {
    const bool is_input = text_equal(path, "-");
    source->name = is_input ? "standard input" : arena_copy(arena, path, strlen(path));
    errno = EACCES;
    FILE *stream = is_input ? stdin : paths_may_read(path) ? fopen(path, "rb") : NULL;
    const bool was_read = stream ? read_stream(arena, stream, &source->text, error)
                                 : error_set(error, "Cannot open this file: %s.", strerror(errno));
    if (stream && !is_input) {
        fclose(stream);
    }
    if (!was_read) {
        snprintf(error->file, sizeof error->file, "%s", source->name);
    }
    return was_read;
}
