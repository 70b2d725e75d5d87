//! Evaluating a literal.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::Deref;

use kernel::budget::Meter;
use kernel::coeff::{Coeff, Field, field_quotient};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::{MAX_EXPONENT, Order};
use kernel::raw;
use kernel::raw::{Context, Quotient, Raw, Step};

use super::{Bare, HasGenerator};
use crate::ideal::Ideal;
use crate::poly::{Matrix, Operand, Poly, PolyMatrix, Scalar, or_panic};
use crate::ring::{HasVar, Ring, RingInfo, StaticRing, context, is_dynamic};

/// The description of a ring that `ring!` has validated.
pub fn declared_ring(names: &[&str], order: Order) -> RingInfo {
    or_panic(RingInfo::new(names.iter().map(|&name| name.into()).gather(), order))
}

/// Its `quotient` method divides by [`Field::inv`] if `K` is known to be a field. If not, the method
/// is found through `Deref` instead.
pub struct Divider<K>(DomainDivider<K>);

pub struct DomainDivider<K>(PhantomData<K>);

impl<K> Divider<K> {
    pub const NEW: Self = Divider(DomainDivider(PhantomData));
}

impl<K: Field> Divider<K> {
    pub fn quotient(&self) -> Quotient<K> {
        field_quotient
    }
}

impl<K> Deref for Divider<K> {
    type Target = DomainDivider<K>;

    fn deref(&self) -> &DomainDivider<K> {
        &self.0
    }
}

impl<K> DomainDivider<K> {
    pub fn quotient(&self) -> Quotient<K>
    where
        K: Coeff,
    {
        K::checked_div
    }
}

/// A spliced exponent or index.
#[diagnostic::on_unimplemented(
    message = "an exponent or an index must be a machine integer, not `{Self}`",
    label = "expected an integer such as a `u32` or a `usize`"
)]
pub trait Count {
    /// Saturating, since every limit is far lower.
    fn count(&self) -> i128;
}

macro_rules! counts {
    ($($type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Count for $type {
            fn count(&self) -> i128 {
                i128::try_from(*self).unwrap_or(i128::MAX)
            }
        }
    )*};
}

counts!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

#[diagnostic::do_not_recommend]
impl<T: Count> Count for &T {
    fn count(&self) -> i128 {
        T::count(self)
    }
}

pub fn index(value: &impl Count) -> i128 {
    value.count()
}

/// What a name or a splice of a polynomial literal stands for.
pub enum Slot<'a, R: Ring> {
    Plain(Plain),
    /// A splice, and its ring if it knows one and `R` is a run-time ring.
    Operand(&'a dyn Operand<R>, Option<&'a R>),
    /// An ideal that is the whole entry at this position of an `ideal!`.
    Ideal(usize, &'a Ideal<R>),
}

/// A slot that can be read without the type of the ring.
#[derive(Clone, Copy)]
pub enum Plain {
    Variable(usize),
    /// A variable, or else a generator of the field.
    Named(&'static str),
    /// The generator of the field at this position.
    Generator(usize),
    /// It holds the place of a spliced ideal.
    Zero,
    Exponent(i128),
}

impl<'a, R: Ring> Slot<'a, R> {
    pub fn bare(entry: impl Bare) -> Self {
        Slot::Plain(entry.meaning())
    }

