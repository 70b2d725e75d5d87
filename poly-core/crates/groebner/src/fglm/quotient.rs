//! The quotient by a zero-dimensional ideal, as a vector space with multiplication maps.

use kernel::budget::{Charge, Meter};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lanes::PackedMatrix;
use kernel::monomial::{Divisors, Layout, Table};
use kernel::raw::{Raw, common_level};

use crate::f4::{Elimination, Reducers};

/// Vectors are dense, so the conversion may hold three times the square of the dimension.
const MAX_DIMENSION: usize = 1 << 15;

/// The standard monomials of a graded basis.
pub struct Staircase {
    /// This packing also holds their products with a variable.
    level: usize,
    /// Numbered in increasing order.
    standard: Table,
    /// Numbered as the basis is.
    leads: Table,
    /// For each polynomial of the basis, the numbers of the monomials in its tail.
    tails: Vec<Vec<u32>>,
    variables: Vec<Vec<u64>>,
}

impl Staircase {
    pub fn len(&self) -> usize {
        self.standard.len()
    }

    /// `None` if there are infinitely many, or too many. The basis is not {1}.
    pub fn new<T>(layout: &Layout, basis: &[Raw<T>]) -> Result<Option<Staircase>> {
        let mut is_bounded = vec![false; layout.variables()];
        for lead in basis.iter().map(|f| f.exponents(layout, 0)) {
            if let [variable] = (0..lead.len()).filter(|&v| lead[v] > 0).gather::<Vec<_>>()[..] {
                is_bounded[variable] = true;
            }
        }
        if is_bounded.contains(&false) {
            return Ok(None);
        }
        layout.widening(common_level(basis), |packing| {
            let n = layout.variables();
            let stride = packing.words();
            let unit = |v| packing.packed(&(0..n).map(|i| u32::from(i == v)).gather::<Vec<_>>());
            let variables = (0..n).map(unit).gather::<Result<Vec<_>>>()?;
            let (mut leads, mut found) = (Table::new(stride), Table::new(stride));
            for f in basis {
                leads.intern(&layout.repack(f.level, f.monomial(0), packing)?);
            }
            let divisors =
                Divisors::new(packing, (0..).zip(leads.words_from(0).chunks_exact(stride)));
            let mut next = found.intern(&packing.one());
            let mut product = Vec::new();
            while (next as usize) < found.len() {
                for variable in &variables {
                    product.clear();
                    packing.extend_shifted(&mut product, found.get(next), variable)?;
                    if divisors.first(packing, &product).is_none() {
                        found.intern(&product);
                    }
                }
                if found.len() > MAX_DIMENSION {
                    return Ok(None);
                }
                next += 1;
            }
            let mut standard = Table::new(stride);
            for &id in packing.descending(found.words_from(0)).iter().rev() {
                standard.intern(found.get(id));
            }
            let tail = |f: &Raw<T>| {
                Ok(numbers(&standard, &f.words_in(layout, packing)?[stride..], stride))
            };
            let tails = basis.iter().map(tail).gather::<Result<_>>()?;
            Ok(Some(Staircase { level: packing.level(), standard, leads, tails, variables }))
        })
    }
}

fn numbers(standard: &Table, words: &[u64], stride: usize) -> Vec<u32> {
    let number = |monomial| standard.find(monomial).expect("a reduced term is standard");
    words.chunks_exact(stride).map(number).gather()
}

/// The residue of a monomial. Most products of a variable and a standard monomial are standard,
/// which is what makes the multiplication matrices sparse.
enum Residue<E> {
    Standard(usize),
    /// Coordinates, up to the last that is not zero.
    Dense(Vec<E>),
}

impl<E> Residue<E> {
    fn add_to<A: Elimination<Element = E>>(&self, field: &A, sums: &mut [A::Sum], factor: &E) {
        match self {
            Residue::Standard(index) => field.add_product(&mut sums[*index], factor, &field.one()),
            Residue::Dense(coordinates) => field.add_scaled(sums, factor, coordinates),
        }
    }
}

/// The products with one variable, for linear forms.
struct Packed {
    variable: usize,
    /// The dense ones, if the field gains by packing them.
    matrix: Option<PackedMatrix>,
    /// For each product, the place of its value: in the form, or after that among the dense ones.
    places: Vec<u32>,
}

