//! The Galois group of a polynomial of degree at most 7, by linear resolvents (SM85).
//!
//! The factors of a square-free resolvent are the orbits of the group on the arrangements of its coefficients. With
//! the cycle types modulo some primes and the discriminant, they leave one of the transitive groups.

use std::collections::HashSet;
use std::fmt;

use kernel::budget::Meter;
use kernel::coeff::{DynGF, Field, Prime, QQ, ZZ, factorial};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;

use super::Poly;
use crate::ring::{DynRing, Ring, Univariate};

/// The transitive groups by degree, as Butler and McKay number them (BM83). Each has a name, its order, and generators
/// with one digit for each image.
const GROUPS: [(&str, u64, &str); 37] = [
    ("C1", 1, "0"),
    ("C2", 2, "10"),
    ("C3", 3, "120"),
    ("S3", 6, "120 102"),
    ("C4", 4, "1230"),
    ("V4", 4, "1032 3210"),
    ("D4", 8, "1230 2103"),
    ("A4", 12, "0231 1203"),
    ("S4", 24, "1230 1023"),
    ("C5", 5, "12340"),
    ("D5", 10, "12340 32104"),
    ("F20", 20, "12340 13024"),
    ("A5", 60, "12340 01342"),
    ("S5", 120, "12340 10234"),
    ("C6", 6, "123450"),
    ("S3", 6, "234501 321054"),
    ("D6", 12, "123450 321054"),
    ("A4", 12, "234501 342015"),
    ("C3×S3", 18, "032541 345012"),
    ("C2×A4", 24, "234501 015342"),
    ("S4", 24, "234501 342015 432105"),
    ("S4", 24, "234501 342015 435102"),
    ("S3×S3", 36, "032541 345012 432105"),
    ("F36", 36, "305412 032541"),
    ("C2×S4", 48, "234501 015342 432105"),
    ("A5", 60, "123540 312054"),
    ("S3≀C2", 72, "032541 032145 345012"),
    ("S5", 120, "123540 103254"),
    ("A6", 360, "123405 012453"),
    ("S6", 720, "123450 102345"),
    ("C7", 7, "1234560"),
    ("D7", 14, "1234560 5432106"),
    ("F21", 21, "1234560 1350246"),
    ("F42", 42, "1234560 2514036"),
    ("PSL(3,2)", 168, "1234560 1053426"),
    ("A7", 2520, "1234560 0123564"),
    ("S7", 5040, "1234560 1023456"),
];

/// The nonzero coefficients of the linear forms in the roots. Together they tell all those groups apart.
const FORMS: [&[i64]; 7] =
    [&[1, 1], &[1, 1, 1], &[1, 2], &[1, 1, 2], &[1, 1, 2, 2], &[1, 2, 3], &[1, 2, 3, 4]];

/// So many primes mostly leave only the group and those that hold it.
const PRIMES: usize = 60;

/// A transitive group of permutations of the roots, up to their numbering. It prints as `D4`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct GaloisGroup(usize);

impl GaloisGroup {
    /// The number of roots.
    pub fn degree(&self) -> usize {
        self.generators()[0].len()
    }

    /// The k of the usual label nTk among the transitive groups of degree n.
    pub fn number(&self) -> usize {
        (0..=self.0).filter(|&i| GaloisGroup(i).degree() == self.degree()).count()
    }

    /// The number of elements, which is the degree of the splitting field.
    pub fn order(&self) -> u64 {
        GROUPS[self.0].1
    }

    /// Permutations that generate it, each as the images of 0, 1 and so on.
    pub fn generators(&self) -> Vec<Vec<usize>> {
        GROUPS[self.0]
            .2
            .split(' ')
            .map(|word| word.bytes().map(|digit| usize::from(digit - b'0')).gather())
            .gather()
    }

    /// The increasing lengths of the orbits on the arrangements of a form.
    fn orbits(&self, form: &[i64]) -> Vec<usize> {
        let (n, generators) = (self.degree(), self.generators());
        let start: Vec<i64> = (0..n).map(|i| form.get(i).copied().unwrap_or(0)).gather();
        let mut lengths = Vec::new();
        let mut left = orbit(
            start,
            &GaloisGroup(
                (self.0..GROUPS.len())
                    .take_while(|&i| GaloisGroup(i).degree() == n)
                    .last()
                    .unwrap_or(self.0),
            )
            .generators(),
        );
        while let Some(first) = left.iter().next().cloned() {
            let own = orbit(first, &generators);
            left.retain(|other| !own.contains(other));
            lengths.push(own.len());
        }
        lengths.sort_unstable();
        lengths
    }

