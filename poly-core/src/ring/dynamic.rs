//! Rings made at run time.

use std::fmt;
use std::sync::Arc;

use kernel::coeff::{Coeff, Field, field_quotient};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;
use kernel::raw::Quotient;

use super::{Dyn, HasArity, Ring, RingInfo, Univariate};

/// A ring whose variables, order and perhaps field are known only at run time. Clones are cheap.
///
/// Two such rings are equal when their fields, names and orders are. What a static ring refuses at
/// compile time is here an [`Error`](crate::Error), or a panic from an operator.
///
/// ```
/// use poly_core::prelude::*;
///
/// let ring = DynRing::<DynGF>::new(Prime::new(7)?, ["s", "t"], Order::Lex)?;
/// assert_eq!(ring.parse("(s + t)^7")?.to_string(), "s^7 + t^7");
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct DynRing<K: Coeff>(Arc<Parts<K>>);

/// Every term stores an exponent for each.
const MAX_VARIABLES: usize = 1 << 16;

struct Parts<K: Coeff> {
    info: RingInfo,
    ctx: K::Ctx,
    quotient: Quotient<K>,
}

impl<K: Coeff> DynRing<K> {
    /// The ring in these variables, greatest first. `ctx` picks a run-time field, as a
    /// [`Prime`](crate::Prime) does for [`DynGF`](crate::DynGF). It is `()` for a static one.
    ///
    /// # Errors
    /// [`Error::InvalidVariable`] if a name repeats, is a generator of the field or is not like `x`, `y_2` or
    /// `a[1][2]`, [`Error::InvalidOrder`] if the order does not fit, and [`Error::Unsupported`] past 65,536
    /// names.
    pub fn new(
        ctx: K::Ctx,
        names: impl IntoIterator<Item = impl AsRef<str>>,
        order: Order,
    ) -> Result<Self> {
        let names: Vec<_> =
            names.into_iter().take(MAX_VARIABLES + 1).map(|name| name.as_ref().to_owned()).gather();
        if names.len() > MAX_VARIABLES {
            return Err(Error::Unsupported(format!(
                "a ring with more than {MAX_VARIABLES} variables"
            )));
        }
        let info = RingInfo::new(names, order)?;
        if let Some((name, _)) =
            K::generators(&ctx).iter().find(|generator| info.index_of(&generator.0).is_ok())
        {
            return Err(Error::InvalidVariable(format!("`{name}` is a generator of the field")));
        }
        Ok(DynRing(Arc::new(Parts { info, ctx, quotient: K::checked_div })))
    }

    /// The ring with the same coefficients and variables under another order.
    ///
    /// # Errors
    /// [`Error::InvalidOrder`] if the order does not fit the variables.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        Ok(DynRing::over(self, self.info().with_order(order)?))
    }

    /// The run-time form of any ring.
    pub fn of(ring: &impl Ring<Coeff = K>) -> Self {
        let info = ring.info().with_order(ring.order().clone());
        DynRing::over(ring, info.expect("a ring's own order fits it"))
    }

    /// The same ring, dividing by [`Field::inv`].
    pub(crate) fn in_field(mut self) -> Self
    where
        K: Field,
    {
        Arc::get_mut(&mut self.0).expect("the ring is new").quotient = field_quotient;
        self
    }

    /// A ring with the coefficients of `ring`, in `stem` followed by each suffix. Underscores after the
    /// stem keep the names apart from those of that ring and its field.
    pub(crate) fn fresh(
        ring: &impl Ring<Coeff = K>,
        stem: &str,
        suffixes: &[String],
        order: Order,
    ) -> Result<Self> {
        let generators = K::generators(ring.coeff_ctx());
        let is_taken = |name: &String| {
            ring.info().index_of(name).is_ok()
                || generators.iter().any(|generator| generator.0 == *name)
        };
        let names = |underscores| {
            suffixes
                .iter()
                .map(|suffix| format!("{stem}{}{suffix}", "_".repeat(underscores)))
                .gather::<Vec<_>>()
        };
        let names = (0..)
            .map(names)
            .find(|names| !names.iter().any(is_taken))
            .expect("only finitely many names are taken");
        Ok(DynRing::over(ring, RingInfo::new(names, order)?))
    }

    /// The same with the suffixes 1 to `count`.
    pub(crate) fn numbered(
        ring: &impl Ring<Coeff = K>,
        stem: &str,
        count: usize,
        order: Order,
    ) -> Result<Self> {
        DynRing::fresh(ring, stem, &(1..=count).map(|i| i.to_string()).gather::<Vec<_>>(), order)
    }

    /// A ring with the coefficients of `ring`.
    pub(crate) fn over(ring: &impl Ring<Coeff = K>, info: RingInfo) -> Self {
        DynRing(Arc::new(Parts { info, ctx: ring.coeff_ctx().clone(), quotient: ring.quotient() }))
    }
}

impl<K: Coeff> Ring for DynRing<K> {
    type Coeff = K;
    type Arity = Dyn;
    type Order = Dyn;

    fn info(&self) -> &RingInfo {
        &self.0.info
    }

    fn quotient(&self) -> Quotient<K> {
        self.0.quotient
    }

    fn only_value() -> Option<&'static Self> {
        None
    }

    fn coeff_ctx(&self) -> &K::Ctx {
        &self.0.ctx
    }
}

impl<K: Coeff, const N: usize> HasArity<N> for DynRing<K> {
    const DECLARED: () = ();
}

impl<K: Coeff> Univariate for DynRing<K> {
    const DECLARED: () = ();
}

impl<K: Coeff> PartialEq for DynRing<K> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.0.ctx == other.0.ctx
                && self.order() == other.order()
                && self.info().names() == other.info().names()
    }
}

impl<K: Coeff> Eq for DynRing<K> {}

impl<K: Coeff> fmt::Debug for DynRing<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynRing")
            .field("characteristic", &self.characteristic())
            .field("vars", &self.info().names())
            .field("order", self.order())
            .finish()
    }
}
