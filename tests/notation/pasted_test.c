// LaTeX, and what SymPy, Maxima and Mathematica print.
#include <criterion/criterion.h>

#include "../support/notation.h"
#include "examples.h"

Test(pasted, latex) {
    static const Example examples[] = {
        {"$\\ddot\\vartheta=-\\frac g\\ell\\sin\\vartheta$", "theta'' = -g/l*sin(theta)"},
        {"\\[ \\frac12 m \\dot{x}^2 \\]", "1/2*m*x'^2"},
        {"\\tfrac{1}{2}m\\left(\\dot x^2+\\dot y^2\\right)", "1/2*m*(x'^2 + y'^2)"},
        {"\\dot{\\theta}_1 \\dot\\theta_1 \\dot{\\theta_1} {\\dot\\theta}_1",
         "theta1'*theta1'*theta1'*theta1'"},
        {"\\dot\\theta^2_1 + \\dot\\theta^{2}_{2}x", "theta1'^2 + theta2'^2*x"},
        {"x^\\prime x^{\\prime\\prime} y^{\\prime 2}", "x'*x''*y'^2"},
        {"\\dot{x+y}", "d/dt(x + y)"},
        {"\\cos\\omega t", "cos(omega*t)"},
        {"\\cos\\omega_0 t", "cos(omega0*t)"},
        {"\\cos\\omega\\,t", "cos(omega)*t"},
        {"\\sin\\theta t^2", "sin(theta)*t^2"},
        {"\\sin 2\\theta + \\sin 2 \\theta", "sin(2*theta) + sin(2*theta)"},
        {"\\sin\\theta\\cos\\theta\\dot\\phi^2", "sin(theta)*cos(theta)*phi'^2"},
        {"\\sin\\frac{\\theta}{2}", "sin(theta/2)"},
        {"a\\sin x + a\\mathrm{sin}(x)", "a*sin(x) + a*sin(x)"},
        {"\\sin^{-1}x + \\log_{10}2", "asin(x) + log(2)/log(10)"},
        {"\\sqrt{\\frac{g}{l}}t + \\sqrt2x", "sqrt(g/l)*t + sqrt(2)*x"},
        {"\\sqrt[3]{x}", "x^(1/3)"},
        {"\\mathrm{e}^{-kt}x", "e^(-k*t)*x"},
        {"\\mathbf{S}^{\\mathsf{T}}\\dot{\\mathbf{S}}", "S^T*S'"},
        {"k_\\mathrm{B} \\cdot m_{\\text{r}}", "k_B*m_r"},
        {"\\frac{\\mathrm{d}}{\\mathrm{d}t}\\Big(m\\dot x\\Big)", "d/dt(m*x')"},
        {"\\frac{d}{dt}\\frac{\\partial L}{\\partial \\dot q}", "d/dt(partial(L, q'))"},
        {"\\frac{d^2\\theta}{dt^2} + \\frac{d\\dot x}{dt}", "theta'' + x''"},
        {"\\left|x\\right| + \\lvert y\\rvert", "abs(x) + abs(y)"},
        {"\\dot{\\theta}{}^2", "theta'^2"},
        {"30^\\circ", "30 deg"},
        {"\\begin{pmatrix}a & b \\\\[2pt] x & y \\\\ \\end{pmatrix}", "[a, b; x, y]"},
        {"\\left(\\begin{array}{cc}a&b\\\\-x&y\\end{array}\\right)", "[a, b; -x, y]"},
        {"\\begin{vmatrix}a&b\\\\x&y\\end{vmatrix}", "det([a, b; x, y])"},
        {"\\begin{aligned} x &= a \\\\ &\\quad - b \\\\ y &= b \\end{aligned}", "x = a - b; y = b"},
        {"\\begin{cases} x = a, \\\\ y \\le b. \\end{cases}", "x = a, y <= b"},
        {"\\left\\{\\begin{array}{rcl} x &=& a \\\\ y &=& b \\end{array}\\right.", "x = a; y = b"},
        {"x = a \\quad \\text{and} \\quad y = \\pm b", "x = a, y = +-b"},
        {"$x = a$ $y = b$", "x = a; y = b"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(pasted, sympy) {
    static const Example examples[] = {
        {"Eq(m*Derivative(x(t), (t, 2)), -k*x(t))", "m*x'' = -k*x"},
        {"[Eq(x(t), 0), Eq(y(t), Rational(1, 2))]", "x = 0, y = 1/2"},
        {"Matrix([\n[a, 0],\n[0, b]])", "[a, 0; 0, b]"},
        {"Matrix([a, b])", "[a, b]"},
        {"Abs(x)*sign(y)*E**t", "abs(x)*sign(y)*e^t"},
        {"\\operatorname{sign}^{2}{\\left(x \\right)}", "sign(x)^2"},
        {"t x^{2}{\\left(t \\right)} + m^2(t)", "t*x^2 + m^2*t"},
        {"x(t).diff(t, 2)", "x''"},
        {"\\cos{\\left(\\theta{\\left(t \\right)} \\right)} \\frac{d}{d t} x{\\left(t \\right)} "
         "\\frac{d}{d t} y{\\left(t \\right)}",
         "cos(theta)*x'*y'"},
        {"\\left(\\frac{d^{2}}{d t^{2}} \\theta_{1}{\\left(t \\right)}\\right)^{2}", "theta1''^2"},
        {"\\sin^{2}{\\left(x \\right)} \\operatorname{acos}{\\left(y \\right)}",
         "sin(x)^2*acos(y)"},
        {"\\operatorname{atan}_{2}{\\left(y,x \\right)}", "atan2(y, x)"},
        {"\\left[\\begin{matrix}a\\\\- b\\end{matrix}\\right]", "[a; -b]"},
        {"\\left|{x}\\right|", "abs(x)"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(pasted, maxima) {
    static const Example examples[] = {
        {"(%o3) l^2*m*'diff(theta,t,2)+g*l*m*sin(theta) = 0;",
         "l^2*m*theta'' + g*l*m*sin(theta) = 0"},
        {"('diff(x(t),t,1))^2*%pi*%e^-(k*t)$", "x'^2*pi*e^(-k*t)"},
        {"matrix([a,b],[x,y]) . q", "dot([a, b; x, y], q)"},
        {"m[1]*'diff(theta[1],t,1)", "m1*theta1'"},
        {"$$m\\,\\left({{d^2}\\over{d\\,t^2}}\\,x\\right)+{{k\\,x}\\over{2}}$$", "m*x'' + k*x/2"},
        {"\\pmatrix{a&b\\cr x&y\\cr }", "[a, b; x, y]"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(pasted, mathematica) {
    static const Example examples[] = {
        {"Out[3]= g m Sin[\\[Theta][t]] + m \\[Theta]''[t] == 0", "g*m*sin(theta) + m*theta'' = 0"},
        {"Derivative[1][x][t]^2 + Derivative[2][y][t]", "x'^2 + y''"},
        {"Subscript[m, 1] Derivative[1][Subscript[\\[Theta], 1]][t]", "m1*theta1'"},
        {"(\\[Theta]^\\[Prime]\\[Prime])[t]", "theta''"},
        {"D[x[t], {t, 2}] + D[x y, x]", "x'' + partial(x*y, x)"},
        {"m*Hold[D[x[t], t]]^2", "m*x'^2"},
        {"{{a, b}, {x, y}}", "[a, b; x, y]"},
        {"{x == 1, y == 2}", "x = 1, y = 2"},
        {"x == 1 && y == 2", "x = 1, y = 2"},
        {"{{x -> 0}, {x -> Pi}}", "x = 0, x = pi"},
        {"1.5*^-3 E^x Sqrt[a] ArcCos[y] \\[CapitalSigma] \\[CurlyPhi]",
         "1.5e-3*e^x*sqrt(a)*acos(y)*Sigma*phi"},
        {"ArcTan[x, y] + Log[2, x]", "atan2(y, x) + log(x)/log(2)"},
        {"\\sin ^2(\\theta _1(t)) \\theta '(t)^2", "sin(theta1)^2*theta'^2"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}