pub struct Quotient<'a, A: Elimination> {
    pub field: &'a A,
    pub meter: &'a Meter,
    layout: &'a Layout,
    staircase: &'a Staircase,
    basis: &'a [Raw<A::Element>],
    /// For each variable, once needed, its product with each standard monomial.
    products: Vec<Vec<Residue<A::Element>>>,
    packed: Option<Packed>,
    charge: Charge,
    bytes: usize,
}

impl<'a, A: Elimination> Quotient<'a, A> {
    /// `basis` is monic, and has the monomials that the staircase was made from.
    pub fn new(
        field: &'a A,
        layout: &'a Layout,
        staircase: &'a Staircase,
        basis: &'a [Raw<A::Element>],
        meter: &'a Meter,
    ) -> Result<Self> {
        assert!(basis.iter().all(|f| f.coeffs[0] == field.integer(1)), "a reduced basis is monic");
        let products = staircase.variables.iter().map(|_| Vec::new()).gather();
        Ok(Quotient {
            field,
            meter,
            layout,
            staircase,
            basis,
            products,
            packed: None,
            charge: meter.charge(0)?,
            bytes: 0,
        })
    }

    pub fn dimension(&self) -> usize {
        self.staircase.len()
    }

    pub fn one(&self) -> Vec<A::Element> {
        self.coordinates(Residue::Standard(0))
    }

    pub fn variable(&mut self, variable: usize) -> Result<Vec<A::Element>> {
        let residue = self.residues(&self.staircase.variables[variable])?.remove(0);
        Ok(self.coordinates(residue))
    }

    /// The residues of the squares of the first variables.
    pub fn squares(&mut self, count: usize) -> Result<Vec<Vec<A::Element>>> {
        let Staircase { level, variables, .. } = self.staircase;
        let mut words = Vec::new();
        for variable in &variables[..count] {
            self.layout.packing(*level).extend_shifted(&mut words, variable, variable)?;
        }
        Ok(self.residues(&words)?.into_iter().map(|residue| self.coordinates(residue)).gather())
    }

    /// The number by which `times` and `form_times` know this combination of the variables.
    pub fn linear_form(&mut self, coeffs: &[A::Element]) -> Result<usize> {
        let field = self.field;
        let n = coeffs.len();
        let used: Vec<usize> = (0..n).filter(|&v| !field.is_zero(&coeffs[v])).gather();
        if let [only] = used[..]
            && coeffs[only] == field.one()
        {
            return Ok(only);
        }
        used.iter().try_for_each(|&variable| self.products(variable).map(|_| ()))?;
        self.charge.set(self.bytes + self.dimension().pow(2) * size_of::<A::Element>())?;
        let combine = |row: usize| {
            let mut sums = field.zero_sums(self.dimension());
            used.iter().for_each(|&v| self.products[v][row].add_to(field, &mut sums, &coeffs[v]));
            Residue::Dense(kernel::dense::trimmed(field, field.values(sums)))
        };
        let rows = (0..self.dimension()).map(combine).gather();
        self.packed = None;
        self.products.truncate(n);
        self.products.push(rows);
        Ok(n)
    }

    /// The product of a variable and an element.
    pub fn times(&mut self, variable: usize, vector: &[A::Element]) -> Result<Vec<A::Element>> {
        let field = self.field;
        let mut sums = self.field.zero_sums(self.dimension());
        for (product, entry) in
            self.products(variable)?.iter().zip(vector).filter(|term| !field.is_zero(term.1))
        {
            product.add_to(field, &mut sums, entry);
        }
        Ok(field.values(sums))
    }

    /// The standard monomials whose product with a variable is not standard.
    pub fn chain_ends(&mut self, variable: usize) -> Result<Vec<usize>> {
        let products = self.products(variable)?;
        Ok((0..products.len()).filter(|&i| matches!(products[i], Residue::Dense(_))).gather())
    }

