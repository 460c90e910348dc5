#include "verify/judge.h"

#include <string.h>

#include "algebra/calculus.h"
#include "base/text.h"
#include "notation/lower.h"
#include "notation/parse.h"
#include "verify/diagnose.h"
#include "verify/manners.h"

enum {
    MOST_DIAGNOSED_READINGS = 4
};

bool trial_accepts(const Trial *trial, Matrix value) {
    const Trial glance = {trial->arena, trial->goal, EFFORT_GLANCE};
    const Trial full = {trial->arena, trial->goal, EFFORT_FULL};
    const Rule *rule = trial->goal->rule;
    return rule->judge(&glance, value).outcome == OUTCOME_CORRECT &&
           rule->judge(&full, value).outcome == OUTCOME_CORRECT;
}

Verdict verdict_misread(Arena *arena, const char *text, Error *error) {
    error_place(error, NULL, text);
    return verdict_unreadable(arena, error);
}

typedef struct {
    Matrix value;
    bool *has_value;
    size_t missing;
    bool overflows;
} Finiteness;

static Finding probe_finite(Point *point, void *context) {
    Finiteness *state = context;
    for (size_t i = 0; i < matrix_size(state->value); i++) {
        const Sign sign =
            state->has_value[i] ? SIGN_ZERO : point_value(point, state->value.entries[i])->sign;
        if (sign == SIGN_BLURRED && !ball_has_value(point_value(point, state->value.entries[i]))) {
            return FINDING_BLURRED;
        }
        state->overflows |= sign == SIGN_OUT_OF_RANGE;
        state->missing -= !state->has_value[i] && sign <= SIGN_BLURRED;
        state->has_value[i] = sign <= SIGN_BLURRED;
    }
    return state->missing ? FINDING_NONE : FINDING_FAILS;
}

// Refuses a value with an entry that is nowhere a finite number.
static bool check_finite(const Trial *trial, const Syntax *answer, Matrix value, Error *error) {
    enum {
        SOME_INTEGER = 7 // for (-1)^n, which no sample of a real n would show to be real
    };
    for (size_t k = 0; k < trial->goal->integers.rows; k++) {
        value = matrix_substitute(value, matrix_row(trial->goal->integers, k),
                                  matrix_of(expr_integer(value.pool, SOME_INTEGER)));
    }
    Finiteness state = {value, ARENA_NEW(trial->arena, bool, matrix_size(value)),
                        matrix_size(value), false};
    if (survey_run((Survey){NULL, value, EFFORT_FULL, 0}, probe_finite, &state) == FINDING_FAILS) {
        return true;
    }
    return error_at(
        error, answer->span,
        state.overflows
            ? "A number here is too large or too small to work with; the limit is about 1e6000."
            : "This is nowhere a finite real number. Look for a division by zero, or the root "
              "or logarithm of something negative.");
}

typedef struct {
    const Syntax *syntax;
    Matrix value;
    Verdict verdict;
} Attempt;

static bool refuse_size(const Syntax *answer, Error *error) {
    return error_at(error, answer->span, "This is too large to work out. Write it more simply.");
}

bool answer_read(const Trial *trial, const Syntax *answer, Matrix *value, Error *error) {
    const bool is_read = trial->goal->rule->read(trial, answer, value, error);
    if (pool_is_exhausted(scope_pool(trial->goal->scope))) {
        return refuse_size(answer, error);
    }
    return is_read && check_finite(trial, answer, *value, error);
}

// A glance is enough to refuse an answer, if nothing has to be explained.
static Verdict judge_value(const Trial *trial, Matrix value) {
    const Goal *goal = trial->goal;
    if (goal->wants_outcome_only) {
        const Verdict glance =
            goal->rule->judge(&(Trial){trial->arena, goal, EFFORT_GLANCE}, value);
        if (glance.outcome == OUTCOME_INCORRECT) {
            return glance;
        }
    }
    return goal->rule->judge(trial, value);
}

static Attempt attempt(const Trial *trial, const char *text, const Syntax *syntax) {
    const Goal *goal = trial->goal;
    Pool *pool = scope_pool(goal->scope);
    Attempt result = {.syntax = syntax};
    Error error = {0};
    bool is_read = answer_read(trial, syntax, &result.value, &error);
    if (is_read) {
        result.verdict = judge_value(trial, result.value);
    }
    if (is_read && result.verdict.outcome == OUTCOME_CORRECT) {
        const Verdict manners = manners_check(trial, syntax);
        result.verdict = manners.outcome == OUTCOME_CORRECT ? result.verdict : manners;
    }
    if (pool_is_exhausted(pool)) {
        is_read = refuse_size(syntax, &error);
    }
    result.verdict = is_read ? result.verdict : verdict_misread(trial->arena, text, &error);
    return result;
}

static bool is_unexplained(const Verdict *verdict) {
    return verdict->outcome == OUTCOME_INCORRECT &&
           (verdict->diagnosis == DIAGNOSIS_NONE || verdict->diagnosis == DIAGNOSIS_OTHER ||
            verdict->diagnosis == DIAGNOSIS_DIMENSION);
}