    pub fn generator<Name, Whose>(name: &'static str) -> Self
    where
        R: StaticRing<Coeff: HasGenerator<Name, Whose>>,
    {
        Slot::Plain(Plain::Named(name))
    }

    pub fn named<Name, Whose>(name: &'static str) -> Self
    where
        R: HasVar<Name, Whose>,
    {
        Slot::Plain(Plain::Named(name))
    }

    #[track_caller]
    pub fn member<Name, Whose>(base: &str, indices: &[i128]) -> Self
    where
        R: HasVar<Name, Whose>,
    {
        let Some(ring) = R::only_value() else { unreachable!("only a static ring has names") };
        Slot::Plain(member::<R::Coeff>(ring.info(), ring.coeff_ctx(), base, indices))
    }

    #[track_caller]
    pub fn generator_member<Name, Whose>(base: &str, indices: &[i128]) -> Self
    where
        R: StaticRing<Coeff: HasGenerator<Name, Whose>>,
    {
        let name = indexed(base, indices);
        Slot::Plain(Plain::Generator(generator::<R::Coeff>(R::RING.coeff_ctx(), &name).0))
    }

    pub fn operand(value: &'a impl Operand<R>) -> Self {
        Slot::Operand(value, if const { is_dynamic::<R>() } { value.operand_ring() } else { None })
    }

    pub fn exponent(value: &impl Count) -> Self {
        Slot::Plain(Plain::Exponent(value.count()))
    }

    /// A slot that no program reads. It is there for its bound.
    pub fn static_ring() -> Self
    where
        R: StaticRing,
    {
        Slot::Plain(Plain::Exponent(0))
    }
}

fn indexed(base: &str, indices: &[i128]) -> String {
    indices.iter().fold(base.to_owned(), |name, index| format!("{name}[{index}]"))
}

#[track_caller]
fn member<K: Coeff>(info: &RingInfo, ctx: &K::Ctx, base: &str, indices: &[i128]) -> Plain {
    let name = indexed(base, indices);
    match info.position(&name) {
        Some(index) => Plain::Variable(index),
        None => Plain::Generator(generator::<K>(ctx, &name).0),
    }
}

/// What a splice of `coeff!` stands for.
pub enum CoeffSlot<'a, K> {
    Scalar(&'a dyn Scalar<K>),
    /// A generator of the field, by its name and its indices.
    Generator(&'static str, &'a [i128]),
    Exponent(i128),
}

impl<'a, K: Coeff> CoeffSlot<'a, K> {
    pub fn generator<Name, Whose>(name: &'static str) -> Self
    where
        K: HasGenerator<Name, Whose>,
    {
        CoeffSlot::Generator(name, &[])
    }

    pub fn generator_member<Name, Whose>(base: &'static str, indices: &'a [i128]) -> Self
    where
        K: HasGenerator<Name, Whose>,
    {
        CoeffSlot::Generator(base, indices)
    }

    pub fn scalar(value: &'a impl Scalar<K>) -> Self {
        CoeffSlot::Scalar(value)
    }

    pub fn exponent(value: &impl Count) -> Self {
        CoeffSlot::Exponent(value.count())
    }
}

#[track_caller]
pub fn one_poly<R: Ring>(program: &str, slots: &[Slot<'_, R>]) -> Poly<R> {
    let ring = ring_of(slots);
    Poly::in_ring(ring, value(&Literal { ring, slots }, program))
}

#[track_caller]
pub fn poly_array<R: Ring, const N: usize>(program: &str, slots: &[Slot<'_, R>]) -> [Poly<R>; N] {
    match polys(ring_of(slots), program, slots).try_into() {
        Ok(polys) => polys,
        Err(_) => unreachable!("the macro counts the entries"),
    }
}

#[track_caller]
pub fn ideal_of<R: Ring>(program: &str, slots: &[Slot<'_, R>]) -> Ideal<R> {
    let ring = ring_of(slots);
    Ideal::from_parts(ring.clone(), polys(ring, program, slots))
}

#[track_caller]
pub fn poly_rows<R: Ring>(width: usize, program: &str, slots: &[Slot<'_, R>]) -> PolyMatrix<R> {
    let ring = ring_of(slots);
    or_panic(PolyMatrix::from_rows(ring, polys(ring, program, slots).chunks(width)))
}

/// The only ring of the type `R`, or else that of the first splice that has one.
#[track_caller]
fn ring_of<'a, R: Ring>(slots: &[Slot<'a, R>]) -> &'a R {
    match R::only_value() {
        Some(ring) => ring,
        None if const { is_dynamic::<R>() } => spliced_ring(slots),
        None => unreachable!("a static ring is the only one of its type"),
    }
}

#[track_caller]
fn spliced_ring<'a, R: Ring>(slots: &[Slot<'a, R>]) -> &'a R {
    let ring = slots.iter().find_map(|slot| match *slot {
        Slot::Operand(_, ring) => ring,
        Slot::Ideal(_, ideal) => Some(ideal.ring()),
        Slot::Plain(_) => None,
    });
    ring.expect("a literal in a run-time ring needs a spliced polynomial or variable")
}

#[track_caller]
fn polys<R: Ring>(ring: &R, program: &str, slots: &[Slot<'_, R>]) -> Vec<Poly<R>> {
    Poly::from_raws(ring, values(&Literal { ring, slots }, program))
}

struct Literal<'a, R: Ring> {
    ring: &'a R,
    slots: &'a [Slot<'a, R>],
}

/// A [`Literal`] over `K` whose ring's type is erased, so that all rings share its evaluation.
trait AnyLiteral<K: Coeff> {
    fn context(&self) -> Context<'_, K>;