    /// The linear form f -> `form`(variable * f).
    pub fn form_times(
        &mut self,
        variable: usize,
        mut form: Vec<A::Element>,
    ) -> Result<Vec<A::Element>> {
        let (field, dimension) = (self.field, self.dimension());
        self.products(variable)?;
        let products = &self.products[variable];
        let rows = products.iter().filter_map(|product| match product {
            Residue::Standard(_) => None,
            Residue::Dense(coordinates) => Some(&coordinates[..]),
        });
        self.packed.take_if(|packed| packed.variable != variable);
        if self.packed.is_none() {
            let matrix = PackedMatrix::of_rows(field, &rows.clone().gather::<Vec<_>>());
            self.charge.set(self.bytes + matrix.as_ref().map_or(0, PackedMatrix::bytes))?;
            let mut dense = dimension..;
            let place = |product: &Residue<A::Element>| match product {
                Residue::Standard(index) => *index as u32,
                Residue::Dense(_) => dense.next().unwrap_or_default() as u32,
            };
            self.packed =
                Some(Packed { variable, matrix, places: products.iter().map(place).gather() });
        }
        let Packed { matrix, places, .. } = self.packed.as_ref().expect("it was just made");
        form.extend(match matrix {
            Some(matrix) => matrix.times(field, &form),
            None => rows.map(|row| field.dot(&form, row)).gather(),
        });
        let mut values = Vec::with_capacity(form.len());
        values.extend(places.iter().map(|&place| form[place as usize].clone()));
        Ok(values)
    }

    fn coordinates(&self, residue: Residue<A::Element>) -> Vec<A::Element> {
        let mut vector = vec![self.field.zero(); self.dimension()];
        match residue {
            Residue::Standard(index) => vector[index] = self.field.integer(1),
            Residue::Dense(coordinates) => {
                vector[..coordinates.len()].clone_from_slice(&coordinates)
            }
        }
        vector
    }

    fn products(&mut self, variable: usize) -> Result<&[Residue<A::Element>]> {
        self.meter.check()?;
        if self.products[variable].is_empty() {
            let Staircase { level, standard, variables, .. } = self.staircase;
            let mut words = Vec::new();
            self.layout.packing(*level).extend_shifted(
                &mut words,
                standard.words_from(0),
                &variables[variable],
            )?;
            self.products[variable] = self.residues(&words)?;
        }
        Ok(&self.products[variable])
    }

    /// A lead's residue is read off the basis. The other monomials share one matrix.
    fn residues(&mut self, words: &[u64]) -> Result<Vec<Residue<A::Element>>> {
        let Staircase { level, standard, leads, tails, .. } = self.staircase;
        let field = self.field;
        let packing = self.layout.packing(*level);
        let monomials = words.chunks_exact(packing.words());
        let hard = monomials.clone().filter(|m| standard.find(m).or(leads.find(m)).is_none());
        let term =
            |m: &[u64]| Raw { level: *level, words: m.to_vec(), coeffs: vec![field.integer(1)] };
        let mut forms: Vec<_> = hard.rev().map(term).gather();
        if !forms.is_empty() {
            let reducers = Reducers::new(field, self.layout, packing, self.basis)?;
            forms = reducers.normal_forms(field, self.layout, self.meter, &forms)?;
        }
        let mut residues = Vec::new();
        for monomial in monomials {
            if let Some(index) = standard.find(monomial) {
                residues.push(Residue::Standard(index as usize));
                continue;
            }
            let coordinates = match leads.find(monomial).map(|i| i as usize) {
                Some(i) => scatter(
                    field,
                    &tails[i],
                    self.basis[i].coeffs[1..].iter().map(|c| field.neg(c)),
                ),
                None => {
                    let form = forms.pop().expect("there is a form for each other monomial");
                    scatter(field, &numbers(standard, &form.words, packing.words()), form.coeffs)
                }
            };
            self.bytes += field.bytes(&coordinates);
            self.charge.set(self.bytes)?;
            residues.push(Residue::Dense(coordinates));
        }
        Ok(residues)
    }
}

/// The vector with these values in these decreasing places.
fn scatter<A: Elimination>(
    field: &A,
    places: &[u32],
    values: impl IntoIterator<Item = A::Element>,
) -> Vec<A::Element> {
    let mut vector = vec![field.zero(); places.first().map_or(0, |&last| last as usize + 1)];
    places.iter().zip(values).for_each(|(&place, value)| vector[place as usize] = value);
    vector
}
