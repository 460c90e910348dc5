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
    return domain;
}

const Domain *domain_where(const Domain *wider, const Expr *positive) {
    Domain *domain = ARENA_NEW(pool_arena(positive->pool), Domain, 1);
    *domain = (Domain){.wider = wider, .positive = positive};
    return domain;
}
