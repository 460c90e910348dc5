// What `dalembert derive` can show. To add a topic, write its function and list it in derive.c.
#pragma once

#include "course/display.h"
#include "draw/page.h"
#include "mechanics/routes.h"

typedef struct {
    const System *system; // the exhibit is made in its arena
    const char *name;     // of the topic
    const char *about;    // --about or --curve, or NULL
    Route route;          // one that applies to the system
} Request;

// Start it as {0}.
typedef struct {
    Page page;           // for people; --latex prints its formulas
    const char *text;    // for --text: one line that `check` reads back; NULL if there is none
    const char *no_text; // a sentence that says why not, unless it is just too long
} Exhibit;

typedef bool Topic(const Request *request, Exhibit *exhibit, Error *error);

// Adds the formulas to the page, and takes their text.
void exhibit_add(const System *system, Exhibit *exhibit, Display display);

// Any quantity of mechanics/quantity.h, by its name.
Topic topic_quantity;
// Those on rest, small motion and variational problems are in derive_statics.h.
Topic topic_derivation, topic_equations, topic_constraints, topic_conserved, topic_hamilton,
    topic_effective_potential, topic_cortizo;
