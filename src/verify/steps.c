// Working, a line at a time.
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "notation/numbering.h"
#include "notation/parse.h"
#include "verify/judge.h"
#include "verify/pair.h"
#include "verify/working.h"

typedef struct {
    Typed typed;
    size_t number;
    bool continues;     // it starts with "="
    const Error *error; // if it could not be parsed
} Line;

// Blanks out what only joins a line to the one above, so that columns stay as they were.
static bool blank_connective(char *text) {
    static const char *const connectives[] = {
        "<=>",       "==>",   "=>",  "->",  "⇒",      "⇔",          "⟹",  "→",  "∴", "\\Rightarrow",
        "\\implies", "\\iff", "so ", "So ", "hence ", "therefore ", "&=", "==", "="};
    char *start = text + strspn(text, " \t");
    for (size_t i = 0; i < COUNT_OF(connectives); i++) {
        if (text_starts_with(start, connectives[i])) {
            memset(start, ' ', strlen(connectives[i]));
            return text_ends_with(connectives[i], "=");
        }
    }
    return false;
}

static Line read_line(Arena *arena, Scope *scope, const char *start, size_t length) {
    char *text = arena_copy(arena, start, length);
    Line line = {.typed.text = text, .continues = blank_connective(text)};
    Error error = {0}, ignored;
    if (!parse(arena, scope, text, (ParseOptions){0}, &line.typed.readings, &error) &&
        !parse(arena, scope, text, (ParseOptions){.labels = true}, &line.typed.readings,
               &ignored)) {
        line.error = verdict_misread(arena, text, &error).error;
    }
    return line;
}

static bool is_relation(Arena *arena, const Line *line) {
    return syntax_is_relation(arena, line->typed.readings.items[0]);
}

// The name in "T = ..." where that is a label or stands for a formula, and so is no unknown.
static const char *label_of(const Line *line) {
    const Syntax *root = line->typed.readings.items[0];
    const Syntax *left = root->kind == SYNTAX_RELATION ? root->children[0] : root;
    const bool is_formula = left != root && left->binding && left->binding->kind != BINDING_SYMBOL;
    return root->kind == SYNTAX_LABELLED || is_formula ? left->text : NULL;
}

static Verdict judge_pair(Arena *arena, const Goal *setting, Typed first, Typed second) {
    bool first_is_at_fault = false;
    return pair_judge(arena, setting, first, second, &first_is_at_fault);
}

// Every equals sign within a line that continues a calculation is a step too.
static Verdict judge_links(Arena *arena, const Goal *setting, Typed line) {
    Verdict verdict = verdict_correct("Correct.");
    const size_t count = syntax_items(arena, line.readings.items[0]).count;
    for (size_t link = 0; link < count && verdict.outcome == OUTCOME_CORRECT; link++) {
        Typed relation = {
            line.text,
            {ARENA_NEW(arena, const Syntax *, line.readings.count), line.readings.count}};
        for (size_t i = 0; i < line.readings.count; i++) {
            relation.readings.items[i] = syntax_items(arena, line.readings.items[i]).items[link];
        }
        verdict = judge_pair(arena, setting, typed_side(arena, relation, 0),
                             typed_side(arena, relation, 1));
    }
    return verdict;
}

static Verdict judge_continuation(Arena *arena, const Goal *setting, const Line *above,
                                  const Line *line) {
    const Verdict verdict = judge_pair(arena, setting, typed_side(arena, above->typed, 1),
                                       typed_side(arena, line->typed, 0));
    return verdict.outcome == OUTCOME_CORRECT && is_relation(arena, line)
               ? judge_links(arena, setting, line->typed)
               : verdict;
}

typedef struct {
    const Line *last, *last_relation;
} Chain;

static bool is_all_equations(Arena *arena, Typed line) {
    const SyntaxList members = syntax_items(arena, line.readings.items[0]);
    bool is_all = true;
    for (size_t i = 0; i < members.count; i++) {
        is_all &= members.items[i]->kind == SYNTAX_RELATION &&
                  members.items[i]->relation == RELATION_EQUAL;
    }
    return is_all;
}

static Verdict judge_in_motion(Arena *arena, const Goal *setting, Typed line) {
    Goal moving = *setting;
    moving.states = setting->system->kind == SYSTEM_SYMBOLS
                        ? setting->states
                        : system_states(setting->system, STATES_MOVING);
    return judge_links(arena, &moving, line);
}

