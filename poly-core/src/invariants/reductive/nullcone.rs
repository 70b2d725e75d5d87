//! The nullcone, at which all invariants of positive degree vanish, and the bounds that follow from it.

use kernel::budget::Meter;
use kernel::coeff::{Field, ZZ, integer};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::linalg::cone::interior;
use kernel::monomial::Layout;

use super::lie::LieAlgebra;
use super::{SpecialLinear, SpecialLinearGroup};
use crate::ideal::{Ideal, anonymous};
use crate::invariants::erased::{erase, restore_all};
use crate::invariants::proved;
use crate::poly::{Operand, Poly};
use crate::ring::{DynRing, Ring};

/// Popov's bound has about 1.44 times this many bits.
const MAX_NULLCONE_DEGREE: i64 = 1 << 20;

/// The signs of some linear forms, on each chamber that they cut out of the positive orthant.
fn chambers(forms: &[Vec<i64>], n: usize) -> Result<Vec<Vec<bool>>> {
    let mut all = vec![(Vec::new(), Vec::new())];
    for form in forms {
        for (signs, walls) in std::mem::take(&mut all) {
            for sign in [1, -1] {
                let walls =
                    [&walls[..], &[form.iter().map(|entry| sign * entry).gather()]].concat();
                if interior(&walls, None, n, &Meter::current())?.is_some() {
                    all.push(([&signs[..], &[sign > 0]].concat(), walls));
                }
            }
        }
    }
    Ok(all.into_iter().map(|chamber| chamber.0).gather())
}

impl<K: Field> SpecialLinear<K> {
    /// The greatest sets of variables whose weights are positive on one dominant cocharacter.
    fn unstable_spaces(&self) -> Result<Vec<Vec<bool>>> {
        let n = self.n();
        let form = |weight: &Vec<i64>| -> Vec<i64> {
            (1..n)
                .map(|k| {
                    n as i64 * weight[..k].iter().sum::<i64>()
                        - k as i64 * weight.iter().sum::<i64>()
                })
                .gather()
        };
        let own: Vec<_> = self.representation.weights.iter().map(form).gather();
        let mut forms: Vec<_> =
            own.iter().filter(|form| form.iter().any(|&entry| entry != 0)).cloned().gather();
        forms.sort_unstable();
        forms.dedup();
        let all = chambers(&forms, n - 1)?;
        let is_greatest = |signs: &&Vec<bool>| {
            all.iter()
                .all(|other| other == *signs || other.iter().zip(*signs).any(|(a, b)| !a && *b))
        };
        let variables = |signs: &Vec<bool>| {
            own.iter().map(|form| forms.binary_search(form).is_ok_and(|i| signs[i])).gather()
        };
        Ok(all.iter().filter(is_greatest).map(variables).gather())
    }

    /// By the criterion of Hilbert and Mumford, the nullcone is the union of the translates of the unstable
    /// spaces. One Borel subgroup keeps each, so the opposite unipotent group sweeps out a dense part.
    fn nullcone(&self) -> Result<Ideal<DynRing<K>>> {
        let (ring, n, size) = (self.ring(), self.n(), self.ring().arity());
        let wide = anonymous(ring, Layout::grevlex(size + n * (n - 1) / 2));
        let (vars, algebra) =
            (wide.vars(), LieAlgebra { ring: wide.clone(), generators: Vec::new() });
        let mut point: Vec<_> = vars[..size].iter().map(|x| x.to_poly()).gather();
        for (k, t) in (1..n).flat_map(|end| (0..end).rev()).zip(&vars[size..]) {
            for coordinate in &mut point {
                let mut term = coordinate.clone();
                for power in 1.. {
                    let derivative =
                        algebra.apply(&self.lie_algebra.generators[3 * k + 1], &term)?;
                    term = derivative
                        .checked_mul(t)?
                        .checked_div(integer::<K>(ring.coeff_ctx(), power))?;
                    if term.is_zero() {
                        break;
                    }
                    *coordinate += &term;
                }
            }
        }
        let mut nullcone = Ideal::new(ring, [1]).with_options(proved());
        for space in self.unstable_spaces()? {
            let vanishing =
                || vars.iter().zip(&space).filter(|pair| !pair.1).map(|pair| (pair.0, 0));
            let coordinates =
                point.iter().map(|f| f.substitute(vanishing())).gather::<Result<Vec<_>>>()?;
            nullcone = nullcone.intersection(
                &Ideal::zero(&wide).with_options(proved()).image(ring, &coordinates)?,
            )?;
        }
        Ok(nullcone)
    }

