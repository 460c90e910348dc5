// Every spelling, and the canonical text that it comes to. " | " parts two readings.
#include <criterion/criterion.h>

#include "../support/notation.h"
#include "examples.h"

static Scope *with_awkward_names(Arena *arena) {
    return test_scope(arena, "x theta S", "d e E I gamma lambda Sdot m k l T dt ab bc a c", "");
}

Test(spelling, products) {
    static const Example examples[] = {
        {"m g l sin theta", "m*g*l*sin(theta)"},
        {"mgl sin(theta)", "m*g*l*sin(theta)"},
        {"mgℓ sinθ", "m*g*l*sin(theta)"},
        {"-mglcos(theta)", "-m*g*l*cos(theta)"},
        {"2(a+b)", "2*(a + b)"},
        {"m(a+b)", "m*(a + b)"},
        {"(a+b)(a-b)", "(a + b)*(a - b)"},
        {"m·g×l", "m*g*l"},
        {"m⋅g/l⋅r", "m*g/l*r"},
        {"1/2 m x'^2", "1/2*m*x'^2"},
        {"½mℓ²θ̇²", "1/2*m*l^2*theta'^2"},
        {"a*-b", "a*(-b)"},
        {"a - -b", "a - (-b)"},
        {"a - (b + l)", "a - (b + l)"},
        {"+a", "a"},
        {"2pi r", "2*pi*r"},
        {"2πr", "2*pi*r"},
        {"m1l1theta1'^2", "m1*l1*theta1'^2"},
        {"x'y'", "x'*y'"},
        {"m(t)", "m*t"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(spelling, powers_and_numbers) {
    static const Example examples[] = {
        {"x**2", "x^2"},
        {"x²", "x^2"},
        {"x⁻¹²", "x^(-12)"},
        {"-2^2", "-2^2"},
        {"2^3^2", "2^(3^2)"},
        {"x^-1", "x^(-1)"},
        {"x^2y", "x^2*y"},
        {"x^1/2", "x^1/2"},
        {"√x", "sqrt(x)"},
        {"√2gl", "sqrt(2*g*l)"},
        {"√(a+b)", "sqrt(a + b)"},
        {"∛x", "cbrt(x)"},
        {"e^x", "e^x"},
        {"ae^(-kt)", "a*e^(-k*t)"},
        {"9.11e-31 m", "9.11e-31*m"},
        {"1.5E+3", "1.5e+3"},
        {".5x", ".5*x"},
        {"2. x", "2*x"},
        {"48.2°", "48.2 deg"},
        {"sin 30 deg", "sin(30 deg)"},
        {"|x|", "abs(x)"},
        {"|x||y|", "abs(x)*abs(y)"},
        {"|x - |y||", "abs(x - abs(y))"},
        {"a|x|b", "a*abs(x)*b"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(spelling, functions) {
    static const Example examples[] = {
        {"sin 2x cos x", "sin(2*x)*cos(x)"},
        {"sin2x", "sin(2*x)"},
        {"sin2thetacos2phi", "sin(2*theta)*cos(2*phi)"},
        {"sin x^2", "sin(x^2)"},
        {"sin(x)^2", "sin(x)^2"},
        {"sin^2(x)", "sin(x)^2"},
        {"sin^2 x", "sin(x)^2"},
        {"sin^2x", "sin(x)^2"},
        {"sin²θ", "sin(theta)^2"},
        {"sin x/2", "sin(x)/2"},
        {"sin theta theta'", "sin(theta)*theta'"},
        {"cosωt", "cos(omega*t)"},
        {"r²sin²θφ̇²", "r^2*sin(theta)^2*phi'^2"},
        {"sinθ(1+x)", "sin(theta)*(1 + x)"},
        {"cosω(t-a)", "cos(omega*(t - a))"},
        {"sin2x'", "sin(2*x')"},
        {"cost", "cos(t)"},
        {"sinhx", "sinh(x)"},
        {"sin cos x", "sin(cos(x))"},
        {"sin -x", "sin(-x)"},
        {"sin^-1 x", "asin(x)"},
        {"tanh⁻¹(x)", "atanh(x)"},
        {"sin^-2 x", "sin(x)^(-2)"},
        {"arcsin x + arsinh x + arccosh x", "asin(x) + asinh(x) + acosh(x)"},
        {"cosec x + cot x + sech x", "csc(x) + cot(x) + sech(x)"},
        {"acos(x)", "acos(x)"},
        {"mgacos(x)", "m*g*a*cos(x)"},
        {"acosθ", "a*cos(theta)"},
        {"ln x + log(y)", "log(x) + log(y)"},
        {"log_2(x)", "log(x)/log(2)"},
        {"log(x, 2)", "log(x)/log(2)"},
        {"log10(x)", "log10(x)"},
        {"atan2(y, x)", "atan2(y, x)"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(spelling, names) {
    static const Example examples[] = {
        {"θ ϑ φ ϕ ℓ 𝑥 𝜃", "theta*theta*phi*phi*l*x*theta"},
        {"m_1 m_{1} m₁ m1", "m1*m1*m1*m1"},
        {"m₁m₂", "m1*m2"},
        {"m_1l_1", "m1*l1"},
        {"p_θ p_{\\theta} pθ ptheta", "p_theta*p_theta*p_theta*p_theta"},
        {"p_{\\theta_1} p_θ₁ p_theta_1", "p_theta1*p_theta1*p_theta1"},
        {"kB k_Bx Fa Fₐ", "k_B*k_B*x*F_a*F_a"},
        {"mr m_r mᵣ", "m*r*m_r*m_r"},
        {"δx \\delta x deltax delta x", "delta_x*delta_x*delta_x*delta_x"},
        {"mδẋ", "m*delta_x'"},
        {"Σ \\Sigma", "Sigma*Sigma"},
        {"M̄ \\bar M \\overline{M} Mbar", "Mbar*Mbar*Mbar*Mbar"},
        {"T - L'", "T - L'"},
        {"m\u00A0g − а", "m*g - a"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(spelling, rates) {
    static const Example examples[] = {
        {"thetadot theta_dot dot(theta) θ̇ θ′ theta’", "theta'*theta'*theta'*theta'*theta'*theta'"},
        {"theta_ddot thetaddot ddot(theta) θ̈ θ″ theta\"",
         "theta''*theta''*theta''*theta''*theta''*theta''"},
        {"theta1' θ̇₁ theta1dot thetadot_1 theta'_1", "theta1'*theta1'*theta1'*theta1'*theta1'"},
        {"theta dot^2 + x ddot + y`", "theta'^2 + x'' + y'"},
        {"mẍ + kx", "m*x'' + k*x"},
        {"theta(t) + theta'(t) + psi(t)", "theta + theta' + psi"},
        {"psi' + (x y)' + Adot", "psi' + d/dt(x*y) + A'"},
        {"diff(theta, t) + diff(x, t, 2) + diff(y, t, t)", "theta' + x'' + y''"},
        {"dθ/dt + d^2x/dt^2 + d²y/dt²", "theta' + x'' + y''"},
        {"(dx/dt)^2", "x'^2"},
        {"mdx'/dt", "m*x''"},
        {"d(m x')/dt", "d/dt(m*x')"},
        {"d/dt(m)", "d/dt(m)"},
        {"d/dt(x) y", "x'*y"},
        {"d/dt m x' + y", "d/dt(m*x') + y"},
        {"d/dt (a+x)^2", "d/dt((a + x)^2)"},
        {"d/dt(a+x)^2", "(d/dt(a + x))^2"},
        {"(d/dt)[m x]", "d/dt(m*x)"},
        {"d^2/dt^2(x y)", "d/dt(d/dt(x*y))"},
        {"d/dx(x^2)", "partial(x^2, x)"},
        {"d/dt ∂L/∂q' - ∂L/∂q", "d/dt(partial(L, q')) - partial(L, q)"},
        {"d/dt(dL/dx') - dL/dx", "d/dt(partial(L, x')) - partial(L, x)"},
        {"∂²T/∂x∂y'", "partial(partial(T, y'), x)"},
        {"∂/∂t(x t)", "partial(x*t, t)"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(spelling, matrices_and_lists) {
    static const Example examples[] = {
        {"[[a, b], [x, y]]", "[a, b; x, y]"},
        {"[a, b\nx, y]", "[a, b; x, y]"},
        {"[[a, b],\n [x, y]]", "[a, b; x, y]"},
        {"[[a], [b]]", "[a; b]"},
        {"[[1]]", "[1]"},
        {"(a, b)", "[a, b]"},
        {"(0,0), (0,pi)", "[0, 0], [0, pi]"},
        {"m [1; 2]", "m*[1; 2]"},
        {"S^T S + SᵀS + S^\\top S + S.T S", "S^T*S + S^T*S + S^T*S + S^T*S"},
        {"S^TSq'", "S^T*S*q'"},
        {"u·u×u", "dot(u, cross(u, u))"},
        {"q·A q", "dot(q, A*q)"},
        {"det[a, b; x, y]", "det([a, b; x, y])"},
        {"x = 1, y == 2; a <= b;", "x = 1, y = 2; a <= b"},
        {"a ≥ b", "a >= b"},
        {"0 < x < 1", "0 < x, x < 1"},
        {"[x = 1, y = 2]", "x = 1, y = 2"},
        {"x = 1\n\ny = 2.", "x = 1; y = 2"},
        {"x +\ny\n+ a\n= b", "x + y + a = b"},
        {"x = a\n- b", "x = a - b"},
        {"x = a\n- y = b", "x = a; -y = b"},
        {"1\n-1", "1; -1"},
        {"x = 0 and y = 1, or x = 1", "x = 0, y = 1 or x = 1"},
        {"0 or pi", "0 or pi"},
        {"±a, b +- l, b +/- l, ∓a", "+-a, b +- l, b +- l, -+a"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(spelling, two_readings) {
    static const Example examples[] = {
        {"p_theta^2/2m", "p_theta^2/2*m | p_theta^2/(2*m)"},
        {"1/2mx^2", "1/2*m*x^2 | 1/(2*m*x^2)"},
        {"a/b(x + y) l", "a/b*(x + y)*l | a/(b*(x + y))*l"},
        {"a/2m + b/2l", "a/2*m + b/2*l | a/(2*m) + b/(2*l) | a/2*m + b/(2*l) | a/(2*m) + b/2*l"},
        {"a/2 m", "a/2*m"},
        {"a/2*m", "a/2*m"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(spelling, declared_names_win) {
    static const Example examples[] = {
        {"e^x E^2 I gamma lambda", "e^x*E^2*I*gamma*lambda"},
        {"%e^x", "exp(1)^x"},
        {"Sdot + S'", "Sdot + S'"},
        {"x^T", "x^T"},
        {"d/dt(m d x')", "d/dt(m*d*x')"},
        {"dx/dt + \\frac{d x}{d t}", "x' + x'"},
        {"d/(d + l)", "d/(d + l)"},
        {"\\frac{d k}{d m}", "d*k/(d*m)"},
        {"m d^2/l", "m*d^2/l"},
    };
    expect_readings(with_awkward_names, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(spelling, without_a_system) {
    static const Example examples[] = {
        {"2ab", "2*a*b"},
        {"2λγ E/I", "2*lambda*gamma*E/I"},
        {"m_1v_1x1", "m1*v1*x1"},
        {"v_max k_B T p_{\\theta}", "v_max*k_B*T*p_theta"},
        {"m_am_b", "m_a*m_b"},
        {"Ae^x", "A*e^x"},
        {"Acos(x)", "A*cos(x)"},
        {"psin(x) psi tanu", "p*sin(x)*psi*tan(u)"},
        {"xdot x_1' \\dot{y}_2", "x'*x1'*y2'"},
        {"\\hbar \\hat{e}_r", "hbar*ehat_r"},
        {"m g d cos(pi/2)", "m*g*d*cos(pi/2)"},
        {"dx/dt", "x'"},
    };
    expect_readings(test_open_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}
