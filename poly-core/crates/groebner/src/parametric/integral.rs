//! ZZ[t], over which Buchberger's algorithm for QQ(t) runs without fractions.
//!
//! A reduction step then takes one gcd, where fractions take two or three for each term.

use std::fmt;
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};

use dashu_int::ops::DivRem;
use dashu_int::{IBig, Sign};
use factor::functions::{Flat, Fraction};
use kernel::arithmetic::kronecker;
use kernel::budget::{Meter, metered};
use kernel::coeff::{Coeff, QQ, ZZ};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::raw::fractions::{content, numerators};
use kernel::raw::{Context, Raw};
use kernel::runtime::{Erased, Runtime, Structure};

use crate::buchberger;
use crate::entry::erasure;
use crate::reduction::Scaling;

/// Input of a greater degree in t is taken to be sparse, and keeps its fractions.
const MAX_DEGREE: u64 = 256;

/// From this length of the shorter factor, one product of long integers is the faster way.
const KRONECKER: usize = 16;

/// The coefficients from the constant one up. The last is not zero.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Integral(Vec<IBig>);

kernel::coeff_ops!(Integral);

thread_local! {
    static LINE: Layout = Layout::grevlex(1);
}

impl Integral {
    fn words(&self) -> u64 {
        self.0.iter().map(|coeff| 4 + coeff.as_sign_words().1.len() as u64).sum()
    }

    fn trim(&mut self) {
        while self.0.pop_if(|top| top.is_zero()).is_some() {}
    }

    fn is_one(&self) -> bool {
        matches!(&self.0[..], [only] if only.is_one())
    }

    fn is_negative(&self) -> bool {
        self.0.last().is_some_and(|top| top.sign() == Sign::Negative)
    }

    fn sparse(&self, line: &Layout) -> Result<Raw<ZZ>> {
        Raw::from_dense(line, 0, self.0.iter().cloned().map(ZZ))
    }

    fn dense(f: Raw<ZZ>, line: &Layout, meter: &Meter) -> Result<Self> {
        f.into_map(|coeff| coeff.0).dense(line, 0, IBig::ZERO, meter).map(Integral)
    }

    /// The gcd of nonzero polynomials, with a positive lead.
    fn gcd(&self, other: &Self) -> Self {
        if self.0.len().min(other.0.len()) == 1 {
            let (short, long) = if self.0.len() == 1 { (self, other) } else { (other, self) };
            let all: Vec<ZZ> = short.0.iter().chain(&long.0).cloned().map(ZZ).gather();
            return Integral(vec![content(&all).0]);
        }
        LINE.with(|layout| {
            metered(|meter| {
                let cx = Context { layout, ..Context::<ZZ>::scalar(&(), meter) };
                let gcd = factor::gcd(cx, &self.sparse(layout)?, &other.sparse(layout)?)?;
                Integral::dense(gcd, layout, meter)
            })
        })
    }

    /// The quotient by a nonzero polynomial, if it is exact.
    fn over(&self, divisor: &Self) -> Option<Self> {
        let (top, tail) = divisor.0.split_last().expect("the divisor is not zero");
        let length = self.0.len().checked_sub(tail.len()).filter(|&length| length > 0)?;
        spend(divisor.words() * self.words() * length as u64 / self.0.len() as u64 / 2);
        let mut rest = self.0.clone();
        for i in (0..length).rev() {
            let (quotient, remainder) = (&rest[i + tail.len()]).div_rem(top);
            if !remainder.is_zero() {
                return None;
            }
            rest[i..].iter_mut().zip(tail).for_each(|(rest, coeff)| *rest -= &quotient * coeff);
            rest[i + tail.len()] = quotient;
        }
        let quotient = rest.split_off(tail.len());
        rest.iter().all(IBig::is_zero).then_some(Integral(quotient))
    }
}

fn spend(work: u64) {
    metered(|meter| {
        meter.spend(work);
        meter.check()
    })
}

impl fmt::Debug for Integral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Integral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl AddAssign<&Integral> for Integral {
    fn add_assign(&mut self, other: &Integral) {
        self.0.resize(self.0.len().max(other.0.len()), IBig::ZERO);
        self.0.iter_mut().zip(&other.0).for_each(|(sum, coeff)| *sum += coeff);
        self.trim();
    }
}

impl SubAssign<&Integral> for Integral {
    fn sub_assign(&mut self, other: &Integral) {
        *self += &-other.clone();
    }
}

impl MulAssign<&Integral> for Integral {
    fn mul_assign(&mut self, other: &Integral) {
        let factor = std::mem::take(self);
        self.add_product(&factor, other);
    }
}

impl Neg for Integral {
    type Output = Integral;

    fn neg(self) -> Integral {
        Integral(self.0.into_iter().map(IBig::neg).gather())
    }
}

impl Coeff for Integral {
    type Ctx = ();