    /// A degree up to which invariants cut out the nullcone (Der01). The determinant has degree n, and the
    /// entries of the representation have at most the degree of its highest weights.
    fn nullcone_degree(&self) -> ZZ {
        let degree = |weight: &Vec<i64>| {
            weight.iter().map(|entry| entry - weight.iter().min().unwrap_or(&0)).sum::<i64>()
        };
        let entries = self
            .representation
            .decomposition()
            .iter()
            .map(|summand| degree(&summand.0))
            .max()
            .unwrap_or(0);
        ZZ::from(entries.max(1)).pow((self.n() * self.n() - 1) as u32) * ZZ::from(self.n())
    }
}

impl<R: Ring<Coeff: Field>> SpecialLinearGroup<R> {
    /// The radical ideal of the points whose orbits come arbitrarily near 0. It needs no invariant.
    ///
    /// # Errors
    /// Only those of the budget.
    pub fn nullcone(&self) -> Result<Ideal<R>> {
        Ok(Ideal::new(
            self.ring(),
            restore_all(self.ring(), self.erased.nullcone()?.generators().to_vec()),
        ))
    }

    /// Whether these are homogeneous invariants, as many as the dimension of their ring, whose common zeros
    /// are the [nullcone](Self::nullcone). By Hilbert's theorem all invariants are then integral over them.
    ///
    /// # Errors
    /// As [`hilbert_series`](Self::hilbert_series).
    pub fn is_system_of_parameters(
        &self,
        polys: impl IntoIterator<Item = impl Operand<R>>,
    ) -> Result<bool> {
        let ring = self.erased.ring();
        let polys = polys
            .into_iter()
            .map(|f| erase(self.ring(), ring, f))
            .gather::<Result<Vec<Poly<_>>>>()?;
        let mut holds = self.erased.series()?.pole().is_some_and(|pole| pole.0 == polys.len());
        for f in &polys {
            holds = holds
                && !f.is_constant()
                && f.is_homogeneous()
                && self.erased.lie_algebra.annihilates(f)?;
        }
        let ideal = Ideal::new(ring, polys).with_options(proved());
        // A regular sequence stays one in the invariants, which are a direct summand.
        if !holds || ideal.codimension()? == Some(ideal.generators().len()) {
            return Ok(holds);
        }
        for f in self.erased.nullcone()?.generators() {
            holds = holds && ideal.radical_contains(f)?;
        }
        Ok(holds)
    }

    /// Derksen's bound on the degrees of the generators (Der01): 3/8·s·σ², or 2 if that is more. Here s is
    /// the number of variables, and σ is his bound on the degrees that cut out the nullcone.
    pub fn derksen_bound(&self) -> ZZ {
        ZZ((self.erased.nullcone_degree().pow(2) * ZZ::from(3 * self.ring().arity())).0 / 8)
            .max(2.into())
    }

    /// Popov's bound s·lcm(1, .., σ), with s and σ as in [`derksen_bound`](Self::derksen_bound).
    ///
    /// # Errors
    /// [`Error::Unsupported`] if σ exceeds 2^20.
    pub fn popov_bound(&self) -> Result<ZZ> {
        let top = self.erased.nullcone_degree().to_i64().filter(|&top| top <= MAX_NULLCONE_DEGREE);
        let top = top
            .ok_or_else(|| Error::Unsupported("Popov's bound with over a million bits".into()))?
            as u64;
        let mut bound = ZZ::from(self.ring().arity());
        for p in (2..=top).filter(|&p| kernel::coeff::Prime::new(p).is_ok()) {
            Meter::current().check()?;
            bound *= ZZ::from(p.pow(top.ilog(p)));
        }
        Ok(bound)
    }
}
