#include <criterion/criterion.h>

#include "support/judging.h"
#include "support/program.h"

Test(rules, exact_values_in_any_layout) {
    EXPECT_JUDGED("spherical-pendulum", "Q", {"Q = [0; m g r sin phi]", "correct"},
                  {"0, mgr sin(phi)", "correct"}, {"[0, m g r sin phi]^T", "correct"},
                  {"0", "shape"}, {"[m g r sin phi, 0]", "other"},
                  {"[0, m g r sqrt(1 - cos(phi)^2)]", "correct"},
                  {"[0, m g r sin(phi) (1 + 1e-40)]", "incorrect"},
                  {"[0, m g r sin(phi) + sqrt(-1)]", "unreadable"});
    EXPECT_JUDGED("spherical-pendulum", "answer: @S^T*@x", {"0", "correct"}, {"[0, 0]", "correct"},
                  {"1", "shape"});
    EXPECT_JUDGED("pendulum", "x", {"y = -l cos theta, x = l sin theta", "correct"},
                  {"y = l sin theta, x = -l cos theta", "incorrect"});
    EXPECT_JUDGED(
        "pendulum", "T", {"V = m l^2 theta'^2/2", "unreadable"},
        {"K = m l^2 theta'^2/2", "correct"}, {"T = m (l theta')^2/2 = m l^2 theta'^2/2", "correct"},
        {"m l theta' = m l^2 theta'^2/2", "unreadable"}, {"m L^2 theta'^2/2", "unreadable"},
        {"m l^2 sqrt(theta')^4/2", "incorrect"}, {"p_theta^2/(2 m l^2)", "correct"});
}

Test(rules, a_constant_is_the_same_at_every_state) {
    EXPECT_JUDGED("pendulum", "V", {"-m g l cos(theta) + 7 m g l", "correct"},
                  {"-m g l cos(theta) + t", "incorrect"}, {"-m g l cos(theta) + const", "correct"},
                  {"-m g l cos(theta) + abs(theta)/theta", "incorrect"},
                  {"-m g l cos(theta) + 1e-25 theta", "incorrect"});
}

Test(rules, a_lagrangian_may_gain_a_total_derivative) {
    EXPECT_JUDGED("pendulum", "L",
                  {"m l^2 theta'^2/2 + m g l cos(theta) + d/dt(t sin(theta))", "correct"},
                  {"m l^2 theta'^2/2 + m g l cos(theta) + t theta'", "incorrect"},
                  {"m l^2 theta'^2/2 + m g l cos(theta) + abs(theta')", "incorrect"},
                  {"L = T - V = m l^2 theta'^2/2 + m g l cos theta", "correct"},
                  {"m l^2 theta'^2/2 + m g l cos theta = T - V", "restated"},
                  {"-m l^2 theta theta''/2 + m g l cos(theta)", "incorrect"},
                  {"m l^2 theta'^2/2 - m g l cos(theta)", "sign"},
                  {"m l^2 theta'^2/2 - m g l theta^2/2", "small-angle"});
}

Test(rules, only_a_holonomic_constraint_may_be_put_into_the_lagrangian) {
    EXPECT_JUDGED("pendulum-tension", "L", {"m l^2 theta'^2/2 + m g l cos(theta)", "correct"});
    EXPECT_JUDGED("pendulum-tension", "quantity: L\non: free",
                  {"m l^2 theta'^2/2 + m g l cos(theta)", "incorrect"});
    EXPECT_JUDGED("rolling-disk", "L",
                  {"(I + m a^2) phi'^2/2 + J theta'^2/2 + m g x sin(alpha)", "other"});
    EXPECT_JUDGED("rolling-disk", "T", {"(I + m a^2) phi'^2/2 + J theta'^2/2", "correct"});
}

Test(rules, equations_of_motion_fix_the_accelerations_and_no_others) {
    EXPECT_JUDGED(
        "pendulum", "eom", {"theta''^3 = -(g/l)^3 sin(theta)^3", "correct"},
        {"(theta'' + g/l sin theta)^2 = 0", "correct"},
        {"theta' (theta'' + g/l sin theta) = 0", "correct"},
        {"p_theta' = -m g l sin theta", "correct"}, {"theta'' = ±g/l sin theta", "incorrect"},
        {"abs(theta'') = g/l abs(sin theta)", "incorrect"},
        {"(theta'' + g/l sin theta)(theta'' - 1e6) = 0", "incorrect"},
        {"(theta'' + g/l sin theta)(theta'' - 1)^2 = 0", "incorrect"},
        {"sin(theta'' + g/l sin theta) = 0", "incorrect"},
        {"(theta + abs(theta))(theta'' + g/l sin theta) = 0", "incomplete"},
        {"theta'' = -g/l sin theta; theta' = 0", "incorrect"},
        {"theta'' < -g/l sin theta", "unreadable"}, {"d/dt(∂L/∂theta') = ∂L/∂theta", "restated"});
}

