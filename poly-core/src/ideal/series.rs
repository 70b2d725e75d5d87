//! Hilbert series as rational functions.

use std::borrow::Borrow;
use std::fmt;

use dashu_int::IBig;
use kernel::budget::Meter;
use kernel::coeff::{Coeff, QQ, ZZ, binomial};
use kernel::dense::checked_length;
use kernel::error::{Error, Result};
use kernel::monomial::HilbertNumerator;
use kernel::sort::StableSort;

use crate::poly::Poly;
use crate::ring::{Ring, Var};

/// A power series N(t) / Π (1 − t^dᵢ) that counts dimensions by degree.
///
/// It prints as `(1 - t^2)/(1 - t)^3`. Two are equal if they are the same rational function.
#[derive(Clone)]
pub struct HilbertSeries {
    numerator: HilbertNumerator,
    degrees: Vec<u32>,
    is_affine: bool,
}

impl HilbertSeries {
    pub(crate) fn new(numerator: HilbertNumerator, mut degrees: Vec<u32>, is_affine: bool) -> Self {
        // Dividing by 1 − t turns the coefficients into their partial sums.
        degrees.extend(is_affine.then_some(1));
        degrees.stable_sort();
        HilbertSeries { numerator, degrees, is_affine }
    }

    /// Whether the coefficient of t^d counts all degrees up to d, and not d alone.
    pub fn is_affine(&self) -> bool {
        self.is_affine
    }

    /// The numerator N, as a polynomial in `var`. It may share factors with the denominator.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`] if its degree is 2^31 or more, and those of the [`Budget`](crate::Budget).
    pub fn numerator<R: Ring>(&self, var: impl Borrow<Var<R>>) -> Result<Poly<R>> {
        let var = var.borrow();
        let mut terms = Vec::new();
        for (degree, coeff) in self.numerator.terms() {
            let exponent = degree.try_into().map_err(|_| Error::ExponentOverflow)?;
            let power = var.to_poly().checked_pow(exponent)?;
            terms.push(power * R::Coeff::from_integer(var.ring().coeff_ctx(), &ZZ(coeff.clone())));
        }
        var.ring().sum(terms)
    }

    /// The degrees dᵢ of the denominator's factors, in increasing order.
    pub fn denominator_degrees(&self) -> &[u32] {
        &self.degrees
    }

    /// Whether the grading is the standard one, in which every variable has degree 1.
    fn is_standard(&self) -> bool {
        self.degrees.iter().all(|&d| d == 1)
    }

    /// The coefficient of t^`degree`: the value of the Hilbert function.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for a degree from 2^26, unless there are dᵢ and all are 1, and those of the
    /// [`Budget`](crate::Budget).
    pub fn coefficient(&self, degree: u64) -> Result<ZZ> {
        if self.degrees.is_empty() || !self.is_standard() {
            let mut coeffs = self.coefficients(checked_length(degree)? + 1)?;
            return Ok(coeffs.swap_remove(degree as usize));
        }
        // The coefficient of t^d in 1 / (1 − t)^(k + 1) is (d + k choose k).
        let k = self.degrees.len() - 1;
        let mut sum = IBig::ZERO;
        for (e, coeff) in self.numerator.terms().take_while(|&(e, _)| e <= degree) {
            sum += binomial(IBig::from(degree - e) + k, k) * coeff;
        }
        Ok(ZZ(sum))
    }

    /// The first `count` coefficients.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if `count` exceeds 2^26, and those of the [`Budget`](crate::Budget).
    pub fn coefficients(&self, count: usize) -> Result<Vec<ZZ>> {
        let meter = Meter::current();
        let mut charge = meter.charge(checked_length(count as u64)? * size_of::<ZZ>())?;
        let mut coeffs = vec![ZZ::from(0); count];
        for (degree, coeff) in self.numerator.terms().take_while(|term| term.0 < count as u64) {
            coeffs[degree as usize] = ZZ(coeff.clone());
        }
        // Dividing by 1 − t^d adds to each coefficient the one d places before it.
        for &degree in &self.degrees {
            meter.check()?;
            for i in degree as usize..count {
                coeffs[i] = &coeffs[i - degree as usize] + &coeffs[i];
                if i % (1 << 12) == 0 {
                    charge.set(count * size_of::<ZZ>() + i * coeffs[i].heap_bytes())?;
                }
            }
        }
        Ok(coeffs)
    }

