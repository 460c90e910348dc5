// The engine's state, and the moves between its scenes. For course/ alone.
#pragma once

#include "course/attempt.h"

struct Engine {
    Arena *arena;
    Progress *progress;
    Catalogue catalogue;
    SceneKind kind;
    SceneKind kind_below; // to which the lab or a reference page gives way

    // While the menu offers a system's routes rather than the course; else NULL.
    const System *routed;
    const char *routed_name;

    Arena *tour_arena;
    Tour tour;
    size_t at; // the tour's count at its closing page

    Arena *step_arena;
    Attempt *attempt; // NULL at the closing page, and before any tour

    Arena *picture_arena;
    const Setting *picture;
    Lab *picture_lab;
    Lab *visiting_lab; // made for SCENE_LAB alone, on a system in the step's arena

    Arena *turn_arena;     // emptied as each line comes in
    bool shows_help;       // as the reference page, rather than the symbols
    const char *suggested; // the line that the menu offers
    bool is_new_page, is_new_picture;
    Scene scene;
};

// Frees the tour and all that hangs on it.
void sitting_end(Engine *engine);
bool sitting_open(Engine *engine, Listing listing, Error *error);
bool sitting_review(Engine *engine);

void sitting_go(Engine *engine, size_t at);
// To the next page; from the closing page, to the next lesson or the menu.
Reply sitting_advance(Engine *engine);
void sitting_show(Engine *engine, SceneKind kind);
Reply sitting_enter_lab(Engine *engine);
// Back from the lab or a reference page.
void sitting_return(Engine *engine);

// Makes the scene for the state that the engine is now in.
void sitting_compose(Engine *engine, Reply reply);
// The attempt if it is what the learner is at, else NULL.
Attempt *sitting_attempt(const Engine *engine);
Reply reply_error(Arena *arena, const Error *error);