    fn cycle_types(&self) -> HashSet<Vec<usize>> {
        let cycles = |images: Vec<i64>| {
            let length = |start: usize| {
                std::iter::successors(Some(images[start]), |&i| {
                    (i != start as i64).then(|| images[i as usize])
                })
                .count()
            };
            let mut lengths: Vec<usize> = (0..images.len()).map(length).gather();
            lengths.sort_unstable();
            lengths
                .chunk_by(|a, b| a == b)
                .flat_map(|equal| &equal[..equal.len() / equal[0]])
                .copied()
                .gather()
        };
        orbit((0..self.degree() as i64).gather(), &self.generators())
            .into_iter()
            .map(cycles)
            .collect()
    }
}

impl fmt::Display for GaloisGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(GROUPS[self.0].0)
    }
}

impl fmt::Debug for GaloisGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} ({}T{})", self.degree(), self.number())
    }
}

fn orbit(start: Vec<i64>, generators: &[Vec<usize>]) -> HashSet<Vec<i64>> {
    let (mut open, mut seen) = (vec![start.clone()], HashSet::from([start]));
    while let Some(list) = open.pop() {
        open.extend(
            generators
                .iter()
                .map(|images| images.iter().map(|&i| list[i]).gather::<Vec<_>>())
                .filter(|image| seen.insert(image.clone())),
        );
    }
    seen
}

/// The increasing degrees of the factors, unless one repeats.
fn factor_degrees<K: Field>(f: &Poly<DynRing<K>>) -> Result<Option<Vec<usize>>> {
    let factors = f.factor()?.factors;
    Ok(factors
        .iter()
        .map(|(g, multiplicity)| {
            g.total_degree().filter(|_| *multiplicity == 1).map(|degree| degree as usize)
        })
        .gather())
}

/// The power sums up to `top` of the roots of a monic polynomial, whose coefficients start with the leading one.
fn power_sums(coeffs: &[ZZ], top: usize) -> Vec<ZZ> {
    let mut sums = vec![ZZ::from(coeffs.len() - 1)];
    for k in 1..=top {
        let term = |i: usize| &coeffs[i] * if i == k { ZZ::from(k) } else { sums[k - i].clone() };
        sums.push(-(1..=k.min(coeffs.len() - 1)).map(term).sum::<ZZ>());
    }
    sums
}

/// The power sums of a form over all choices of distinct roots. Choices in which the last root is an earlier one are
/// taken away from the free ones.
fn sums_of_form(sums: &[ZZ], form: &[i64]) -> Result<Vec<ZZ>> {
    let Some((&last, others)) = form.split_last() else {
        return Ok((0..sums.len()).map(|k| ZZ::from(u8::from(k == 0))).gather());
    };
    let scaled: Vec<ZZ> = sums.iter().zip(0..).map(|(sum, k)| sum * ZZ::from(last).pow(k)).gather();
    let (lower, mut binomials, mut all) =
        (sums_of_form(sums, others)?, Vec::<ZZ>::new(), Vec::new());
    for k in 0..sums.len() {
        Meter::current().check()?;
        (1..k).rev().for_each(|i| binomials[i] = &binomials[i] + &binomials[i - 1]);
        binomials.push(1.into());
        all.push(
            (0..=k)
                .filter(|&i| lower[i] != 0.into())
                .map(|i| &binomials[i] * &lower[i] * &scaled[k - i])
                .sum::<ZZ>(),
        );
    }
    for i in 0..others.len() {
        let merged: Vec<i64> =
            others.iter().enumerate().map(|(j, c)| if i == j { c + last } else { *c }).gather();
        all.iter_mut()
            .zip(sums_of_form(sums, &merged)?)
            .for_each(|(sum, repeated)| *sum -= repeated);
    }
    Ok(all)
}

/// The monic polynomial with these power sums, by Newton's identities.
fn from_power_sums(sums: &[ZZ]) -> Vec<ZZ> {
    let mut coeffs = vec![ZZ::from(1)];
    for k in 1..sums.len() {
        coeffs.push(ZZ(-(1..=k).map(|i| &coeffs[k - i] * &sums[i]).sum::<ZZ>().0 / k));
    }
    coeffs
}

