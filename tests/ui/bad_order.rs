use poly_core::prelude::*;

ring!(A = QQ[x, y], Matrix[[1, 1], [2, 2]]);
ring!(B = QQ[x, y], Matrix[[1, -1], [0, 1]]);
ring!(C = QQ[x, y], Matrix[[1, 1], [1]]);
ring!(D = QQ[x, y], Weighted(1, 2, 3));
ring!(E = QQ[x, y], Weighted(1, 0));
ring!(F = QQ[x, y], Weighted(1, -2));
ring!(G = QQ[x, y], Weighted(4294967295, 1));
ring!(H = QQ[x, y], Block(1: Lex, 2: GrevLex));
ring!(I = QQ[x, y], Block(1: Lex, 1: Weighted(1, 2)));
ring!(J = QQ[x, y], Elimination(3));
ring!(K = QQ[x, y], lex);

fn main() {
}