// An identity such as "dL/dq' = m q'" says nothing, so an equation of motion may come after it.
static Verdict judge_equations(Arena *arena, const Goal *setting, Typed above, Typed line) {
    const Verdict verdict = judge_pair(arena, setting, above, line);
    if (verdict.outcome != OUTCOME_INCORRECT || !setting->system ||
        !is_all_equations(arena, above) || !is_all_equations(arena, line) ||
        judge_links(arena, setting, above).outcome != OUTCOME_CORRECT) {
        return verdict;
    }
    return judge_in_motion(arena, setting, line);
}

// False if the line has nothing to follow from, and so starts afresh.
static bool judge_step(Arena *arena, const Goal *setting, Chain chain, const Line *line,
                       Verdict *verdict) {
    const Line *above = chain.last, *equation = chain.last_relation;
    const char *label = label_of(line);
    if (!above) {
        return false;
    }
    if (label && !line->continues) {
        const bool is_same =
            equation && label_of(equation) && text_equal(label, label_of(equation));
        *verdict = is_same ? judge_pair(arena, setting, typed_side(arena, above->typed, 1),
                                        typed_side(arena, line->typed, 1))
                           : *verdict;
        return is_same;
    }
    if (line->continues || (!is_relation(arena, line) && !equation)) {
        *verdict = judge_continuation(arena, setting, above, line);
        return true;
    }
    if (!is_relation(arena, line) || (equation && label_of(equation))) {
        return false;
    }
    if (equation) {
        *verdict = judge_equations(arena, setting, equation->typed, line->typed);
        return true;
    }
    // After an expression, an equation that starts from that expression carries on from it.
    if (judge_pair(arena, setting, typed_side(arena, above->typed, 1),
                   typed_side(arena, line->typed, 0))
            .outcome != OUTCOME_CORRECT) {
        return false;
    }
    *verdict = judge_links(arena, setting, line->typed);
    return true;
}

static Chain extended(Arena *arena, Chain chain, const Line *line) {
    if (!line->continues) {
        chain.last_relation = is_relation(arena, line) || label_of(line) ? line : NULL;
    }
    chain.last = line;
    return chain;
}

// A line that was accepted in one reading may not go on in another.
static void keep_reading(Arena *arena, Line *line, const char *read_as) {
    const SyntaxList whole = line->typed.readings,
                     sides = typed_side(arena, line->typed, 1).readings;
    for (size_t i = 0; i < whole.count && whole.count > 1 && read_as; i++) {
        if (text_equal(print_syntax(arena, whole.items[i], FORM_TEXT), read_as) ||
            text_equal(print_syntax(arena, sides.items[i], FORM_TEXT), read_as)) {
            line->typed.readings = (SyntaxList){whole.items + i, 1};
            return;
        }
    }
}

static Verdict at_line(Arena *arena, Source working, const Line *line, Verdict verdict) {
    if (verdict.error) {
        Error error = *verdict.error;
        error.line = line->number;
        snprintf(error.file, sizeof error.file, "%s", working.name);
        verdict = verdict_unreadable(arena, &error);
    } else {
        verdict.message = arena_format(
            arena,
            verdict.outcome == OUTCOME_INCORRECT ? "Line %zu does not follow. %s" : "Line %zu: %s",
            line->number, verdict.message);
    }
    verdict.line = line->number;
    return verdict;
}

typedef struct {
    Line *items;
    size_t count;
} Lines;

// What LaTeX puts around a whole piece of working would leave single lines unbalanced.
static const char *without_frames(Arena *arena, const char *text) {
    static const char *const frames[] = {"align",     "align*",   "aligned",   "gather",
                                         "gather*",   "equation", "equation*", "eqnarray",
                                         "eqnarray*", "split"};
    char *copy = arena_copy(arena, text, strlen(text));
    for (size_t i = 0; i < 2 * COUNT_OF(frames); i++) {
        const char *mark = arena_format(arena, "\\%s{%s}", i % 2 ? "end" : "begin", frames[i / 2]);
        for (char *at = copy; (at = strstr(at, mark)) != NULL;) {
            memset(at, ' ', strlen(mark));
        }
    }
    return copy;
}

