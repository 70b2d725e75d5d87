//! Vectors as polynomials in a few more variables, which is how the engines take them.

use kernel::coeff::Coeff;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::vector::{BLOCK, COMPLEMENT, COUNT, POSITION, SHIFT, Terms};
use kernel::monomial::{Form, Layout};
use kernel::raw::{Context, Raw};

use super::rows::Row;

/// Where an order puts one component. Terms compare by block, then by their monomials times the offsets,
/// then by position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub block: u32,
    /// Empty for the monomial 1.
    pub offset: Vec<u32>,
    /// From 1 to the rank.
    pub position: u32,
}

/// The first component is the greatest, and is in a block of its own if `is_apart`.
pub fn places(rank: usize, is_apart: bool) -> Vec<Place> {
    let place = |position| Place {
        block: if is_apart { position } else { 0 },
        offset: Vec::new(),
        position,
    };
    (1..=rank as u32).rev().map(place).gather()
}

pub struct Encoding {
    pub layout: Layout,
    /// For each component, the exponents of its unit vector, as far as they are not zero.
    units: Vec<Vec<u32>>,
    /// The component at each position, from the least.
    pub components: Vec<usize>,
    /// Whether a last variable fills the terms of a vector up to one degree.
    pub is_homogenized: bool,
    /// The degree of a term in the layout, less that in the module.
    excess: i64,
}

fn unit(place: &Place, rank: usize, shift: u32) -> Vec<u32> {
    let mut unit = vec![0; COUNT];
    unit[POSITION] = place.position;
    unit[COMPLEMENT] = rank as u32 + 1 - place.position;
    unit[SHIFT] = shift;
    unit[BLOCK] = place.block;
    unit.extend(&place.offset);
    unit
}

fn ties() -> [Form; 3] {
    [POSITION, COMPLEMENT, SHIFT].map(|v| Form::exponent(v, false))
}

impl Encoding {
    /// By degree, then the first `top` components, if some are left, and then reverse lex.
    pub fn graded(
        weights: &[u32],
        degrees: &[i64],
        top: usize,
        is_homogenized: bool,
    ) -> Result<Self> {
        let rank = degrees.len();
        let least = degrees.iter().copied().min().unwrap_or(0);
        let mut units = Vec::new();
        for (i, (place, degree)) in places(rank, false).into_iter().zip(degrees).enumerate() {
            let block = u32::from(i < top);
            let shift = u32::try_from(degree - least + 1 - i64::from(block));
            units.push(unit(
                &Place { block, ..place },
                rank,
                shift.map_err(|_| Error::ExponentOverflow)?,
            ));
        }
        let all = [&[1; COUNT], weights, &[1][..usize::from(is_homogenized)]].concat();
        let mut forms = vec![Form::weighted(0, &all)?, Form::exponent(BLOCK, false)];
        forms.extend((COUNT..all.len()).rev().map(|v| Form::exponent(v, true)).chain(ties()));
        let terms = if top < rank { Terms::Tagged } else { Terms::Module };
        Ok(Encoding {
            layout: Layout::from_forms(all.len(), forms).with_terms(terms),
            units,
            components: (0..rank).rev().gather(),
            is_homogenized,
            excess: rank as i64 + 2 - least,
        })
    }

    pub fn untagged(self) -> Self {
        Encoding { layout: self.layout.with_terms(Terms::Module), ..self }
    }

    /// The same without the last variable. The first components then come before the degree.
    pub fn dehomogenized(&self) -> Self {
        let variables: Vec<usize> =
            (0..self.layout.variables() - usize::from(self.is_homogenized)).gather();
        let mut forms = self.layout.restricted(&variables).forms().to_vec();
        forms.swap(0, 1);
        let layout = Layout::from_forms(variables.len(), forms).with_terms(Terms::Module);
        let (units, components) = (self.units.clone(), self.components.clone());
        Encoding { layout, units, components, is_homogenized: false, excess: self.excess }
    }