// A reading that might be right outranks one that is wrong, and a named slip an unnamed one.
int verdict_merit(const Verdict *verdict) {
    if (verdict->outcome == OUTCOME_INCORRECT) {
        return verdict->diagnosis == DIAGNOSIS_RESTATED ? 4 : is_unexplained(verdict) ? 1 : 2;
    }
    return verdict->outcome == OUTCOME_CORRECT ? 5 : verdict->outcome == OUTCOME_UNDECIDED ? 3 : 0;
}

static Verdict completed(Arena *arena, Verdict verdict) {
    if (verdict.outcome == OUTCOME_CORRECT) {
        verdict.message =
            verdict.message ? arena_format(arena, "Correct. %s", verdict.message) : "Correct.";
    }
    if (verdict.outcome == OUTCOME_INCORRECT && verdict.diagnosis == DIAGNOSIS_NONE) {
        verdict.diagnosis = DIAGNOSIS_OTHER;
    }
    return verdict;
}

static Verdict finished(Arena *arena, const Attempt *best) {
    Verdict verdict = completed(arena, best->verdict);
    verdict.read_as = print_syntax(arena, best->syntax, FORM_TEXT);
    verdict.latex = verdict.outcome == OUTCOME_INCORRECT && verdict.mark.end > verdict.mark.start
                        ? print_marked(arena, best->syntax, verdict.mark)
                        : print_syntax(arena, best->syntax, FORM_LATEX);
    return verdict;
}

static size_t best_of(const Attempt *attempts, size_t count) {
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        best =
            verdict_merit(&attempts[i].verdict) > verdict_merit(&attempts[best].verdict) ? i : best;
    }
    return best;
}

// Units that disagree in one reading and not in another only show which was meant.
static size_t meant_of(const Attempt *attempts, size_t count) {
    const size_t best = best_of(attempts, count);
    const bool clashes = attempts[best].verdict.diagnosis == DIAGNOSIS_DIMENSION;
    for (size_t i = 0; clashes && i < count && i < MOST_DIAGNOSED_READINGS; i++) {
        if (attempts[i].verdict.outcome == OUTCOME_INCORRECT &&
            attempts[i].verdict.diagnosis != DIAGNOSIS_DIMENSION) {
            return i;
        }
    }
    return best;
}

Verdict judge_readings(Arena *arena, const Goal *goal, const char *text, SyntaxList readings) {
    const Trial trial = {arena, goal, EFFORT_FULL};
    Pool *pool = scope_pool(goal->scope);
    Attempt *attempts = ARENA_NEW(arena, Attempt, readings.count);
    size_t count = 0;
    pool_limit(pool, LOWER_MAX_NODES);
    do {
        attempts[count] = attempt(&trial, text, readings.items[count]);
    } while (attempts[count++].verdict.outcome != OUTCOME_CORRECT && count < readings.count &&
             !pool_is_exhausted(pool));

    for (size_t i = 0; i < count && i < MOST_DIAGNOSED_READINGS && !goal->wants_outcome_only; i++) {
        Attempt *each = &attempts[i];
        if (is_unexplained(&attempts[best_of(attempts, count)].verdict) &&
            each->verdict.outcome == OUTCOME_INCORRECT &&
            each->verdict.diagnosis == DIAGNOSIS_NONE) {
            each->verdict = diagnose(&trial, text, each->syntax, each->value, each->verdict);
        }
    }
    pool_limit(pool, 0);
    return finished(arena, &attempts[meant_of(attempts, count)]);
}

static bool has_only_quantities(Arena *arena, const Syntax *answer) {
    const SyntaxList nodes = syntax_nodes(arena, answer);
    for (size_t i = 0; i < nodes.count; i++) {
        if (nodes.items[i]->binding && nodes.items[i]->binding->kind != BINDING_QUANTITY) {
            return false;
        }
    }
    return true;
}

// Where a constant does not matter, it is often written all the same: "... + C", "... = const".
static const char *without_constant(Arena *arena, const Goal *goal, const char *answer) {
    static const char *const words[] = {
        "const", "const.",        "constant",       "C", "c", "K", "V0",
        "V_0",   "\\text{const}", "\\mathrm{const}"};
    const bool is_steady = goal->rule == &conserved_rule || goal->rule == &multiple_rule;
    const bool is_loose = goal->rule == &constant_rule || goal->rule == &gauge_rule;
    const char *sign = strrchr(answer, is_steady ? '=' : '+');
    for (size_t i = 0; i < COUNT_OF(words) && sign && (is_steady || is_loose); i++) {
        if (text_equal(text_trim(arena, sign + 1, strlen(sign + 1)), words[i]) &&
            !scope_find(goal->scope, words[i])) {
            return arena_copy(arena, answer, (size_t)(sign - answer));
        }
    }
    return answer;
}

