#include "draw/symbols.h"

#include "base/text.h"

// Where several names share a character, the first gives its ASCII.
// clang-format off
static const Glyph glyphs[] = {
    {"\\alpha", "α", "alpha", ROLE_OPERAND}, {"\\beta", "β", "beta", ROLE_OPERAND},
    {"\\gamma", "γ", "gamma", ROLE_OPERAND}, {"\\epsilon", "ε", "epsilon", ROLE_OPERAND},
    {"\\zeta", "ζ", "zeta", ROLE_OPERAND}, {"\\eta", "η", "eta", ROLE_OPERAND},
    {"\\theta", "θ", "theta", ROLE_OPERAND}, {"\\iota", "ι", "iota", ROLE_OPERAND},
    {"\\kappa", "κ", "kappa", ROLE_OPERAND}, {"\\lambda", "λ", "lambda", ROLE_OPERAND},
    {"\\mu", "μ", "mu", ROLE_OPERAND}, {"\\nu", "ν", "nu", ROLE_OPERAND},
    {"\\xi", "ξ", "xi", ROLE_OPERAND}, {"\\pi", "π", "pi", ROLE_OPERAND},
    {"\\rho", "ρ", "rho", ROLE_OPERAND}, {"\\sigma", "σ", "sigma", ROLE_OPERAND},
    {"\\tau", "τ", "tau", ROLE_OPERAND}, {"\\upsilon", "υ", "upsilon", ROLE_OPERAND},
    {"\\phi", "φ", "phi", ROLE_OPERAND}, {"\\chi", "χ", "chi", ROLE_OPERAND},
    {"\\psi", "ψ", "psi", ROLE_OPERAND}, {"\\omega", "ω", "omega", ROLE_OPERAND},
    {"\\omicron", "ο", "omicron", ROLE_OPERAND}, {"\\Gamma", "Γ", "Gamma", ROLE_OPERAND},
    {"\\Theta", "Θ", "Theta", ROLE_OPERAND}, {"\\Lambda", "Λ", "Lambda", ROLE_OPERAND},
    {"\\Xi", "Ξ", "Xi", ROLE_OPERAND}, {"\\Pi", "Π", "Pi", ROLE_OPERAND},
    {"\\Sigma", "Σ", "Sigma", ROLE_OPERAND}, {"\\Upsilon", "Υ", "Upsilon", ROLE_OPERAND},
    {"\\Phi", "Φ", "Phi", ROLE_OPERAND}, {"\\Psi", "Ψ", "Psi", ROLE_OPERAND},
    {"\\Omega", "Ω", "Omega", ROLE_OPERAND}, {"\\varepsilon", "ε", "epsilon", ROLE_OPERAND},
    {"\\vartheta", "ϑ", "theta", ROLE_OPERAND}, {"\\varphi", "φ", "phi", ROLE_OPERAND},
    {"\\varrho", "ρ", "rho", ROLE_OPERAND}, {"\\ell", "ℓ", "l", ROLE_OPERAND},
    {"\\hbar", "ħ", "hbar", ROLE_OPERAND}, {"\\infty", "∞", "inf", ROLE_OPERAND},
    {"\\ldots", "…", "...", ROLE_OPERAND}, {"\\dots", "…", "...", ROLE_OPERAND},
    {"\\cdots", "⋯", "...", ROLE_OPERAND}, {"\\vdots", "⋮", ":", ROLE_OPERAND},
    {"\\ddots", "⋱", "...", ROLE_OPERAND}, {"\\emptyset", "∅", "{}", ROLE_OPERAND},
    {"\\top", "T", "T", ROLE_OPERAND}, {"\\intercal", "T", "T", ROLE_OPERAND},
    {"\\dagger", "†", "+", ROLE_OPERAND}, {"\\square", "□", "[]", ROLE_OPERAND},
    {"\\Box", "□", "[]", ROLE_OPERAND}, {"\\angle", "∠", "angle", ROLE_OPERAND},
    {"\\forall", "∀", "for all", ROLE_OPERAND}, {"\\exists", "∃", "there is", ROLE_OPERAND},
    {"\\checkmark", "✓", "ok", ROLE_OPERAND}, {"\\bullet", "•", "*", ROLE_OPERAND},
    {"\\star", "*", "*", ROLE_OPERAND}, {"\\ast", "*", "*", ROLE_OPERAND},
    {"\\_", "_", "_", ROLE_OPERAND}, {"\\#", "#", "#", ROLE_OPERAND},
    {"\\&", "&", "&", ROLE_OPERAND}, {"\\$", "$", "$", ROLE_OPERAND},
    {"\\backslash", "\\", "\\", ROLE_OPERAND}, {"|", "|", "|", ROLE_OPERAND},
    {"\\|", "‖", "||", ROLE_OPERAND}, {"\\vert", "|", "|", ROLE_OPERAND},
    {"\\Vert", "‖", "||", ROLE_OPERAND},
    {"\\partial", "∂", "partial", ROLE_PREFIX}, {"\\delta", "δ", "delta", ROLE_PREFIX},
    {"\\Delta", "Δ", "Delta", ROLE_PREFIX}, {"\\nabla", "∇", "nabla", ROLE_PREFIX},
    {"'", "′", "'", ROLE_POSTFIX}, {"\\prime", "′", "'", ROLE_POSTFIX},
    {"!", "!", "!", ROLE_POSTFIX}, {".", ".", ".", ROLE_POSTFIX}, {"\\%", "%", "%", ROLE_POSTFIX},
    {"\\degree", "°", " deg", ROLE_POSTFIX},
    {"\\sum", "∑", "sum", ROLE_LARGE}, {"\\prod", "∏", "prod", ROLE_LARGE},
    {"\\int", "∫", "int", ROLE_LARGE}, {"\\iint", "∬", "iint", ROLE_LARGE},
    {"\\oint", "∮", "oint", ROLE_LARGE}, {"\\lim", "lim", "lim", ROLE_LARGE},
    {"\\max", "max", "max", ROLE_LARGE}, {"\\min", "min", "min", ROLE_LARGE},
    {"+", "+", "+", ROLE_SIGN}, {"-", "−", "-", ROLE_SIGN}, {"\\pm", "±", "+-", ROLE_SIGN},
    {"\\mp", "∓", "-+", ROLE_SIGN}, {"\\oplus", "⊕", "(+)", ROLE_SIGN},
    {"\\cup", "∪", "union", ROLE_SIGN}, {"\\cap", "∩", "intersect", ROLE_SIGN},
    {"\\setminus", "∖", "\\", ROLE_SIGN},
    {"\\cdot", "·", ".", ROLE_PRODUCT}, {"\\times", "×", "x", ROLE_PRODUCT},
    {"*", "*", "*", ROLE_PRODUCT}, {"\\div", "÷", "/", ROLE_PRODUCT},
    {"\\circ", "∘", "o", ROLE_PRODUCT}, {"\\wedge", "∧", "/\\", ROLE_PRODUCT},
    {"\\otimes", "⊗", "(x)", ROLE_PRODUCT},
    {"/", "/", "/", ROLE_SLASH},
    {"=", "=", "=", ROLE_RELATION}, {"<", "<", "<", ROLE_RELATION}, {">", ">", ">", ROLE_RELATION},
    {"\\lt", "<", "<", ROLE_RELATION}, {"\\gt", ">", ">", ROLE_RELATION},
    {"\\le", "≤", "<=", ROLE_RELATION}, {"\\leq", "≤", "<=", ROLE_RELATION},
    {"\\ge", "≥", ">=", ROLE_RELATION}, {"\\geq", "≥", ">=", ROLE_RELATION},
    {"\\ne", "≠", "!=", ROLE_RELATION}, {"\\neq", "≠", "!=", ROLE_RELATION},
    {"\\approx", "≈", "~=", ROLE_RELATION}, {"\\simeq", "≃", "~=", ROLE_RELATION},
    {"\\cong", "≅", "~=", ROLE_RELATION}, {"\\sim", "∼", "~", ROLE_RELATION},
    {"\\equiv", "≡", "==", ROLE_RELATION}, {"\\coloneqq", ":=", ":=", ROLE_RELATION},
    {"\\propto", "∝", "~", ROLE_RELATION}, {"\\ll", "≪", "<<", ROLE_RELATION},
    {"\\gg", "≫", ">>", ROLE_RELATION}, {"\\to", "→", "->", ROLE_RELATION},
    {"\\rightarrow", "→", "->", ROLE_RELATION}, {"\\longrightarrow", "→", "->", ROLE_RELATION},
    {"\\leftarrow", "←", "<-", ROLE_RELATION}, {"\\leftrightarrow", "↔", "<->", ROLE_RELATION},
    {"\\mapsto", "↦", "|->", ROLE_RELATION}, {"\\Rightarrow", "⇒", "=>", ROLE_RELATION},
    {"\\Longrightarrow", "⇒", "=>", ROLE_RELATION}, {"\\implies", "⇒", "=>", ROLE_RELATION},
    {"\\Leftarrow", "⇐", "<==", ROLE_RELATION}, {"\\Leftrightarrow", "⇔", "<=>", ROLE_RELATION},
    {"\\Longleftrightarrow", "⇔", "<=>", ROLE_RELATION}, {"\\iff", "⇔", "<=>", ROLE_RELATION},
    {"\\in", "∈", "in", ROLE_RELATION}, {"\\notin", "∉", "not in", ROLE_RELATION},
    {"\\subset", "⊂", "subset", ROLE_RELATION}, {"\\subseteq", "⊆", "subset", ROLE_RELATION},
    {"\\perp", "⊥", "perp", ROLE_RELATION}, {"\\parallel", "∥", "||", ROLE_RELATION},
    {"\\mid", "|", "|", ROLE_RELATION},
    {",", ",", ",", ROLE_PUNCTUATION}, {";", ";", ";", ROLE_PUNCTUATION},
    {":", ":", ":", ROLE_PUNCTUATION}, {"\\colon", ":", ":", ROLE_PUNCTUATION},
    {"(", "(", "(", ROLE_OPEN}, {"[", "[", "[", ROLE_OPEN}, {"\\{", "{", "{", ROLE_OPEN},
    {"\\lbrace", "{", "{", ROLE_OPEN}, {"\\langle", "⟨", "<", ROLE_OPEN},
    {"\\lvert", "|", "|", ROLE_OPEN}, {"\\lVert", "‖", "||", ROLE_OPEN},
    {")", ")", ")", ROLE_CLOSE}, {"]", "]", "]", ROLE_CLOSE}, {"\\}", "}", "}", ROLE_CLOSE},
    {"\\rbrace", "}", "}", ROLE_CLOSE}, {"\\rangle", "⟩", ">", ROLE_CLOSE},
    {"\\rvert", "|", "|", ROLE_CLOSE}, {"\\rVert", "‖", "||", ROLE_CLOSE},
#define FUNCTION(name) {"\\" #name, #name, #name, ROLE_FUNCTION}
    FUNCTION(sin), FUNCTION(cos), FUNCTION(tan), FUNCTION(cot), FUNCTION(sec), FUNCTION(csc),
    FUNCTION(sinh), FUNCTION(cosh), FUNCTION(tanh), FUNCTION(coth), FUNCTION(sech), FUNCTION(csch),
    FUNCTION(arcsin), FUNCTION(arccos), FUNCTION(arctan), FUNCTION(arccot), FUNCTION(exp),
    FUNCTION(log), FUNCTION(ln), FUNCTION(det), FUNCTION(dim), FUNCTION(ker), FUNCTION(arg),
    FUNCTION(tr), FUNCTION(rank), FUNCTION(diag), FUNCTION(sgn), FUNCTION(Re), FUNCTION(Im),
};