    /// Pushes what each slot stands for.
    #[track_caller]
    fn fill(&self, inputs: &mut Inputs<'_, K>);
}

impl<R: Ring> AnyLiteral<R::Coeff> for Literal<'_, R> {
    fn context(&self) -> Context<'_, R::Coeff> {
        context(self.ring, &Meter::UNLIMITED)
    }

    fn fill(&self, inputs: &mut Inputs<'_, R::Coeff>) {
        let mut slots = self.slots;
        // A pattern, unlike an iterator, is not a function to compile for each ring.
        while let [slot, rest @ ..] = slots {
            match slot {
                Slot::Plain(plain) => inputs.push_plain(self.ring.info(), plain),
                Slot::Operand(operand, _) => inputs.push_operand(operand.operand_in(self.ring)),
                Slot::Ideal(..) => inputs.push_plain(self.ring.info(), &Plain::Zero),
            }
            slots = rest;
        }
    }
}

#[track_caller]
fn values<K: Coeff>(literal: &dyn AnyLiteral<K>, program: &str) -> Vec<Raw<K>> {
    let cx = literal.context();
    let mut inputs = Inputs { cx, steps: Vec::new(), values: Vec::new(), is_text: true };
    literal.fill(&mut inputs);
    or_panic(run(cx, program, &inputs.steps, &inputs.values, inputs.is_text))
}

#[inline(never)]
#[track_caller]
fn value<K: Coeff>(literal: &dyn AnyLiteral<K>, program: &str) -> Raw<K> {
    values(literal, program).swap_remove(0)
}

/// The slots of a polynomial literal, without the type of their ring.
struct Inputs<'a, K: Coeff> {
    cx: Context<'a, K>,
    /// The step that each slot stands for.
    steps: Vec<Step>,
    values: Vec<Raw<K>>,
    /// Whether no polynomial and no positive exponent is spliced in.
    is_text: bool,
}

impl<K: Coeff> Inputs<'_, K> {
    #[track_caller]
    fn push_plain(&mut self, info: &RingInfo, plain: &Plain) {
        match *plain {
            Plain::Variable(index) => self.steps.push(Step::Variable(index)),
            Plain::Named(name) => match info.position(name) {
                Some(index) => self.steps.push(Step::Variable(index)),
                None => self.push_constant(generator::<K>(self.cx.ctx, name).1),
            },
            Plain::Generator(index) => {
                self.push_constant(K::generators(self.cx.ctx).swap_remove(index).1)
            }
            Plain::Zero => self.push_value(Raw::zero()),
            Plain::Exponent(exponent) => {
                self.is_text &= exponent <= 0;
                self.steps.push(power(exponent));
            }
        }
    }

    #[track_caller]
    fn push_operand(&mut self, operand: Result<Cow<'_, Raw<K>>>) {
        self.is_text = false;
        self.push_value(or_panic(operand).into_owned());
    }

    fn push_constant(&mut self, coeff: K) {
        self.push_value(Raw::constant(self.cx.layout, coeff));
    }

    fn push_value(&mut self, value: Raw<K>) {
        self.steps.push(Step::Slot(self.values.len()));
        self.values.push(value);
    }
}