static Lines read_lines(Arena *arena, Scope *scope, const char *text) {
    Lines lines = {0};
    text = numbering_blank(arena, without_frames(arena, text));
    for (size_t number = 1; *text; number++) {
        const size_t length = strcspn(text, "#\n");
        if (strspn(text, " \t") < length) {
            Line line = read_line(arena, scope, text, length);
            line.number = number;
            ARENA_PUSH(arena, lines.items, lines.count, line);
        }
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return lines;
}

// Whether a line has a value on its own. Only a line that follows from nothing needs asking.
static Verdict judge_alone(Arena *arena, const Goal *setting, const Line *line) {
    const Typed side = typed_side(arena, line->typed, 1);
    const Typed whole = label_of(line) || line->continues ? side : line->typed;
    Error error = {0};
    return pair_can_read(arena, setting, whole.readings.items[0], &error)
               ? verdict_correct(NULL)
               : verdict_misread(arena, whole.text, &error);
}

Verdict judge_steps(Arena *arena, const System *system, Source working, bool real) {
    const Goal setting = pair_setting(arena, system, real);
    const Lines lines = read_lines(arena, setting.scope, working.text);
    Chain chain = {0};
    Verdict last = {0};
    Text fresh = text_new(arena);
    for (Line *line = lines.items; line && line < lines.items + lines.count; line++) {
        Verdict verdict = line->error ? verdict_unreadable(arena, line->error)
                                      : judge_alone(arena, &setting, line);
        const bool follows = !verdict.error && judge_step(arena, &setting, chain, line, &verdict);
        if (verdict.outcome != OUTCOME_CORRECT) {
            return at_line(arena, working, line, verdict);
        }
        if (!follows && chain.last) {
            text_format(&fresh, " Line %zu starts afresh, and is taken as given.", line->number);
        }
        last = follows ? verdict : last;
        keep_reading(arena, line, verdict.read_as);
        chain = extended(arena, chain, line);
    }
    if (!last.read_as) {
        Error error = {0};
        error_set(&error, "There is no step to check. Write a line for each: an expression and "
                          "then lines that start with '=', or one equation after another.");
        snprintf(error.file, sizeof error.file, "%s", working.name);
        return verdict_unreadable(arena, &error);
    }
    last.message = arena_format(arena, "Every line follows from the one above.%s", fresh.chars);
    return last;
}

// A line that starts a chain has to be true of the system, or else a form of the answer.
static Verdict judge_opening(Arena *arena, const Goal *goal, const Goal *setting,
                             const Line *line) {
    Goal lenient = *goal;
    lenient.scope = setting->scope;
    lenient.manners = (Manners){.anything_goes = true};
    if (!is_relation(arena, line)) {
        return judge_readings(arena, &lenient, line->typed.text, line->typed.readings);
    }
    const Verdict identity = judge_links(arena, setting, line->typed);
    if (identity.outcome == OUTCOME_CORRECT) {
        return identity;
    }
    if (goal->rule->is_relation) {
        const Verdict part =
            judge_readings(arena, &lenient, line->typed.text, line->typed.readings);
        return part.diagnosis == DIAGNOSIS_INCOMPLETE && goal->rule == &accelerations_rule
                   ? verdict_correct(NULL)
                   : part;
    }
    const Verdict in_motion = judge_in_motion(arena, setting, line->typed);
    return in_motion.outcome == OUTCOME_CORRECT ? in_motion : identity;
}

Verdict judge_working(Arena *arena, const Goal *goal, const char *previous, const char *text) {
    const Goal setting = {.system = goal->system,
                          .scope = goal->naming_scope,
                          .level = goal->level,
                          .states = goal->states};
    const Line line = read_line(arena, setting.scope, text, strlen(text));
    if (line.error) {
        return verdict_unreadable(arena, line.error);
    }
    const Line above =
        previous ? read_line(arena, setting.scope, previous, strlen(previous)) : (Line){0};
    const Chain chain = previous && !above.error ? extended(arena, (Chain){0}, &above) : (Chain){0};
    Verdict verdict = {0};
    const bool is_step = judge_step(arena, &setting, chain, &line, &verdict);
    const char *praise = "That follows.";
    if (!is_step || (verdict.outcome != OUTCOME_CORRECT && !line.continues)) {
        const Verdict opening = judge_opening(arena, goal, &setting, &line);
        verdict = !is_step || opening.outcome == OUTCOME_CORRECT ? opening : verdict;
        praise = "That is true.";
    }
    if (verdict.outcome == OUTCOME_CORRECT) {
        verdict = verdict_correct(praise);
    }
    if (!verdict.error) {
        const Syntax *whole = line.typed.readings.items[0];
        const bool is_marked = verdict.mark.end > verdict.mark.start;
        verdict.read_as = print_syntax(arena, whole, FORM_TEXT);
        verdict.latex = is_marked ? print_marked(arena, whole, verdict.mark)
                                  : print_syntax(arena, whole, FORM_LATEX);
    }
    return verdict;
}
