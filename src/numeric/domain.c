#include "numeric/domain.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"

Domain *domain_solving(const Domain *wider, Matrix equations, Matrix unknowns, size_t preferred) {
    Domain *domain = ARENA_NEW(pool_arena(equations.pool), Domain, 1);
    *domain = (Domain){
        .wider = wider,
        .equations = matrix_flat(equations),
        .unknowns = matrix_flat(unknowns),
        .preferred = preferred,
        .jacobian = matrix_jacobian(equations, unknowns),
        .is_linear = matrix_is_affine(equations, unknowns),
    };
    if (!domain->is_linear) {
        domain->sketch = ARENA_NEW(pool_arena(equations.pool), Sketch, 1);
    }
    return domain;
}

const Domain *domain_where(const Domain *wider, const Expr *positive) {
    Domain *domain = ARENA_NEW(pool_arena(positive->pool), Domain, 1);
    *domain = (Domain){.wider = wider, .positive = positive};
    return domain;
}

const Domain *domain_remembering(const Domain *wider, Matrix kept) {
    Arena *arena = pool_arena(kept.pool);
    Domain *domain = ARENA_NEW(arena, Domain, 1);
    *domain = (Domain){.wider = wider, .is_linear = true, .atlas = ARENA_NEW(arena, Atlas, 1)};
    *domain->atlas = (Atlas){.kept = matrix_stack(kept, (Matrix){0}), .spots.arena = arena};
    return domain;
}