#[track_caller]
pub fn one_coeff<K: Coeff<Ctx = ()>>(
    quotient: Quotient<K>,
    program: &str,
    slots: &[CoeffSlot<'_, K>],
) -> K {
    coeffs(quotient, program, slots).swap_remove(0)
}

#[track_caller]
pub fn coeff_rows<K: Coeff<Ctx = ()>>(
    width: usize,
    quotient: Quotient<K>,
    program: &str,
    slots: &[CoeffSlot<'_, K>],
) -> Matrix<K> {
    Matrix::new(
        &(),
        coeffs(quotient, program, slots).chunks(width).map(<[K]>::to_vec).gather(),
        width,
    )
}

#[track_caller]
fn coeffs<K: Coeff<Ctx = ()>>(
    quotient: Quotient<K>,
    program: &str,
    slots: &[CoeffSlot<'_, K>],
) -> Vec<K> {
    let meter = Meter::UNLIMITED;
    let cx = Context { quotient, ..Context::scalar(&(), &meter) };
    let mut steps = Vec::new();
    let mut values = Vec::new();
    for slot in slots {
        let value = match slot {
            CoeffSlot::Exponent(exponent) => {
                steps.push(power(*exponent));
                continue;
            }
            CoeffSlot::Scalar(scalar) => or_panic(scalar.scalar_in(&())),
            CoeffSlot::Generator(base, indices) => generator(&(), &indexed(base, indices)).1,
        };
        steps.push(Step::Slot(values.len()));
        values.push(Raw::constant(cx.layout, value));
    }
    let mut coeffs = Vec::new();
    let is_text = slots.iter().all(|slot| matches!(slot, CoeffSlot::Generator(..)));
    for mut constant in or_panic(run(cx, program, &steps, &values, is_text)) {
        coeffs.push(constant.coeffs.pop().unwrap_or_else(|| cx.integer(0)));
    }
    coeffs
}

/// The position and the value of the field's generator of this name.
#[track_caller]
fn generator<K: Coeff>(ctx: &K::Ctx, name: &str) -> (usize, K) {
    let mut all = K::generators(ctx).into_iter().enumerate();
    let found = all.find_map(|(index, (own, value))| (own == name).then_some((index, value)));
    or_panic(found.ok_or_else(|| Error::UnknownVariable(name.into())))
}

#[track_caller]
fn power(exponent: i128) -> Step {
    assert!(exponent >= 0, "a polynomial has no negative exponents, found {exponent}");
    let exponent = u32::try_from(exponent).ok().filter(|&exponent| exponent <= MAX_EXPONENT);
    Step::Power(or_panic(exponent.ok_or(Error::ExponentOverflow)))
}

/// A literal with splices is arithmetic like any other, and only one without is limited as a text is.
fn run<K: Coeff>(
    cx: Context<'_, K>,
    program: &str,
    slots: &[Step],
    values: &[Raw<K>],
    is_text: bool,
) -> Result<Vec<Raw<K>>> {
    let limit = is_text.then(|| Step::Limit(Meter::current().expansion()));
    raw::run(cx, &decode(limit, program, slots), values).map_err(|(_, error)| error)
}

fn decode(limit: Option<Step>, program: &str, slots: &[Step]) -> Vec<Step> {
    let step = |word: &str| {
        Some(match word.split_at(1) {
            ("$", slot) => slots[slot.parse::<usize>().ok()?].clone(),
            ("+", count) => Step::Sum(count.parse().ok()?),
            ("^", exponent) => Step::Power(exponent.parse().ok()?),
            ("-", _) => Step::Negate,
            ("*", _) => Step::Multiply,
            ("/", _) => Step::Divide,
            _ => Step::Integer(word.parse().ok()?),
        })
    };
    let steps: Option<_> =
        limit.map(Some).into_iter().chain(program.split_ascii_whitespace().map(step)).gather();
    steps.expect("the macro writes a well-formed program")
}