    /// The polynomial in `var` that gives all coefficients from some degree on.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if a dᵢ is not 1, since the coefficients may then follow no single polynomial.
    pub fn polynomial<R: Ring<Coeff = QQ>>(&self, var: impl Borrow<Var<R>>) -> Result<Poly<R>> {
        if !self.is_standard() {
            return Err(Error::Unsupported(
                "the Hilbert polynomial of a series with weights".into(),
            ));
        }
        // The coefficient of t^d in 1 / (1 − t)^(k + 1) is (d + k choose k).
        let var = var.borrow();
        let mut sum = var.ring().zero();
        let mut choose = var.ring().one();
        for k in 0..self.pole().map_or(0, |(order, _)| order) {
            sum += choose.checked_mul(QQ::from(ZZ(self.expansion(self.degrees.len() - 1 - k))))?;
            choose = choose.checked_mul(var + (k + 1))? / (k + 1);
        }
        Ok(sum)
    }

    /// The coefficient of (1 − t)^k when N is expanded in powers of 1 − t.
    fn expansion(&self, k: usize) -> IBig {
        let sum: IBig =
            self.numerator.terms().map(|(e, coeff)| binomial(e.into(), k) * coeff).sum();
        if k % 2 == 1 { -sum } else { sum }
    }

    /// The series times (1 − t)^`count`.
    pub(crate) fn without_variables(&self, count: usize) -> Self {
        HilbertSeries {
            numerator: self.numerator.clone().times_factors(std::iter::repeat_n(1, count)),
            ..self.clone()
        }
    }

    /// The least degree in which the coefficients of the two series differ. Both denominators have
    /// the constant term 1, so cross-multiplying does not change that degree.
    pub(crate) fn first_difference(&self, other: &Self) -> Option<u64> {
        let cleared = |a: &Self, b: &Self| {
            a.numerator.clone().times_factors(b.degrees.iter().map(|&d| d.into()))
        };
        cleared(self, other).first_excess(&cleared(other, self)).map(|excess| excess.0)
    }

    /// The order of the pole at t = 1 and the first nonzero coefficient of N in powers of 1 − t, or
    /// `None` for the zero series. In the standard grading they are the dimension and the degree.
    pub(crate) fn pole(&self) -> Option<(usize, ZZ)> {
        let n = self.degrees.len();
        (0..=n).map(|k| (n - k, ZZ(self.expansion(k)))).find(|(_, coeff)| !coeff.is_zero())
    }
}

impl PartialEq for HilbertSeries {
    fn eq(&self, other: &Self) -> bool {
        self.first_difference(other).is_none()
    }
}

impl Eq for HilbertSeries {}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |e: u64| if e == 1 { "t".into() } else { format!("t^{e}") };
        let mut numerator = String::new();
        for (e, coeff) in self.numerator.terms() {
            let (sign, size) = coeff.clone().into_parts();
            numerator += match (numerator.is_empty(), sign == dashu_int::Sign::Negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            numerator += &match (e, size.is_one()) {
                (0, _) => size.to_string(),
                (_, true) => power(e),
                (_, false) => format!("{size}*{}", power(e)),
            };
        }
        let mut factors = Vec::new();
        for equal in self.degrees.chunk_by(|a, b| a == b) {
            factors.push(match equal.len() {
                1 => format!("(1 - {})", power(equal[0].into())),
                count => format!("(1 - {})^{count}", power(equal[0].into())),
            });
        }
        match self.numerator.terms().count() {
            0 => return f.write_str("0"),
            terms if terms > 1 && !factors.is_empty() => write!(f, "({numerator})")?,
            _ => f.write_str(&numerator)?,
        }
        match &factors[..] {
            [] => Ok(()),
            [factor] => write!(f, "/{factor}"),
            _ => write!(f, "/({})", factors.join("*")),
        }
    }
}

impl fmt::Debug for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
