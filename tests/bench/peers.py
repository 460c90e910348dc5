"""The same work as the tutor's, written for Maxima and SymPy."""
import sys


def chain_system(links):
    """A chain of pendulums as a system file."""
    numbers = range(1, links + 1)
    lines = ["coordinates: " + ", ".join(f"theta{i}" for i in numbers),
             "parameters: " + ", ".join(f"m{i} = 1, l{i} = 1" for i in numbers) + ", g = 9.81",
             "gravity: [0, -g]"]
    for i in numbers:
        across = " + ".join(f"l{j}*sin(theta{j})" for j in range(1, i + 1))
        down = " ".join(f"- l{j}*cos(theta{j})" for j in range(1, i + 1))
        lines.append(f"particle: m{i} at [{across}, {down}]")
    return "\n".join(lines) + "\n"


def maxima_chain(links, last_line):
    """A Maxima script that leaves the chain's equations in `eom`, then runs `last_line`."""
    return f"""display2d: false$ n: {links}$
q: makelist(concat(theta, i), i, 1, n)$ depends(q, t)$
x: 0$ y: 0$ L: 0$
for i thru n do (x: x + concat(l, i)*sin(q[i]), y: y - concat(l, i)*cos(q[i]),
  L: L + concat(m, i)*((diff(x, t)^2 + diff(y, t)^2)/2 - g*y))$
eom: makelist(diff(diff(L, diff(u, t)), t) - diff(L, u), u, q)$
{last_line}
"""


DOUBLE_PENDULUM = [
    "(m1 + m2)*l1^2*theta1'' + m2*l1*l2*cos(theta1 - theta2)*theta2''"
    " + m2*l1*l2*sin(theta1 - theta2)*theta2'^2 + (m1 + m2)*g*l1*sin(theta1)",
    "m2*l2^2*theta2'' + m2*l1*l2*cos(theta1 - theta2)*theta1''"
    " - m2*l1*l2*sin(theta1 - theta2)*theta1'^2 + m2*g*l2*sin(theta2)",
]


def with_diff(equation):
    for name in ("theta1", "theta2"):
        equation = equation.replace(f"{name}''", f"diff({name}, t, 2)").replace(f"{name}'", f"diff({name}, t)")
    return equation


def sympy_chain(links):
    import sympy
    t, g = sympy.symbols("t g")
    q = [sympy.Function(f"theta{i}")(t) for i in range(1, links + 1)]
    x = y = lagrangian = 0
    for i, angle in enumerate(q, 1):
        m, l = sympy.symbols(f"m{i} l{i}")
        x, y = x + l * sympy.sin(angle), y - l * sympy.cos(angle)
        lagrangian += m * ((x.diff(t) ** 2 + y.diff(t) ** 2) / 2 - g * y)
    return t, q, [lagrangian.diff(u.diff(t)).diff(t) - lagrangian.diff(u) for u in q]


def sympy_check():
    import sympy
    _, q, equations = sympy_chain(2)
    names = {"theta1": q[0], "theta2": q[1]}
    given = [sympy.sympify(with_diff(text), locals=names) for text in DOUBLE_PENDULUM]
    assert all(sympy.simplify(a - b) == 0 for a, b in zip(equations, given))


def sympy_derive():
    print(sympy_chain(10)[2])


def sympy_simulate():
    import sympy
    from scipy.integrate import solve_ivp
    t, q, equations = sympy_chain(2)
    values = {"m1": 1, "m2": 2, "l1": 1, "l2": 0.7, "g": 9.81}
    angles, speeds, accelerations = (sympy.symbols(f"{name}:2") for name in "qva")
    for order, symbols in ((2, accelerations), (1, speeds), (0, angles)):
        equations = [e.subs({u.diff(t, order): s for u, s in zip(q, symbols)}) for e in equations]
    matrix, forces = sympy.linear_eq_to_matrix([e.subs(values) for e in equations], accelerations)
    rates = sympy.lambdify(angles + speeds, [*speeds, *matrix.LUsolve(forces)], "math", cse=True)
    print(solve_ivp(lambda _, y: rates(*y), (0, 1000), [1, -0.5, 0, 0], "DOP853", rtol=1e-10, atol=1e-10).y[:, -1])


if __name__ == "__main__":
    {"check": sympy_check, "derive": sympy_derive, "simulate": sympy_simulate}[sys.argv[1]]()
