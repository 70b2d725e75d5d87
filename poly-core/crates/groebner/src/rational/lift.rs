//! The multi-modular loop: learn at one prime, replay at many, and check at one more.

use std::sync::Arc;

use kernel::arithmetic::Arithmetic;
use kernel::budget::{Meter, progress};
use kernel::coeff::{Parts, QQ};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lifting::{self, Image, Rationals, State};
use kernel::raw::Raw;

use super::executor::{Executor, Images};
use super::task::Task;

/// The monomials of a basis, and the entries of their coefficients.
pub type Lifted = (Arc<[Raw<()>]>, Vec<Vec<QQ>>);

/// The basis over the rationals. Modulo a prime that took no part in the lift, it is the reduced basis.
pub fn lift(task: &dyn Task, executor: &mut Executor<'_>, meter: &Meter) -> Result<Vec<Raw<QQ>>> {
    let (monomials, rows) = lift_rows(task, executor, meter)?;
    let assemble = |(monomials, coeffs): (&Raw<()>, Vec<QQ>)| {
        monomials.with_coeffs(coeffs, |coeff| (!coeff.is_zero()).then_some(coeff))
    };
    Ok(monomials.iter().zip(rows).map(assemble).gather())
}

pub fn lift_rows(task: &dyn Task, executor: &mut Executor<'_>, meter: &Meter) -> Result<Lifted> {
    loop {
        if let Some(lifted) = attempt(task, executor, meter)? {
            return Ok(lifted);
        }
    }
}

/// `None` if the first prime or the checking prime proves unlucky.
fn attempt(task: &dyn Task, executor: &mut Executor<'_>, meter: &Meter) -> Result<Option<Lifted>> {
    let Some((mut images, first)) = Images::start(task, executor, meter)? else { return Ok(None) };
    let early = if images.is_checked_elsewhere() { None } else { Some(images.check()?) };
    if let Some(None) = early {
        return Ok(None);
    }
    let reconstructors = images.reconstructors();
    let mut more = |state: &State<QQ>| {
        // The count grows by an eighth, so that few primes are wasted and few lifts fail.
        let count = (state.primes() / 16 + 1) * 2;
        meter.report(progress::primes_wanted(count));
        let batch = images.next(count)?;
        let used = state.primes() + batch.iter().flatten().count();
        let (lifted, total) = state.progress();
        meter.report(progress::primes(used, lifted, total));
        Ok(batch)
    };
    let mut rationals = Rationals::default();
    rationals.helpers = Some(&reconstructors);
    let Some(rows) = lifting::lift(&mut rationals, first, &mut more, meter)? else {
        return Ok(None);
    };
    let Some(check) = early.map_or_else(|| images.check(), Ok)? else { return Ok(None) };
    let monomials = images.monomials();
    drop((images, reconstructors));
    Ok(agrees(&rows, &check, meter)?.then_some((monomials, rows)))
}

fn agrees(rows: &[Vec<QQ>], image: &Image, meter: &Meter) -> Result<bool> {
    let field = &image.field;
    let is_image = |(coeff, residue): (&QQ, &u32)| {
        let (top, bottom) = &*coeff.parts();
        field.mul(residue, &field.residue(bottom.as_ibig())) == field.residue(top)
    };
    // A small basis is not worth a thread.
    let size =
        if rows.iter().map(Vec::len).sum::<usize>() < 1 << 12 { rows.len().max(1) } else { 1 };
    let outcomes =
        meter.map(rows.chunks(size).zip(image.rows.chunks(size)), |(rows, images)| {
            Ok(rows.iter().zip(images).all(|(row, image)| row.iter().zip(image).all(is_image)))
        })?;
    Ok(!outcomes.contains(&false))
}
