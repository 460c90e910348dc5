#include "draw/svg.h"

#include <math.h>
#include <string.h>

#include "base/text.h"
#include "draw/ticks.h"

// The page, and the frame of the curves within it.
enum {
    WIDTH = 720,
    HEIGHT = 480,
    LEFT = 80,
    RIGHT = WIDTH - 30,
    TOP = 70,
    BOTTOM = HEIGHT - 60,
};

typedef struct {
    Text text;
    Interval x, y;
} Sheet;

// Okabe and Ito's colours, which the colour-blind can tell apart.
static const char *colour_of(const Curve *curve) {
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7"};
    if (curve->is_faint || curve->series == 0) {
        return curve->is_faint ? "#999" : "#222";
    }
    return colours[(curve->series - 1) % COUNT_OF(colours)];
}

static const char *dashes_of(const Curve *curve) {
    static const char *const dashes[] = {"none", "8 4", "8 3 2 3", "3 3", "14 4"};
    if (curve->stroke == STROKE_DOTTED) {
        return "1 4";
    }
    const bool is_plain = curve->series == 0 || curve->head == HEAD_ARROW;
    return dashes[is_plain ? 0 : (curve->series - 1) % COUNT_OF(dashes)];
}

static Spot to_page(const Sheet *sheet, Spot spot) {
    return (Spot){LEFT + (spot.x - sheet->x.low) / interval_length(sheet->x) * (RIGHT - LEFT),
                  BOTTOM - (spot.y - sheet->y.low) / interval_length(sheet->y) * (BOTTOM - TOP)};
}

static bool is_drawable(Spot spot) {
    return fabs(spot.x) < 1e6 && fabs(spot.y) < 1e6;
}

static void add_words(Sheet *sheet, Spot at, const char *attributes, const char *words) {
    text_format(&sheet->text, "<text x=\"%.1f\" y=\"%.1f\" %s>", at.x, at.y, attributes);
    for (const char *c = text_printable(sheet->text.arena, words); *c; c++) {
        if (strchr("<>&", *c)) {
            text_format(&sheet->text, "&#%d;", *c);
        } else {
            text_add_bytes(&sheet->text, c, 1);
        }
    }
    text_add(&sheet->text, "</text>\n");
}

static void add_line(Sheet *sheet, const Curve *curve, const Spot *spots, size_t count) {
    text_format(&sheet->text,
                "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" stroke-dasharray=\"%s\" "
                "stroke-linejoin=\"round\" d=\"",
                colour_of(curve), curve->is_faint ? "1" : "1.6", dashes_of(curve));
    for (size_t i = 0; i < count; i++) {
        if (is_drawable(spots[i])) {
            text_format(&sheet->text, "%c%.1f %.1f", i > 0 && is_drawable(spots[i - 1]) ? 'L' : 'M',
                        spots[i].x, spots[i].y);
        }
    }
    text_add(&sheet->text, "\"/>\n");
}

static void add_head(Sheet *sheet, const Curve *curve, Spot from, Spot at) {
    const char *colour = colour_of(curve);
    if (curve->head == HEAD_ARROW) {
        text_format(&sheet->text,
                    "<path d=\"M0 0l-10 4v-8z\" fill=\"%s\" "
                    "transform=\"translate(%.1f %.1f) rotate(%.1f)\"/>\n",
                    colour, at.x, at.y, atan2(at.y - from.y, at.x - from.x) * 180 / M_PI);
    } else if (curve->head == HEAD_BOX) {
        text_format(&sheet->text,
                    "<rect x=\"%.1f\" y=\"%.1f\" width=\"28\" height=\"18\" fill=\"%s\"/>\n",
                    at.x - 14, at.y - 9, colour);
    } else {
        const bool is_large = curve->head == HEAD_BALL || curve->head == HEAD_RING;
        const bool is_hollow = curve->head == HEAD_RING || curve->head == HEAD_PIVOT;
        text_format(&sheet->text,
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" fill=\"%s\" stroke=\"%s\"/>\n", at.x,
                    at.y, is_large ? 6 : 2, is_hollow ? "white" : colour, colour);
    }
}

static void add_curve(Sheet *sheet, const Curve *curve) {
    Spot *spots = ARENA_NEW(sheet->text.arena, Spot, curve->count);
    for (size_t i = 0; i < curve->count; i++) {
        spots[i] = to_page(sheet, curve->spots[i]);
    }
    if (curve->stroke == STROKE_COILED) {
        Spot wire[ZIGZAG_SPOTS];
        figure_zigzag(spots[0], spots[1], 7, wire, ZIGZAG_SPOTS);
        add_line(sheet, curve, wire, ZIGZAG_SPOTS);
    } else if (!curve->is_scatter) {
        add_line(sheet, curve, spots, curve->count);
    }
    for (size_t i = 0; i < curve->count; i++) {
        const bool is_last = i + 1 == curve->count;
        if (!is_drawable(spots[i]) || !is_drawable(spots[curve->head == HEAD_ARROW ? 0 : i])) {
            continue;
        }
        if (curve->head != HEAD_NONE && (is_last || curve->is_scatter)) {
            add_head(sheet, curve, spots[0], spots[i]);
        }
        if (curve->tag && is_last) {
            add_words(sheet, (Spot){spots[i].x + 8, spots[i].y - 6}, "", curve->tag);
        }
    }
}