// "d/dt(X) = 0" says that X is conserved.
static const Syntax *without_zero_rate(const Syntax *answer) {
    if (answer->kind != SYNTAX_RELATION || answer->relation != RELATION_EQUAL) {
        return answer;
    }
    const Syntax *left = syntax_ungrouped(answer->children[0]), *right = answer->children[1];
    const bool is_zero = right->kind == SYNTAX_NUMBER && text_equal(right->text, "0");
    return left->kind == SYNTAX_RATE && is_zero ? syntax_ungrouped(left->children[0]) : answer;
}

static bool parse_answer(Arena *arena, const Goal *goal, const char *answer, SyntaxList *readings,
                         Error *error) {
    const ParseOptions options = {.labels = !goal->rule->is_relation};
    if (!parse(arena, goal->scope, answer, options, readings, error)) {
        return false;
    }
    for (size_t i = 0; i < readings->count && goal->rule == &conserved_rule; i++) {
        readings->items[i] = without_zero_rate(readings->items[i]);
    }
    return true;
}

static bool judge_words(Arena *arena, const Goal *goal, const char *answer, Verdict *verdict) {
    const char *words = text_trim(arena, answer, strlen(answer));
    Matrix value = {0};
    if (!goal->rule->read_words || !goal->rule->read_words(goal, words, &value)) {
        return false;
    }
    *verdict = completed(arena, goal->rule->judge(&(Trial){arena, goal, EFFORT_FULL}, value));
    verdict->read_as = words;
    verdict->latex =
        *words == '\\' || *words == '{' ? "\\text{none}" : arena_format(arena, "\\text{%s}", words);
    return true;
}

static Verdict judge_text(Arena *arena, const Goal *goal, const char *answer) {
    Verdict in_words = {0};
    if (judge_words(arena, goal, answer, &in_words)) {
        return in_words;
    }
    answer = without_constant(arena, goal, answer);
    SyntaxList readings = {0};
    Error error = {0}, ignored;
    if (parse_answer(arena, goal, answer, &readings, &error)) {
        return judge_readings(arena, goal, answer, readings);
    }
    // "L" may be the Lagrangian, or a slip for the length l. It is the first if that makes sense.
    Goal naming = *goal;
    naming.scope = goal->naming_scope;
    if (parse_answer(arena, &naming, answer, &readings, &ignored)) {
        const Verdict verdict = judge_readings(arena, &naming, answer, readings);
        if (verdict.outcome == OUTCOME_CORRECT || verdict.diagnosis == DIAGNOSIS_RESTATED ||
            (verdict.outcome == OUTCOME_INCORRECT &&
             has_only_quantities(arena, readings.items[0]))) {
            return verdict;
        }
    }
    return verdict_misread(arena, answer, &error);
}

// Less its spaces, and with a plain d for each curly one.
static const char *label_spelling(Arena *arena, const char *text, size_t length) {
    static const char curly[] = "∂";
    Text spelling = text_new(arena);
    for (size_t at = 0; at < length;) {
        const bool is_curly = text_starts_with(text + at, curly);
        text_add_bytes(&spelling, is_curly ? "d" : text + at, text[at] != ' ');
        at += is_curly ? strlen(curly) : 1;
    }
    return spelling.chars;
}

// The bytes, with the '=', of a label that the parser takes for a formula: the goal's own, such as
// "a/R", or a derivative such as "dT/dt". 0 if there is none.
static size_t formula_label_length(Arena *arena, const Goal *goal, const char *answer) {
    const size_t length = strcspn(answer, "=<>;\n");
    if (answer[length] != '=' || goal->rule->is_relation) {
        return 0;
    }
    const char *given = label_spelling(arena, answer, length), *under = strstr(given, "/d");
    const bool is_derivative = *given == 'd' && under && !strpbrk(under + 1, "+-*/");
    const bool is_own =
        goal->label && text_equal(given, label_spelling(arena, goal->label, strlen(goal->label)));
    return is_derivative || is_own ? length + 1 : 0;
}

Verdict goal_judge(Arena *arena, const Goal *goal, const char *answer) {
    const Verdict verdict = judge_text(arena, goal, answer);
    const size_t length = verdict.error ? formula_label_length(arena, goal, answer) : 0;
    if (length == 0) {
        return verdict;
    }
    char *rest = arena_copy(arena, answer, strlen(answer));
    memset(rest, ' ', length); // so that every span still counts from the start
    const Verdict unlabelled = judge_text(arena, goal, rest);
    if (!unlabelled.error) {
        return unlabelled;
    }
    Error error = {0};
    error_at(&error, unlabelled.error->span, "%s", unlabelled.error->message);
    return verdict_misread(arena, answer, &error);
}

bool goal_accepts(Arena *arena, const Goal *goal, const char *answer) {
    Goal quick = *goal;
    quick.wants_outcome_only = true;
    return goal_judge(arena, &quick, answer).outcome == OUTCOME_CORRECT;
}
