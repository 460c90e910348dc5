#include "base/paths.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

// Enough to climb from the deepest build folder's tests to the checkout.
enum {
    MOST_ANCESTORS = 4
};

// Once confined, the folders that may be read. Process-wide, so no caller can forget them.
static const char *readable_folders[2];

bool paths_may_read(const char *path) {
    bool may = !readable_folders[0];
    for (size_t i = 0; i < COUNT_OF(readable_folders) && !may; i++) {
        may = text_starts_with(path, readable_folders[i]) &&
              !strstr(path + strlen(readable_folders[i]), "..");
    }
    return may;
}

bool paths_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool paths_is_file(const char *path) {
    struct stat status;
    return paths_may_read(path) && stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

// Looks beside the executable first, so that a checkout or a moved installation finds its own.
static const char *data_root(Arena *arena) {
    char folder[PATH_MAX] = {0};
    if (readlink("/proc/self/exe", folder, sizeof folder - 1) <= 0) {
        return DALEMBERT_DATA;
    }
    for (int level = 0; level < MOST_ANCESTORS && strrchr(folder, '/'); level++) {
        *strrchr(folder, '/') = '\0';
        static const char *const places[] = {"", "/share/dalembert"};
        for (size_t i = 0; i < COUNT_OF(places); i++) {
            if (paths_exists(arena_format(arena, "%s%s/data/systems", folder, places[i]))) {
                return arena_format(arena, "%s%s", folder, places[i]);
            }
        }
    }
    return DALEMBERT_DATA;
}

char *paths_bundled(Arena *arena, const char *relative) {
    return arena_format(arena, "%s/%s", data_root(arena), relative);
}

void paths_confine(Arena *arena) {
    readable_folders[0] = paths_bundled(arena, "lessons/");
    readable_folders[1] = paths_bundled(arena, "data/");
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

Names paths_list(Arena *arena, const char *folder, const char *suffix) {
    Names names = {0};
    DIR *listing = opendir(folder);
    if (!listing) {
        return names;
    }
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        if (entry->d_name[0] != '.' && text_ends_with(entry->d_name, suffix)) {
            const size_t length = strlen(entry->d_name) - strlen(suffix);
            ARENA_PUSH(arena, names.items, names.count, arena_copy(arena, entry->d_name, length));
        }
    }
    closedir(listing);
    if (names.count > 0) {
        qsort(names.items, names.count, sizeof *names.items, compare_names);
    }
    return names;
}

bool paths_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}