    fn from_integer(_: &(), n: &ZZ) -> Self {
        Integral(if n.is_zero() { Vec::new() } else { vec![n.0.clone()] })
    }

    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    fn characteristic(_: &()) -> ZZ {
        0.into()
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        spend(a.words() * b.words() / 2);
        if a.0.len().min(b.0.len()) >= KRONECKER {
            return *self += &Integral(kronecker::product(&a.0, &b.0));
        }
        self.0.resize(self.0.len().max(a.0.len() + b.0.len() - 1), IBig::ZERO);
        for (i, a) in a.0.iter().enumerate().filter(|term| !term.1.is_zero()) {
            self.0[i..].iter_mut().zip(&b.0).for_each(|(sum, b)| *sum += a * b);
        }
        self.trim();
    }

    fn heap_bytes(&self) -> usize {
        8 * self.words() as usize
    }
}

impl Runtime for Integral {}

/// The coefficients are coprime, and the first has a positive lead.
impl Scaling<Integral> for Integral {
    const SWELLS: bool = true;

    fn normalize(coeffs: &mut [Integral]) {
        let Some(mut common) = coeffs.iter().min_by_key(|coeff| coeff.words()).cloned() else {
            return;
        };
        // The gcd with the sum of all is mostly the content, and the divisions confirm it.
        let mut other = coeffs.iter().fold(Integral::default(), |sum, coeff| sum + coeff);
        loop {
            if !other.is_zero() {
                common = common.gcd(&other);
            }
            if common.is_negative() != coeffs[0].is_negative() {
                common = -common;
            }
            if common.is_one() {
                return;
            }
            let quotients: Vec<_> = coeffs.iter().map_while(|coeff| coeff.over(&common)).gather();
            match coeffs.get(quotients.len()) {
                Some(indivisible) => other = indivisible.clone(),
                None => return coeffs.iter_mut().zip(quotients).for_each(|(old, new)| *old = new),
            }
        }
    }

    fn cancel(coeff: Integral, lead: &Integral) -> (Option<Integral>, Integral) {
        if lead.is_one() {
            return (None, -coeff);
        }
        if let Some(quotient) = coeff.over(lead) {
            return (None, -quotient);
        }
        let common = coeff.gcd(lead);
        if common.is_one() {
            return (Some(lead.clone()), -coeff);
        }
        let [scale, factor] = [lead, &coeff].map(|f| f.over(&common).expect("a gcd divides"));
        (Some(scale), -factor)
    }
}

pub fn applies(flat: &Flat<'_>, generators: &[Raw<Erased>]) -> bool {
    flat.parameters.layout.variables() == 1
        && matches!(flat.parameters.ctx.structure(), Structure::Rationals)
        && generators.iter().flat_map(|f| &f.coeffs).all(|c| c.parameter_degree() <= MAX_DEGREE)
}

/// The reduced basis over QQ(t). `watch` sees each remainder's leading coefficient, times a product of
/// divisors of those before it.
pub fn basis(
    flat: &Flat<'_>,
    cx: Context<'_, Erased>,
    generators: &[Raw<Erased>],
    eliminated: usize,
    watch: &mut dyn FnMut(&Erased),
) -> Result<Vec<Raw<Erased>>> {
    let (line, meter, to) = (flat.parameters.layout, cx.meter, erasure());
    let enter = |f: &Raw<Erased>| {
        let f = flat.leave(&flat.enter(f)?)?.map(|c| to.poly_back(flat.fraction(c).numerator));
        let all: Vec<QQ> = f.coeffs.iter().flat_map(|coeff| &coeff.coeffs).cloned().gather();
        let integers = &mut numerators(&all, meter)?.0.into_iter();
        let dense = |coeff: &Raw<QQ>| {
            Integral::dense(coeff.filter_map(|_, _| integers.next()), line, meter)
        };
        let coeffs = f.coeffs.iter().map(dense).gather::<Result<_>>()?;
        Ok(Raw { level: f.level, words: f.words, coeffs })
    };
    let leave = |f: &Integral| {
        Ok(to.poly(&f.sparse(line)?.into_map(|n| QQ::from_integer(&(), &n))).into_owned())
    };
    let generators = generators.iter().map(enter).gather::<Result<Vec<_>>>()?;
    let mut leads = Vec::new();
    let polys = buchberger::watched::<_, Integral>(
        cx.over(&()),
        &generators,
        u64::MAX,
        eliminated,
        &mut |lead| leads.push(lead.clone()),
    )?;
    for lead in &leads {
        watch(&flat.polynomial(leave(lead)?));
    }
    let monic = |f: Raw<Integral>| {
        let fraction = |coeff: &Integral| {
            let (scale, top) = Integral::cancel(-coeff.clone(), &f.coeffs[0]);
            let bottom = scale.unwrap_or_else(|| Integral(vec![IBig::ONE]));
            Ok(flat.coeff(&Fraction::of_coprime(line, leave(&top)?, leave(&bottom)?)))
        };
        let coeffs = f.coeffs.iter().map(fraction).gather::<Result<_>>()?;
        Ok(Raw { level: f.level, words: f.words, coeffs })
    };
    polys.expect("there is no allowance").into_iter().map(monic).gather()
}