static const char slanted_wire[] =
    "coordinates: r, theta, z\nparameters: m, g, Omega, alpha\n"
    "particle: m at [r*cos(theta), r*sin(theta), z]\ngravity: [0, 0, -g]\n"
    "constraint: r - z*tan(alpha) = 0\nconstraint: theta - Omega*t = 0\nrange: r in (0, inf), "
    "alpha in (0, pi/2)";

Test(rules, multipliers_may_be_rescaled_or_eliminated_but_not_wrong) {
    EXPECT_JUDGED(
        slanted_wire, "eom",
        {"m r'' - m r theta'^2 = lambda1; m r^2 theta'' + 2 m r r' theta' = lambda2; m z'' + m g = "
         "-lambda1 tan(alpha)",
         "correct"},
        {"m r'' - m r theta'^2 = -lambda2 cos(alpha); r theta'' + 2 r' theta' = lambda1; m z'' + m "
         "g = lambda2 sin(alpha)",
         "correct"},
        {"m r'' - m r Omega^2 = lambda1; m z'' + m g = -lambda1 tan(alpha)", "correct"},
        {"r'' = Omega^2 r sin(alpha)^2 - g sin(alpha) cos(alpha); r = z tan(alpha)", "correct"},
        {"m r'' - m r theta'^2 = lambda1; m r^2 theta'' + m r r' theta' = lambda2; m z'' + m g = "
         "-lambda1 tan(alpha)",
         "factor"},
        {"m r'' - m r theta'^2 = lambda1; m r^2 theta'' = lambda2; m z'' + m g = -lambda1 "
         "tan(alpha)",
         "missing-term"},
        {"m r'' - m r theta'^2 = lambda1; m r^2 theta'' + 2 m r r' theta' = lambda2", "incomplete"},
        {"r = z tan(alpha); theta = Omega t", "incomplete"});
    EXPECT_JUDGED(
        slanted_wire, "multipliers",
        {"lambda2 = 2 m Omega r r', lambda1 = -m (Omega^2 r + g tan alpha) cos^2 alpha", "correct"},
        {"lambda1 = 2 m Omega r r', lambda2 = -m (Omega^2 r + g tan alpha) cos^2 alpha",
         "incorrect"},
        {"[m r'' - m r theta'^2, 2 m Omega r r']", "restated"});
}

Test(rules, answers_are_judged_on_a_curved_constraint) {
    const char *cartesian = "coordinates: x, y\nparameters: m, l, g\nparticle: m at [x, "
                            "y]\ngravity: [0, -g]\nconstraint: x^2 + y^2 = l^2";
    EXPECT_JUDGED(cartesian, "multipliers", {"m (g y - x'^2 - y'^2)/(2 l^2)", "correct"},
                  {"m (-g sqrt(l^2 - x^2) - x'^2 - y'^2)/(2 l^2)", "incorrect"});
    EXPECT_JUDGED(cartesian, "eom", {"m x'' = lambda x/l; m y'' + m g = lambda y/l", "correct"},
                  {"x y'' - y x'' + g x = 0", "correct"}, {"x y'' - y x'' - g x = 0", "sign"});
    EXPECT_JUDGED("coordinates: r, theta\nparameters: R, g\nparticle: 1 at [r*sin(theta), "
                  "r*cos(theta)]\ngravity: [0, -g]\nconstraint: r >= R",
                  "eom", {"R theta'' = g sin theta; r >= R", "correct"},
                  {"R theta'' >= g sin theta", "unreadable"});
    EXPECT_JUDGED(cartesian, "conserved", {"x^2 + y^2", "incomplete"},
                  {"x'^2 + y'^2 + 2 g y = const", "correct"});
}

Test(rules, a_constant_stays_constant_beside_a_kink) {
    const char *system = "coordinates: y\nparameters: g, a, b\nkinetic: y'^2\npotential: g*y";
    EXPECT_JUDGED(system, "V", {"g y + |a - b|", "correct"}, {"g y + |y - b|", "incorrect"});
    EXPECT_JUDGED(system, "answer: 1/sqrt(y)\njudge: multiple", {"1/sqrt(g y)", "correct"});
}

Test(rules, a_label_may_be_a_formula) {
    EXPECT_JUDGED("pendulum", "answer: l/g\nlabel: a/R", {"a / R = l/g", "correct"},
                  {"a/R = -l/g", "sign"}, {"R/a = l/g", "unreadable"}, {"∂S/∂P = l/g", "correct"},
                  {"dT/dt = l/k", "unreadable"});
}