static void add_ticks(Sheet *sheet, bool is_vertical) {
    const Interval range = is_vertical ? sheet->y : sheet->x;
    const double step = ladder_round_step(interval_length(range) / 10);
    for (long i = lround(ceil(range.low / step - 1e-9)); (double)i <= range.high / step + 1e-9;
         i++) {
        const double value = (double)i * step;
        const Spot at = to_page(sheet, (Spot){value, value});
        const char *text = tick_text(sheet->text.arena, value, step);
        if (is_vertical) {
            text_format(&sheet->text, "<path d=\"M%d %.1fH%d\" stroke=\"#e4e4e4\"/>\n", LEFT, at.y,
                        RIGHT);
            add_words(sheet, (Spot){LEFT - 6, at.y + 4}, "text-anchor=\"end\"", text);
        } else {
            text_format(&sheet->text, "<path d=\"M%.1f %dV%d\" stroke=\"#e4e4e4\"/>\n", at.x, TOP,
                        BOTTOM);
            add_words(sheet, (Spot){at.x, BOTTOM + 18}, "text-anchor=\"middle\"", text);
        }
    }
}

static void add_axes(Sheet *sheet, const Figure *figure) {
    add_ticks(sheet, false);
    add_ticks(sheet, true);
    text_format(&sheet->text, "<path d=\"M%d %dV%dH%d\" fill=\"none\" stroke=\"#222\"/>\n", LEFT,
                TOP, BOTTOM, RIGHT);
    add_words(sheet, (Spot){(LEFT + RIGHT) / 2.0, BOTTOM + 42}, "text-anchor=\"middle\"",
              figure->x_label ? figure->x_label : "");
    add_words(sheet, (Spot){-(TOP + BOTTOM) / 2.0, 22},
              "text-anchor=\"middle\" transform=\"rotate(-90)\"",
              figure->y_label ? figure->y_label : "");
}

static void add_legend(Sheet *sheet, const Figure *figure) {
    Spot at = {LEFT, TOP - 18};
    for (size_t i = 0; i < figure->count; i++) {
        const Curve *curve = &figure->curves[i];
        if (!curve->label) {
            continue;
        }
        if (curve->is_scatter) {
            add_head(sheet, curve, at, (Spot){at.x + 15, at.y});
        } else {
            add_line(sheet, curve, (Spot[]){at, {at.x + 30, at.y}}, 2);
        }
        add_words(sheet, (Spot){at.x + 35, at.y + 4}, "", curve->label);
        at.x += 50 + 7.5 * (double)text_width(curve->label, strlen(curve->label));
    }
}

static Interval about_middle(Interval interval, double length) {
    const double middle = (interval.low + interval.high) / 2;
    return (Interval){middle - length / 2, middle + length / 2};
}

static Sheet sheet_for(const Figure *figure) {
    Sheet sheet = {text_new(figure->arena), interval_opened(figure->x), interval_opened(figure->y)};
    double height = interval_length(sheet.y) * 1.08;
    if (figure->is_scene) {
        const double aspect = (double)(RIGHT - LEFT) / (BOTTOM - TOP);
        height = fmax(height, interval_length(sheet.x) * 1.08 / aspect);
        sheet.x = about_middle(sheet.x, height * aspect);
    }
    sheet.y = about_middle(sheet.y, height);
    return sheet;
}

char *svg_document(const Figure *figure, const char *title) {
    Sheet sheet = sheet_for(figure);
    text_format(&sheet.text,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                "viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"13\">\n"
                "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
                "<clipPath id=\"frame\"><path d=\"M%d %dH%dV%dH%dz\"/></clipPath>\n",
                WIDTH, HEIGHT, WIDTH, HEIGHT, LEFT - 8, TOP - 8, WIDTH, BOTTOM + 8, LEFT - 8);
    add_words(&sheet, (Spot){LEFT, 26}, "font-size=\"16\"", title);
    if (!figure->is_scene) {
        add_axes(&sheet, figure);
    }
    add_legend(&sheet, figure);
    text_add(&sheet.text, "<g clip-path=\"url(#frame)\">\n");
    for (size_t i = 0; i < figure->count; i++) {
        add_curve(&sheet, &figure->curves[i]);
    }
    text_add(&sheet.text, "</g>\n</svg>\n");
    return sheet.text.chars;
}
