#include "notation/alphabet.h"

#include <string.h>

#include "base/text.h"

static const struct {
    const char *name;
    int32_t character;
} greek[GREEK_COUNT] = {
    {"alpha", U'α'},   {"beta", U'β'},   {"gamma", U'γ'}, {"delta", U'δ'}, {"epsilon", U'ε'},
    {"zeta", U'ζ'},    {"eta", U'η'},    {"theta", U'θ'}, {"iota", U'ι'},  {"kappa", U'κ'},
    {"lambda", U'λ'},  {"mu", U'μ'},     {"nu", U'ν'},    {"xi", U'ξ'},    {"pi", U'π'},
    {"rho", U'ρ'},     {"sigma", U'σ'},  {"tau", U'τ'},   {"phi", U'φ'},   {"upsilon", U'υ'},
    {"chi", U'χ'},     {"psi", U'ψ'},    {"omega", U'ω'}, {"Gamma", U'Γ'}, {"Delta", U'Δ'},
    {"Theta", U'Θ'},   {"Lambda", U'Λ'}, {"Xi", U'Ξ'},    {"Pi", U'Π'},    {"Sigma", U'Σ'},
    {"Upsilon", U'Υ'}, {"Phi", U'Φ'},    {"Psi", U'Ψ'},   {"Omega", U'Ω'},
};

const char *greek_name(int letter) {
    return greek[letter].name;
}

int greek_of_character(int32_t character) {
    for (int i = 0; i < GREEK_COUNT; i++) {
        if (greek[i].character == character) {
            return i;
        }
    }
    return -1;
}

int greek_at(const char *text) {
    for (int i = 0; i < GREEK_COUNT && text[0] && text[1]; i++) {
        if (greek[i].name[0] == text[0] && text_starts_with(text, greek[i].name)) {
            return i;
        }
    }
    return -1;
}

size_t greek_length(const char *text) {
    const int letter = greek_at(text);
    return letter < 0 ? 0 : strlen(greek[letter].name);
}

size_t accent_length(const char *text) {
    static const char *const accents[] = {"bar", "hat", "tilde"};
    for (size_t i = 0; i < COUNT_OF(accents); i++) {
        if (text_starts_with(text, accents[i])) {
            return strlen(accents[i]);
        }
    }
    return 0;
}