Test(rules, a_generic_function_may_repeat_its_arguments) {
    const char *system = "coordinates: y\nlet: V = generic(y)\nlagrangian: y'^2/2 - V";
    EXPECT_JUDGED(system, "L", {"y'^2/2 - V(y)", "correct"}, {"y'^2/2 - V*(y)", "incorrect"},
                  {"y'^2/2 - V(y')", "incorrect"});
    EXPECT_JUDGED(system, "eom", {"y'' = -V'(y)", "correct"}, {"y'' = -V'", "incorrect"});
}

Test(rules, any_constant_of_the_motion_will_do) {
    EXPECT_JUDGED("two-mass-rod", "conserved", {"(m1 + m2) x' - 2 f t", "correct"},
                  {"x'", "incorrect"}, {"x''", "incomplete"}, {"t", "incorrect"});
    EXPECT_JUDGED("spherical-pendulum", "conserved", {"exp(theta' sin(phi)^2)", "correct"},
                  {"d/dt(m r^2 sin^2 phi theta') = 0", "correct"},
                  {"(theta' sin^2 phi)' = 0", "correct"},
                  {"\\frac{d}{dt}(\\dot\\theta \\sin^2\\phi) = 0", "correct"},
                  {"d/dt(theta' sin phi) = 0", "other"}, {"abs(theta')/theta'", "incomplete"});
}

Test(rules, the_hamiltonian_is_in_momenta_even_without_a_formula_for_them) {
    EXPECT_JUDGED("pendulum", "H", {"m l^2 theta'^2/2 - m g l cos theta", "restated"},
                  {"p^2/(2 m l^2) - m g l cos theta", "correct"});
    EXPECT_JUDGED("coordinates: x\nparameters: m, c\nlagrangian: -m*c^2*sqrt(1 - x'^2/c^2)", "H",
                  {"c sqrt(p_x^2 + m^2 c^2)", "correct"}, {"p_x^2/(2m)", "incorrect"},
                  {"m c^2/sqrt(1 - x'^2/c^2)", "restated"});
}

Test(rules, sets_come_in_any_order) {
    const char *names = "parameters: k, m, g, R, Omega";
    EXPECT_JUDGED(names, "answer: sqrt(k/m); sqrt(3*k/m)\njudge: frequencies",
                  {"omega_2 = sqrt(3k/m), omega_1 = sqrt(k/m)", "correct"},
                  {"±sqrt(k/m), ±sqrt(3k/m)", "correct"}, {"sqrt(k/m), sqrt(k/m)", "incomplete"},
                  {"k/m, 3k/m", "other"}, {"sqrt(k/m), sqrt(2k/m)", "factor"},
                  {"sqrt(k/m), sqrt(3k/m), 0", "incorrect"});
    EXPECT_JUDGED(names, "answer: 0; pi; ±acos(-g/(R*Omega^2))\njudge: angles",
                  {"2pi, -pi, pi ± acos(g/(R Omega^2))", "correct"}, {"0, pi", "incomplete"},
                  {"0, pi, ±acos(g/(R Omega^2))", "incorrect"});
    EXPECT_JUDGED(names, "answer: [1, sqrt(2); 1, -sqrt(2)]\njudge: scale",
                  {"[-1/sqrt(2), 1; k, k sqrt(2)]", "correct"}, {"(1, ±sqrt(2))", "correct"},
                  {"[1, sqrt(2)]", "incomplete"}, {"[0, 0; 1, sqrt(2)]", "incorrect"},
                  {"[1, 1; sqrt(2), -sqrt(2)]", "transposed"}, {"[1, 2, 3]", "shape"});
}

Test(rules, a_family_solves_the_equation_with_enough_constants) {
    EXPECT_JUDGED("variable: x\ncoordinates: y", "answer: y'' - y = -sin(x)\njudge: family",
                  {"y = A cosh x + B sinh x + sin(x)/2", "correct"},
                  {"C1 e^x + C2 e^(-x) + sin(x)/2", "correct"},
                  {"(A + B) e^x + sin(x)/2", "incomplete"}, {"A e^x + B e^(-x) - sin(x)/2", "sign"},
                  {"y", "shape"});
    EXPECT_JUDGED("variable: x\ncoordinates: y", "answer: y*y'' = 1 + y'^2\njudge: family",
                  {"K cosh((x + C)/K)", "correct"}, {"cosh(a x + b)/a", "correct"},
                  {"A cosh(x + B)", "incorrect"});
}

Test(rules, an_inequality_has_the_same_region_and_edge) {
    EXPECT_JUDGED("parameters: g, R, Omega", "answer: R*Omega^2 > g\njudge: inequality",
                  {"Omega > sqrt(g/R)", "correct"},
                  {"1 + g/(R Omega^2) - 2 (g/(R Omega^2))^2 > 0", "correct"},
                  {"R Omega^2 >= g", "other"}, {"R Omega^2 < g", "incorrect"},
                  {"R Omega^2 >= 1.000001 g", "incorrect"}, {"R Omega^2 > 2g", "factor"},
                  {"R Omega^2 = g", "unreadable"});
}