static const struct {
    const char *plain, *raised, *lowered;
} scripts[] = {
    {"0", "⁰", "₀"}, {"1", "¹", "₁"}, {"2", "²", "₂"}, {"3", "³", "₃"}, {"4", "⁴", "₄"},
    {"5", "⁵", "₅"}, {"6", "⁶", "₆"}, {"7", "⁷", "₇"}, {"8", "⁸", "₈"}, {"9", "⁹", "₉"},
    {"+", "⁺", "₊"}, {"−", "⁻", "₋"}, {"=", "⁼", "₌"}, {"(", "⁽", "₍"}, {")", "⁾", "₎"},
    {"i", "ⁱ", "ᵢ"}, {"j", "ʲ", "ⱼ"}, {"k", "ᵏ", "ₖ"}, {"l", "ˡ", "ₗ"}, {"m", "ᵐ", "ₘ"},
    {"n", "ⁿ", "ₙ"}, {"T", "ᵀ", NULL}, {"′", "′", NULL}, {"*", "*", NULL}, {"∘", "°", NULL},
    {"†", "†", NULL},
};
// clang-format on

const Glyph *glyph_of_latex(const char *latex) {
    for (size_t i = 0; i < COUNT_OF(glyphs); i++) {
        if (text_equal(glyphs[i].latex, latex)) {
            return &glyphs[i];
        }
    }
    return NULL;
}

const Glyph *glyph_of_unicode(const char *character) {
    for (size_t i = 0; i < COUNT_OF(glyphs); i++) {
        if (text_equal(glyphs[i].unicode, character)) {
            return &glyphs[i];
        }
    }
    return NULL;
}

const char *glyph_raised(const char *character) {
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        if (text_equal(scripts[i].plain, character)) {
            return scripts[i].raised;
        }
    }
    return NULL;
}

const char *glyph_lowered(const char *character) {
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        if (text_equal(scripts[i].plain, character)) {
            return scripts[i].lowered;
        }
    }
    return NULL;
}
