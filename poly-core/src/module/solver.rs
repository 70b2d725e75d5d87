//! The questions about vectors that go to the engines.

use groebner::resolution::{Extent, betti_numbers};
use groebner::{Caveats, NormalForms, Options, Request};
use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::raw::{Context, Raw};
use kernel::sort::StableSort;

use super::encoding::Encoding;
use super::grading::{Degree, Grading, total};
use super::rows::{Row, moved, single};

/// With fewer rows, there are too few pairs for a bound on their degree to pay.
const MANY_ROWS: usize = 32;

/// Computes in free modules over one ring, and collects what the answers rest on.
pub struct Solver<'a, K: Field> {
    pub cx: Context<'a, K>,
    pub grading: &'a Grading,
    /// The generators of the ideal by which the ring is divided.
    pub ideal: Vec<Raw<K>>,
    pub options: Options,
    pub caveats: Caveats<K>,
}

/// A reduced basis of some vectors and of the ideal times each unit vector.
pub struct Basis<K> {
    pub encoding: Encoding,
    pub polys: Vec<Raw<K>>,
}

/// The weights and the degrees of the components under which vectors are, or are made, homogeneous.
struct Weighing {
    weights: Vec<u32>,
    degrees: Vec<i64>,
    is_homogeneous: bool,
}

