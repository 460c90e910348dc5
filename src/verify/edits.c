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
        Slip slip = {
            DIAGNOSIS_SIN_COS, {.node = nodes.items[i], .kind = SITE_TERM}, .factor = NULL};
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

// A call without brackets, on a constant, as in "cos omega".
static bool has_bare_constant(const Syntax *call) {
    const Syntax *argument = call->kind == SYNTAX_CALL ? call->children[0] : NULL;
    if (!argument || argument->span.end != call->span.end) {
        return false;
    }
    const Syntax *last =
        argument->kind == SYNTAX_PRODUCT ? argument->children[argument->count - 1] : argument;
    const Expr *symbol = last->binding ? last->binding->symbol : NULL;
    return last->kind == SYNTAX_NUMBER ||
           (last->binding && (!symbol || symbol->symbol->role == ROLE_PARAMETER));
}

// With the name after each such call taken into its argument. `*first` is the first such call.
static const Syntax *with_longer_arguments(Arena *arena, const Syntax *node, const Syntax **first) {
    Syntax *copy = ARENA_NEW(arena, Syntax, 1);
    *copy = *node;
    copy->children = ARENA_NEW(arena, const Syntax *, node->count);
    copy->count = 0;
    for (size_t i = 0; i < node->count; i++) {
        const Syntax *child = node->children[i];
        if (node->kind == SYNTAX_PRODUCT && i + 1 < node->count && has_bare_constant(child) &&
            node->children[i + 1]->kind == SYNTAX_NAME) {
            const Syntax *factors[] = {child->children[0], node->children[++i]};
            *first = *first ? *first : child;
            child = syntax_replace(arena, child, factors[0],
                                   syntax_new(arena, SYNTAX_PRODUCT, factors, 2));
        }
        copy->children[copy->count++] = with_longer_arguments(arena, child, first);
    }
    return copy;
}

// "cos omega t" is read as cos(omega) t, which is seldom what was meant.
Slip find_short_argument(Inquiry *inquiry) {
    Slip slip = {.diagnosis = DIAGNOSIS_OTHER};
    const Syntax *longer =
        with_longer_arguments(inquiry->trial->arena, inquiry->answer, &slip.site.node);
    return slip.site.node && inquiry_edit(inquiry, inquiry->answer, longer, &slip.repaired) &&
                   inquiry_accepts(inquiry, slip.repaired)
               ? slip
               : (Slip){0};
}
