// The commonest slips, found by trying each repair in each place.
#include "base/text.h"
#include "verify/inquiry.h"

static Slip try_factor(Inquiry *inquiry, Diagnosis diagnosis, int64_t numerator,
                       int64_t denominator) {
    const Expr *factor = expr_fraction(inquiry->value.pool, numerator, denominator);
    for (size_t i = 0; i < inquiry->site_count; i++) {
        Slip slip = {diagnosis, inquiry->sites[i], .factor = factor};
        if ((numerator != 0 || slip.site.kind != SITE_ARGUMENT) &&
            inquiry_combine(inquiry, slip.site.node, SYNTAX_PRODUCT, factor, &slip.repaired) &&
            inquiry_accepts(inquiry, slip.repaired)) {
            return slip;
        }
    }
    return (Slip){0};
}

static Slip try_swaps(Inquiry *inquiry) {
    const SyntaxList nodes = syntax_nodes(inquiry->trial->arena, inquiry->answer);
    for (size_t i = 0; i < nodes.count; i++) {
        Syntax swapped = *nodes.items[i];
        if (swapped.kind != SYNTAX_CALL ||
            (!text_equal(swapped.text, "sin") && !text_equal(swapped.text, "cos"))) {
            continue;
        }
        swapped.text = text_equal(swapped.text, "sin") ? "cos" : "sin";
        Slip slip = {DIAGNOSIS_SIN_COS, {nodes.items[i], SITE_TERM}, .factor = NULL};
        if (inquiry_edit(inquiry, nodes.items[i], &swapped, &slip.repaired) &&
            inquiry_accepts(inquiry, slip.repaired)) {
            return slip;
        }
    }
    return (Slip){0};
}

Slip find_edit(Inquiry *inquiry) {
    Slip slip = try_factor(inquiry, DIAGNOSIS_SIGN, -1, 1);
    slip = slip.diagnosis ? slip : try_swaps(inquiry);
    slip = slip.diagnosis ? slip : try_factor(inquiry, DIAGNOSIS_FACTOR, 1, 2);
    return slip.diagnosis ? slip : try_factor(inquiry, DIAGNOSIS_FACTOR, 2, 1);
}

Slip find_extra_term(Inquiry *inquiry) {
    return try_factor(inquiry, DIAGNOSIS_EXTRA_TERM, 0, 1);
}