    /// The order of these places over that of a ring.
    pub fn ordered(ring: &Layout, places: &[Place]) -> Self {
        let shifted = |form: &Form| Form {
            weights: form.weights.iter().map(|&(v, weight)| (v + COUNT, weight)).gather(),
            ..*form
        };
        let mut forms: Vec<Form> = ring.forms().iter().map(shifted).chain(ties()).gather();
        let block = Form::exponent(BLOCK, false);
        if places.iter().all(|place| place.block == 0) && ring.is_weighted() && ring.variables() > 0
        {
            // The new variables have a constant sum, and F4 wants a degree in all of them.
            forms[0].weights.splice(..0, (0..COUNT).map(|v| (v, 1)));
            forms.push(block);
        } else {
            forms.insert(0, block);
        }
        let mut components = vec![0; places.len()];
        places
            .iter()
            .enumerate()
            .for_each(|(i, place)| components[place.position as usize - 1] = i);
        Encoding {
            layout: Layout::from_forms(COUNT + ring.variables(), forms).with_terms(Terms::Module),
            units: places.iter().map(|place| unit(place, places.len(), 0)).gather(),
            components,
            is_homogenized: false,
            excess: 0,
        }
    }

    pub fn context<'a, K: Coeff>(&'a self, cx: Context<'a, K>) -> Context<'a, K> {
        Context { layout: &self.layout, ..cx }
    }

    /// The degree in the layout of what has this one in the module.
    pub fn inner_degree(&self, degree: i64) -> u64 {
        degree.saturating_add(self.excess).max(0) as u64
    }

    /// The degree of the lead in the layout.
    pub fn weight<T>(&self, f: &Raw<T>) -> u64 {
        self.layout.packing(f.level).weight(f.monomial(0))
    }

    /// The component and the exponents of a term.
    pub fn term<T>(&self, f: &Raw<T>, index: usize) -> (usize, Vec<u32>) {
        let mut exponents = f.exponents(&self.layout, index);
        let component = self.components[exponents[POSITION] as usize - 1];
        exponents.iter_mut().zip(&self.units[component]).for_each(|(e, unit)| *e -= unit);
        exponents.truncate(exponents.len() - usize::from(self.is_homogenized));
        exponents.drain(..COUNT);
        (component, exponents)
    }

    pub fn encode<K: Coeff>(&self, cx: Context<'_, K>, row: &Row<K>) -> Result<Raw<K>> {
        cx.meter.check()?;
        let mut terms = Vec::new();
        for (component, f) in row {
            for (i, coeff) in f.coeffs.iter().enumerate() {
                let mut exponents = vec![0; self.layout.variables()];
                cx.layout
                    .packing(f.level)
                    .unpack(f.monomial(i), &mut exponents[COUNT..][..cx.layout.variables()]);
                exponents
                    .iter_mut()
                    .zip(&self.units[*component])
                    .for_each(|(e, unit)| *e = e.saturating_add(*unit));
                terms.push((exponents, coeff.clone()));
            }
        }
        if self.is_homogenized {
            let degree = &self.layout.forms()[0];
            let top = terms.iter().map(|term| degree.value(&term.0)).max().unwrap_or(0);
            for (exponents, _) in &mut terms {
                let missing = u32::try_from(top - degree.value(exponents));
                exponents[self.layout.variables() - 1] =
                    missing.map_err(|_| Error::ExponentOverflow)?;
            }
        }
        Raw::from_exponents(&self.layout, terms)
    }

    /// The nonzero rows.
    pub fn encode_all<'a, K: Coeff>(
        &self,
        cx: Context<'_, K>,
        rows: impl IntoIterator<Item = &'a Row<K>>,
    ) -> Result<Vec<Raw<K>>> {
        rows.into_iter().filter(|row| !row.is_empty()).map(|row| self.encode(cx, row)).gather()
    }

    pub fn decode<K: Coeff>(&self, cx: Context<'_, K>, f: &Raw<K>) -> Result<Row<K>> {
        let term = |(i, coeff): (usize, &K)| {
            let (component, exponents) = self.term(f, i);
            (component, exponents, coeff.clone())
        };
        row_of_terms(cx, f.coeffs.iter().enumerate().map(term).gather())
    }
}

/// The vector with these distinct terms.
pub fn row_of_terms<K: Coeff>(
    cx: Context<'_, K>,
    terms: Vec<(usize, Vec<u32>, K)>,
) -> Result<Row<K>> {
    cx.meter.check()?;
    let mut entries = std::collections::BTreeMap::<usize, Vec<_>>::new();
    for (component, exponents, coeff) in terms {
        entries.entry(component).or_default().push((exponents, coeff));
    }
    entries.into_iter().map(|(i, terms)| Ok((i, Raw::from_exponents(cx.layout, terms)?))).gather()
}