impl<K: Field> Solver<'_, K> {
    /// The rows, and the ideal times each unit vector.
    fn with_ideal(&self, rank: usize, rows: &[Row<K>]) -> Vec<Row<K>> {
        let multiples =
            (0..rank).flat_map(|i| self.ideal.iter().map(move |g| single(i, g.clone())));
        rows.iter().cloned().chain(multiples).gather()
    }

    pub fn degrees(&self, shifts: &[Degree], rows: &[Row<K>]) -> Result<Vec<Degree>> {
        rows.iter().map(|row| Ok(self.grading.of_row(self.cx.layout, shifts, row)?.0)).gather()
    }

    /// The first of the rows, or of the multiples of the ideal, that is not homogeneous.
    pub fn inhomogeneous(&self, shifts: &[Degree], rows: &[Row<K>]) -> Result<Option<Row<K>>> {
        for row in rows.iter().chain(&self.with_ideal(shifts.len().min(1), &[])) {
            if !self.grading.of_row(self.cx.layout, shifts, row)?.1 {
                return Ok(Some(row.clone()));
            }
        }
        Ok(None)
    }

    fn weighing(&self, shifts: &[Degree], rows: &[Row<K>]) -> Result<Weighing> {
        Ok(match self.grading.weights() {
            Ok(weights) if self.inhomogeneous(shifts, rows)?.is_none() => Weighing {
                weights,
                degrees: shifts.iter().map(total).gather(),
                is_homogeneous: true,
            },
            _ => {
                let weights = vec![1; self.cx.layout.variables()];
                Weighing { weights, degrees: vec![0; shifts.len()], is_homogeneous: false }
            }
        })
    }

    /// The engine's answer. With a degree, higher members may be missing.
    pub fn complete(
        &mut self,
        encoding: &Encoding,
        polys: &[Raw<K>],
        degree: Option<u64>,
    ) -> Result<Vec<Raw<K>>> {
        if self.options.proved && !self.caveats.is_proved {
            return Err(Error::ProbableGenerators);
        }
        let is_low = |f: &&Raw<K>| degree.is_none_or(|degree| encoding.weight(f) <= degree);
        let low: Vec<Raw<K>> = polys.iter().filter(is_low).cloned().gather();
        let request = Request { max_degree: degree, ..Request::new(&self.options) };
        let basis = groebner::basis(encoding.context(self.cx), &low, request)?;
        self.caveats.add(&basis.caveats);
        Ok(basis.polys)
    }

    pub fn basis_in(
        &mut self,
        encoding: Encoding,
        rows: &[Row<K>],
        degree: Option<i64>,
    ) -> Result<Basis<K>> {
        let polys =
            encoding.encode_all(self.cx, &self.with_ideal(encoding.components.len(), rows))?;
        let polys =
            self.complete(&encoding, &polys, degree.map(|degree| encoding.inner_degree(degree)))?;
        Ok(Basis { encoding, polys })
    }

    /// The basis in the cheapest order. It is homogeneous if `homogenize` says so or the rows are.
    pub fn basis(
        &mut self,
        shifts: &[Degree],
        rows: &[Row<K>],
        homogenize: bool,
    ) -> Result<Basis<K>> {
        let Weighing { weights, degrees, is_homogeneous } = self.weighing(shifts, rows)?;
        let encoding =
            Encoding::graded(&weights, &degrees, degrees.len(), homogenize && !is_homogeneous)?;
        self.basis_in(encoding, rows, None)
    }

    pub fn remainders(&self, basis: &Basis<K>, rows: &[Row<K>]) -> Result<Vec<Row<K>>> {
        let forms = NormalForms::new(basis.encoding.context(self.cx), &basis.polys)?;
        remainders(self.cx, &basis.encoding, &forms, rows)
    }

    /// The rows with each entry in its normal form modulo the ideal, for some order.
    pub fn modulo_ideal(&mut self, shifts: &[Degree], rows: Vec<Row<K>>) -> Result<Vec<Row<K>>> {
        if self.ideal.is_empty() {
            return Ok(rows);
        }
        let basis = self.basis(shifts, &[], false)?;
        self.remainders(&basis, &rows)
    }

    /// Independent combinations of homogeneous vectors that generate them minimally modulo `given`. By the
    /// graded Nakayama lemma, those of each degree must be independent modulo all lower ones.
    fn trimmed(
        &mut self,
        encoding: &Encoding,
        mut candidates: Vec<Raw<K>>,
        mut given: Vec<Raw<K>>,
    ) -> Result<Vec<Raw<K>>> {
        let (cx, count) = (encoding.context(self.cx), given.len());
        candidates.stable_sort_by_key(|f| encoding.weight(f));
        for group in candidates.chunk_by(|f, g| encoding.weight(f) == encoding.weight(g)) {
            let degree = encoding.weight(&group[0]);
            let mut fresh = group.to_vec();
            if !given.is_empty() {
                fresh = NormalForms::new(cx, &self.complete(encoding, &given, Some(degree))?)?
                    .reduce(cx, group)?;
                fresh.retain(|f| !f.is_zero());
            }
            // Vectors with distinct leads are independent already.
            if groebner::minimal_subset(cx.layout, &fresh)?.len() < fresh.len() {
                fresh = self.complete(encoding, &fresh, Some(degree))?;
                fresh.retain(|f| encoding.weight(f) == degree);
            }
            given.extend(fresh);
        }
        Ok(given.split_off(count))
    }

    /// Generators of the same submodule, none of them zero. If the rows are homogeneous, they are minimal.
    pub fn trim(&mut self, shifts: &[Degree], rows: &[Row<K>]) -> Result<Vec<Row<K>>> {
        let Weighing { weights, degrees, is_homogeneous } = self.weighing(shifts, rows)?;
        let encoding = Encoding::graded(&weights, &degrees, degrees.len(), !is_homogeneous)?;
        let given = encoding.encode_all(self.cx, &self.with_ideal(shifts.len(), &[]))?;
        let minimal = self.trimmed(&encoding, encoding.encode_all(self.cx, rows)?, given)?;
        minimal.iter().map(|f| encoding.decode(self.cx, f)).gather()
    }

    /// A bound on the degrees of the minimal syzygies of many homogeneous rows. Their Betti table costs far
    /// less than the pairs above it. `degrees` are those of the components, and then of the rows.
    fn last_syzygy(
        &mut self,
        weights: &[u32],
        degrees: &[i64],
        rank: usize,
        rows: &[Row<K>],
    ) -> Result<Option<i64>> {
        let is_quick = K::size(self.cx.ctx).is_some() || K::generators(self.cx.ctx).is_empty();
        if rows.len() < MANY_ROWS || !self.ideal.is_empty() || !is_quick {
            return Ok(None);
        }
        let Basis { encoding, polys } =
            self.basis_in(Encoding::graded(weights, &degrees[..rank], rank, false)?, rows, None)?;
        let least = degrees[..rank].iter().copied().min().unwrap_or(0);
        let shifts: Vec<u64> =
            encoding.components.iter().map(|&i| (degrees[i] - least) as u64).gather();
        // Ranks modulo a prime can only raise the numbers, so the bound needs no proof of them.
        let extent = Extent { degrees: &shifts, length: 3, row: u64::MAX };
        let (numbers, _) =
            betti_numbers(encoding.context(self.cx), &polys, extent, &Options::default())?;
        let second = numbers.keys().filter(|key| key.0 == 2).map(|key| key.1 as i64 + least);
        Ok(second.chain(degrees[rank..].iter().copied()).max())
    }

    /// Each row with a unit vector of its own appended, and the others as they are (CT98). Every member of
    /// that module records how its first part is made of the rows. It need only reach the wanted vectors.
    fn tagged(
        &mut self,
        shifts: &[Degree],
        [rows, others]: [&[Row<K>]; 2],
        wanted: Option<&[Row<K>]>,
    ) -> Result<Basis<K>> {
        let rank = shifts.len();
        let mut weighing = self.weighing(shifts, &[rows, others].concat())?;
        let grading = Grading::new([&weighing.weights])?;
        let shifts: Vec<Degree> = weighing.degrees.iter().map(|&degree| vec![degree]).gather();
        let degree = |row| Ok(grading.of_row(self.cx.layout, &shifts, row)?.0[0]);
        let mut all = self.with_ideal(rank, others);
        for (i, row) in rows.iter().enumerate() {
            weighing.degrees.push(degree(row)?);
            all.push(
                [&row[..], &single(rank + i, Raw::constant(self.cx.layout, self.cx.integer(1)))]
                    .concat(),
            );
        }
        let Weighing { weights, degrees, is_homogeneous } = &weighing;
        let encoding = Encoding::graded(weights, degrees, rank, !is_homogeneous)?;
        let mut limit = None;
        if *is_homogeneous && wanted.is_none() && others.is_empty() {
            limit = self
                .last_syzygy(weights, degrees, rank, rows)?
                .map(|top| encoding.inner_degree(top));
        }
        if let Some(wanted) = wanted.filter(|_| *is_homogeneous) {
            let top = wanted.iter().map(degree).gather::<Result<Vec<_>>>()?.into_iter().max();
            limit = top.map(|top| encoding.inner_degree(top));
        }
        let polys = self.complete(&encoding, &encoding.encode_all(self.cx, &all)?, limit)?;
        Ok(Basis { encoding, polys })
    }

    /// Generators of the c for which Σ cᵢ·rowᵢ lies in the span of `others`. They are minimal if all is
    /// homogeneous.
    pub fn relations(
        &mut self,
        shifts: &[Degree],
        rows: &[Row<K>],
        others: &[Row<K>],
    ) -> Result<Vec<Row<K>>> {
        let rank = shifts.len();
        let Basis { encoding, mut polys } = self.tagged(shifts, [rows, others], None)?;
        polys.retain(|f| encoding.term(f, 0).0 >= rank);
        let mut given = self.with_ideal(rank + rows.len(), &[]);
        given.retain(|row| row[0].0 >= rank);
        let plain = encoding.untagged();
        let minimal = self.trimmed(&plain, polys, plain.encode_all(self.cx, &given)?)?;
        minimal.iter().map(|f| Ok(moved(&plain.decode(self.cx, f)?, &|i| Some(i - rank)))).gather()
    }

    /// For each wanted vector in the span of the rows, the factors that make it of them.
    pub fn cofactors(
        &mut self,
        shifts: &[Degree],
        rows: &[Row<K>],
        wanted: &[Row<K>],
    ) -> Result<Vec<Option<Row<K>>>> {
        let rank = shifts.len();
        let Basis { encoding, polys } = self.tagged(shifts, [rows, &[]], Some(wanted))?;
        let affine = encoding.dehomogenized();
        let members = polys.iter().filter(|f| encoding.term(f, 0).0 < rank);
        let polys = members
            .map(|f| affine.encode(self.cx, &encoding.decode(self.cx, f)?))
            .gather::<Result<_>>()?;
        let factors = |rest: Row<K>| -> Option<Row<K>> {
            rest.into_iter().map(|(i, f)| Some((i.checked_sub(rank)?, f.negated()))).gather()
        };
        Ok(self
            .remainders(&Basis { encoding: affine, polys }, wanted)?
            .into_iter()
            .map(factors)
            .gather())
    }

    /// Records that these coefficients were inverted.
    pub fn assume_nonzero(&mut self, coeffs: &[K]) -> Result<()> {
        self.caveats.assume(groebner::conditions(self.cx, coeffs, &[])?);
        Ok(())
    }
}

pub fn remainders<K: Field>(
    cx: Context<'_, K>,
    encoding: &Encoding,
    forms: &NormalForms,
    rows: &[Row<K>],
) -> Result<Vec<Row<K>>> {
    let polys = rows.iter().map(|row| encoding.encode(cx, row)).gather::<Result<Vec<_>>>()?;
    forms.reduce(encoding.context(cx), &polys)?.iter().map(|f| encoding.decode(cx, f)).gather()
}
