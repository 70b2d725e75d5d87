use poly_core::prelude::*;

field!(A = QQ[a]/(a^2 - 4));
field!(B = GF(2)[b]/(b^4 + b^2 + 1));
field!(C = QQ[c]/((c^2 + 1)^2));
field!(D = GF(12));
field!(E = QQ(t, t));
field!(F = QQ[i]/(j^2 + 1));
field!(G = ZZ(t));

field!(K = QQ[i]/(i^2 + 1));
ring!(R = K[x, i]);
ring!(S = GF(9)[x]);
ring!(T = GF(3^2)[x]);

fn main() {
    coeff!(A: a + 1);
    coeff!(K: j);
    matrix![K: [1, i], [0]];
}