fn galois_group(f: &Poly<DynRing<QQ>>) -> Result<GaloisGroup> {
    let (line, n) = (f.ring(), f.total_degree().unwrap_or(0) as usize);
    if n > 7 {
        return Err(Error::Unsupported(
            "the Galois group of a polynomial of degree above 7".into(),
        ));
    }
    if !f.is_irreducible()? {
        return Err(Error::InvalidArgument(format!(
            "a Galois group needs an irreducible polynomial, and {} is none",
            f.brief()
        )));
    }
    // A multiple of a root is an algebraic integer.
    let (t, scale) = (&line.vars()[0], f.monic().clear_denominators()?.1);
    let mut f = f.substitute([(t, t.to_poly().checked_div(scale)?)])?.monic();
    let discriminant = f.discriminant(t)?;
    let is_even = !(t.pow(2) - &discriminant).is_irreducible()?;
    let mut groups: Vec<_> = (0..GROUPS.len())
        .map(GaloisGroup)
        .filter(|group| group.degree() == n)
        .map(|group| (group, group.cycle_types()))
        .gather();
    groups.retain(|(_, types)| {
        types.iter().all(|cycles| (n - cycles.len()).is_multiple_of(2)) == is_even
    });
    // By Dedekind's theorem, the factors modulo a prime are the cycles of an element.
    for prime in (2..).filter_map(|p| Prime::new(p).ok()).take(PRIMES) {
        if groups.len() > 1
            && let Some(cycles) = factor_degrees(&f.change_ring(&DynRing::<DynGF>::new(
                prime,
                ["t"],
                Order::Lex,
            )?)?)?
        {
            groups.retain(|(_, types)| types.contains(&cycles));
        }
    }
    let (plane, mut random) =
        (DynRing::<QQ>::new((), ["s", "t"], Order::Lex)?, kernel::random::Random::new(0));
    let (original, mut attempts) = (f.shifted(&plane, 0)?, 0);
    for form in FORMS.into_iter().filter(|form| form.len() <= n) {
        while groups.iter().any(|(group, _)| group.orbits(form) != groups[0].0.orbits(form)) {
            let coeffs = (0..=n as u32)
                .rev()
                .map(|e| Ok(f.try_coefficient(&[e])?.numerator()))
                .gather::<Result<Vec<_>>>()?;
            let repeats: ZZ =
                form.chunk_by(|a, b| a == b).map(|equal| factorial(equal.len())).product();
            let sums =
                sums_of_form(&power_sums(&coeffs, groups[0].0.orbits(form).iter().sum()), form)?;
            let resolvent = from_power_sums(
                &sums.into_iter().map(|sum| ZZ(sum.0 / &repeats.0)).gather::<Vec<_>>(),
            );
            let resolvent = Poly::from_terms(
                line,
                resolvent.into_iter().rev().zip(0..).map(|(coeff, e)| (QQ::from(coeff), [e])),
            )?;
            if resolvent.square_free_part()? == resolvent {
                let degrees = factor_degrees(&resolvent)?;
                groups.retain(|(group, _)| Some(group.orbits(form)) == degrees);
                continue;
            }
            // Another generator of the field has the same group, and almost always distinct values.
            attempts += 1;
            let (vars, powers) = (plane.vars(), 1..=(attempts + 1).min(n as u32 - 1));
            let image =
                plane.sum(powers.map(|e| vars[0].pow(e) * (1 + random.below(attempts.into()))))?;
            let other = original.resultant(&vars[1] - image, &vars[0])?.shifted(line, -1)?.monic();
            if other.square_free_part()? == other {
                f = other;
            }
        }
    }
    assert_eq!(groups.len(), 1, "the resolvents tell all groups apart");
    Ok(groups[0].0)
}

impl<R: Univariate<Coeff = QQ>> Poly<R> {
    /// The Galois group of an irreducible polynomial of degree at most 7. It is proved.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x]);
    /// let group = poly!(R: x^4 + 3x^2 - 1).galois_group()?;
    /// assert_eq!((group.to_string(), group.order()), ("D4".into(), 8));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it is constant or reducible, [`Error::Unsupported`] for a higher degree,
    /// [`Error::NotUnivariate`] if two variables occur, and those of the budget.
    pub fn galois_group(&self) -> Result<GaloisGroup> {
        galois_group(&self.shifted(
            &DynRing::new((), ["t"], Order::Lex)?,
            -(self.only_variable(self)? as isize),
        )?)
    }
}
