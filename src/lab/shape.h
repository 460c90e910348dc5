// The inside of a Scene. Every place is a column of three expressions in the bench's inputs.
#pragma once

#include "lab/scene.h"

typedef enum {
    // In the order of drawing.
    SHAPE_TRAIL,
    SHAPE_LOCUS, // where a body could go by some of its coordinates alone
    SHAPE_CURVE,
    SHAPE_LINE,
    SHAPE_WALL, // a spring from a body to a wall, beyond all motion in the direction `second`
    SHAPE_SPRING,
    SHAPE_ROD,
    SHAPE_ARROW,
    SHAPE_POINT,
    SHAPE_PIVOT,
    SHAPE_BALL,
    SHAPE_BOX,
    SHAPE_KINDS,
} ShapeKind;

typedef struct {
    double at[3];
} Place;

typedef struct {
    ShapeKind kind;
    Tape *tape; // two places; an arrow's second is its vector. For a locus, see locus.c
    const char *label;
    Sweep sweep;         // of a curve
    size_t along[2];     // a locus's coordinates, as entries of a snapshot
    size_t series;       // of an arrow
    Dimension dimension; // arrows with the same dimension have the same scale
    double scale;        // of an arrow; a wall's distance along its direction; a trail's spans
} Shape;

typedef struct {
    Shape *items;
    size_t count;
} Shapes;

typedef struct {
    Matrix place;
    bool is_placed; // by a hint, so that nothing about it is inferred
    bool is_drawn;  // by a hint
    Tape *tape;
} Body;

struct Scene {
    Bench *bench;
    Body *bodies; // the particles, or else stand-ins for the coordinates
    size_t body_count;
    Shapes hinted, inferred, forces;
    size_t arrow_count;
    Probe *limits; // the picture makes sense while these are positive
    size_t limit_count;
    bool is_bare, is_inferred, is_spatial, is_upright;

    double azimuth, elevation;
    Place right, up;      // the camera
    double spacing, size; // lengths, from the rehearsal
    Interval x[2], y[2];  // the frame, without and with the forces
};

// A vector of one, two or three entries as a place.
Matrix scene_embed(Scene *scene, Matrix vector);
Matrix scene_origin(const Scene *scene);
// The result stays valid until the next is added to the list.
Shape *shapes_add(Scene *scene, Shapes *list, ShapeKind kind, Matrix first, Matrix second);
// Makes `inferred` afresh.
void scene_infer(Scene *scene, const double *start);
// Sets the frame, once the lengths are known.
void scene_frame(Scene *scene, const Run *rehearsal);
// For a system without particles: a slider for each length, and an arm for each angle.
void scene_stand_in(Scene *scene);

// `other` and `constraint` are NULL for the curve of one coordinate.
void locus_add(Scene *scene, Matrix place, const Expr *coordinate, const Expr *other,
               const Expr *constraint);

typedef struct {
    Place *items;
    size_t count;
    bool is_closed; // or has ends of its own, so that all of it belongs in the frame
} Polyline;

// The line of a locus or a curve at one instant. `inputs` is left as it was.
Polyline shape_trace(Arena *arena, const Scene *scene, const Shape *shape, const double *inputs);
// Sets the spacing in `inputs`, and gives the shape's two places.
void shape_places(const Scene *scene, const Shape *shape, double *inputs, Place places[2]);
Place body_place(const Scene *scene, size_t body, double *inputs);

double place_dot(Place a, Place b);
double place_distance(Place a, Place b);
// a + factor * b
Place place_step(Place a, double factor, Place b);
