//! The engine that computes with the field's own arithmetic.

use kernel::arithmetic::{KernelOf, RuntimeKernel, Small};
use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::compile_for;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::raw::{Context, Raw, common_level};
use kernel::runtime::{ErasedField, Runtime};

use crate::change_of_order::ChangeOfOrder;
use crate::f4::{self, Elimination, Job, Reducers};
use crate::planner::{self, Engine, reordered};
use crate::reduction::Monic;
use crate::{Basis, Request, buchberger};

/// Up to this many products, Buchberger's algorithm is done before F4 has built its matrices.
const QUICK: u64 = 6_000;

pub fn elements<K, A: KernelOf<K>>(field: &A, polys: &[Raw<K>]) -> Vec<Raw<A::Element>> {
    polys.iter().map(|f| f.map(|coeff| field.element_of(coeff))).gather()
}

pub fn coeffs<K, A: KernelOf<K>>(field: &A, polys: Vec<Raw<A::Element>>) -> Vec<Raw<K>> {
    polys.into_iter().map(|f| f.into_map(|element| field.coeff_of(element))).gather()
}

pub fn basis<K: Field + Runtime, A: Elimination + KernelOf<K>>(
    field: &A,
    cx: Context<'_, K>,
    generators: &[Raw<K>],
    request: Request,
) -> Result<Basis<K>> {
    let seed = (!request.options.proved).then_some(request.options.seed);
    let mut engine = Direct { field, cx, generators, seed, is_proved: true };
    planner::basis(&mut engine, cx.layout, generators, request, cx.meter)
}

struct Direct<'a, K: Field, A> {
    field: &'a A,
    cx: Context<'a, K>,
    generators: &'a [Raw<K>],
    /// Seeds F4's random combinations of rows, if they are allowed.
    seed: Option<u64>,
    is_proved: bool,
}

impl<K: Field, A: Elimination> Direct<'_, K, A> {
    fn run(
        &mut self,
        job: Job<'_>,
        generators: &[Raw<A::Element>],
    ) -> Result<f4::Basis<A::Element>> {
        let basis = f4::basis(self.field, job, generators)?;
        self.is_proved &= basis.is_certain;
        Ok(basis)
    }
}

impl<K: Field + Runtime, A: Elimination + KernelOf<K>> Engine for Direct<'_, K, A> {
    type Coeff = K;
    type Element = A::Element;

    fn allowance(&self) -> u64 {
        QUICK
    }

    fn buchberger(&mut self, allowance: u64) -> Result<Option<Vec<Raw<K>>>> {
        buchberger::basis::<K, Monic>(self.cx, self.generators, allowance)
    }

    fn direct(&mut self, max_degree: Option<u64>) -> Result<Vec<Raw<K>>> {
        let job = Job { max_degree, ..Job::new(self.cx.layout, self.cx.meter, self.seed) };
        self.run(job, &elements(self.field, self.generators))?
            .into_coeffs(self.field, self.cx.meter)
    }

    fn in_order(&mut self, layout: &Layout, is_known: bool) -> Result<Vec<Raw<A::Element>>> {
        let generators = reordered(&elements(self.field, self.generators), self.cx.layout, layout)?;
        if is_known {
            return Ok(generators);
        }
        Ok(self
            .run(Job::new(layout, self.cx.meter, self.seed), &generators)?
            .into_polys(self.field))
    }

    fn change(
        &mut self,
        change: ChangeOfOrder<'_>,
        polys: Vec<Raw<A::Element>>,
    ) -> Result<Vec<Raw<K>>> {
        if change.has_rival() {
            return Ok(coeffs(self.field, change.race(self.field, &polys, self.cx.meter)?.0));
        }
        Ok(coeffs(self.field, change.finish(self.field, polys, self.cx.meter)?))
    }

    fn is_proved(&self) -> bool {
        self.is_proved
    }
}

compile_for! {
    /// F4 for algorithms that go through a homogeneous ideal degree by degree. No step is random.
    pub trait Truncated: RuntimeKernel [Small, ErasedField] {
        /// From a basis below `degree` to the reduced one up to it.
        fn raise(field: &Self, layout: &Layout, known: &[Raw<Self::Element>], degree: u64, meter: &Meter) -> Result<Vec<Raw<Self::Element>>> {
            let job = Job { only_degree: Some(degree), ..Job::new(layout, meter, None) };
            Ok(f4::basis(field, job, known)?.into_polys(field))
        }

        /// The normal forms of `polys`, all in one matrix.
        fn normal_forms(field: &Self, layout: &Layout, basis: &[Raw<Self::Element>], polys: &[Raw<Self::Element>], meter: &Meter) -> Result<Vec<Raw<Self::Element>>> {
            layout.widening(common_level(basis.iter().chain(polys)), |packing| {
                Reducers::new(field, layout, packing, basis)?.normal_forms(field, layout, meter, polys)
            })
        }
    }
}