Test(rules, a_number_rounds_to_the_same_figures) {
    EXPECT_JUDGED("parameters: g", "answer: acos(2/3)\njudge: number", {"0.841", "correct"},
                  {"48.2°", "correct"}, {"asin(sqrt(5)/3)", "correct"}, {"0.84", "other"},
                  {"-0.841", "sign"}, {"g", "incorrect"});
}

Test(rules, equations_as_written_are_not_yet_solved) {
    EXPECT_JUDGED("parameters: a, b", "answer: a = 2*b\njudge: equations-as-written",
                  {"4b = 2a", "correct"}, {"a = 3b", "incorrect"});
    const char *names = "coordinates: x, y, lambda";
    EXPECT_JUDGED(
        names, "answer: 2*x - 3*lambda = 0; 2*y + lambda = 0\njudge: equations-as-written",
        {"y = -lambda/2, 2x = 3 lambda", "correct"}, {"x + 3y = 0; 2y + lambda = 0", "other"},
        {"2x = 3 lambda", "incomplete"}, {"2x + 3 lambda = 0; 2y + lambda = 0", "sign"});
}

Test(rules, a_label_may_be_spelled_another_way) {
    EXPECT_JUDGED("pendulum", "answer: g/l\nlabel: theta'^2", {"(dtheta/dt)^2 = g/l", "correct"},
                  {"(dtheta/dt)^3 = g/l", "unreadable"});
}

Test(rules, assumptions_narrow_the_states) {
    EXPECT_JUDGED("coordinates: r, theta\nparameters: m, l\nassume: l = m*r^2*theta'",
                  "answer: m*r*theta'^2\nonly: m, l, r", {"l^2/(m r^3)", "correct"},
                  {"l theta'/r", "restated"}, {"l^2/(m r^2)", "factor"});
}

static const char any_system[] = "coordinates: q1, q2\nparameters: m\n"
                                 "particle: m at [generic(q1, q2), generic(q1, q2), generic(q1, "
                                 "q2)]\nlet: q = @q, S = @S, Sdot = @Sdot, v = @v, T = @T";

Test(rules, a_general_step_holds_on_hidden_systems_and_is_not_a_restatement) {
    EXPECT_JUDGED(
        any_system,
        "answer: S^T*d/dt(m*S*q')\nonly: S, Sdot, m, q\navoid: d/dt(m*S*q')\nuse: "
        "d/dt(S^T*m*S*q')\nderivatives: standing",
        {"d/dt(S^T m S q') - Sdot^T m S q'", "correct"}, {"m d/dt(SᵀS q̇) − m ṠᵀS q̇", "correct"},
        {"m S^T d/dt(S q')", "restated"}, {"m S^T (Sdot q' + S q'')", "restated"},
        {"d/dt(S^T m S q') + Sdot^T m S q'", "sign"},
        {"d/dt(S^T m S q') - S^T m Sdot q'", "incorrect"}, {"d/dt(S m S q')", "unreadable"});
    EXPECT_JUDGED(any_system, "answer: S*q'", {"(q'^T S^T)^T", "correct"},
                  {"q'^T S^T", "transposed"});
    EXPECT_JUDGED(any_system, "answer: ∂T/∂q\nonly: m, v, S, Sdot", {"m Sdot^T v", "correct"},
                  {"m S^T v", "incorrect"});
}

Test(rules, numbers_and_tags_beside_equations_are_no_factors) {
    EXPECT_JUDGED(
        "coordinates: x, y\nlagrangian: x'^2 + y'^2 - x^2 - 2*y^2\n", "eom",
        {"(1) x'' = -x\n(2) y'' = -2y", "correct"}, {"1. x'' = -x\n2. y'' = -2y", "correct"},
        {"x'' = -x (1)\ny'' = -2y (2)", "correct"}, {"x'' = -x; y'' = -2y    (7)", "correct"},
        {"y:x'' = -x; y'' = -2y", "unreadable"}, {"x'' = -x; y'' = -y *   (2)", "correct"},
        {"x: x'' = -x\ny: y'' = -2y", "correct"}, {"x'' = -x\ny'' = -y (2)", "correct"},
        {"x'' = -x   (1)\ny'' = -y   (2)", "factor"});
}

Test(rules, momenta_without_their_underscores) {
    EXPECT_JUDGED("coordinates: x, y\nlagrangian: (x'^2 + y'^2)/2\n", "H",
                  {"(px^2 + py^2)/2", "correct"}, {"p^2/2", "correct"});
    EXPECT_JUDGED("coordinates: x\nparameters: c\nlagrangian: x'^2/(4*c)\n", "H",
                  {"c px^2", "correct"}, {"cp^2", "correct"}, {"c p x^2", "incorrect"});
}
