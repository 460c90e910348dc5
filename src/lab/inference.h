// What infer.c and infer_springs.c share: a scene's bodies in several random poses.
#pragma once

#include "lab/shape.h"

enum {
    POSES = 12
};

// A body or a pivot, with where it is in each pose.
typedef struct {
    Matrix place;
    Place poses[POSES];
    bool is_shown;
} Node;

typedef struct {
    Scene *scene;
    const System *system;
    Arena *arena;
    double *poses[POSES];
    Node *nodes; // the bodies, the origin, and then a possible pivot for each body
    size_t bodies, node_count;
    bool *rods;      // between two nodes
    bool *is_sprung; // of a body
    int *walls;      // how many springs tie a body to a wall
} Inference;

// Fills `values` with the outputs, pose by pose.
void inference_measure(const Inference *inference, Matrix outputs, double *values);
// Those on which the place depends.
Matrix inference_coordinates(const Inference *inference, Matrix place);
// Adds a rod or a spring between two nodes.
void inference_join(Inference *inference, ShapeKind kind, size_t a, size_t b);
// Adds a spring for each square in a term of the potential that is some distance's.
void inference_find_springs(Inference *inference, const Expr *term);
