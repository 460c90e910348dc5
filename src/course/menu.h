// The menu of the whole course, and the page that closes a lesson.
#pragma once

#include "course/tour.h"

typedef struct {
    MenuRow *rows;
    size_t count;
    size_t suggested; // meaningless if no row has a line
    Page page;        // the same, for a line mode
} Menu;

Menu menu_new(Arena *arena, Catalogue catalogue, const Progress *progress);
// The routes by which a system's equations can be derived, numbered from 1.
Menu menu_of_routes(Arena *arena, const System *system, const char *name, const Progress *progress);

// The bundled lesson or exercise that follows this tour's, or NULL.
const Listing *menu_next(Catalogue catalogue, Tour tour);
// How the tour went, and what comes next.
Page menu_closing(Arena *arena, Catalogue catalogue, Tour tour, const Progress *progress);
