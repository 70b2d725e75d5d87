//! The monomials that all images of a lift share.

use std::sync::Arc;

use kernel::coeff::Prime;
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::raw::Raw;

use super::task::{Image, Task};
use crate::bytes::{Reader, Writer, digest};

/// An image with a digest in place of its monomials, which nearly all primes share.
pub struct Coefficients {
    pub shape: u128,
    pub coeffs: Vec<Vec<u32>>,
}

impl Coefficients {
    pub fn write<'a>(writer: &'a mut Writer, image: &Coefficients) -> &'a mut Writer {
        writer.number(image.shape).rows(&image.coeffs)
    }

    pub fn read(reader: &mut Reader<'_>, prime: Prime) -> Option<Coefficients> {
        let shape = reader.number()?;
        Some(Coefficients { shape, coeffs: reader.list(|reader| reader.words(prime.get()))? })
    }
}

/// The monomials of the first image, with their digest.
pub struct Shape<'a> {
    task: &'a dyn Task,
    pub monomials: Arc<[Raw<()>]>,
    digest: u128,
}

impl<'a> Shape<'a> {
    /// For images that stay in this process, and need no digest.
    pub fn private(task: &'a dyn Task, monomials: Arc<[Raw<()>]>) -> Self {
        Shape { task, monomials, digest: 0 }
    }

    /// The shape, and its bytes.
    pub fn shared(task: &'a dyn Task, monomials: Arc<[Raw<()>]>) -> (Self, Vec<u8>) {
        let mut writer = Writer::default();
        writer.polys(task.layout(), &monomials, |_, ()| ());
        (Shape { task, monomials, digest: digest(&writer.0) }, writer.0)
    }

    pub fn read(task: &'a dyn Task, bytes: &[u8]) -> Option<Self> {
        let monomials = Reader(bytes).polys(task.layout(), |_| Some(()))?.into();
        Some(Shape { task, monomials, digest: digest(bytes) })
    }

    /// `None` if the image has other leads, or terms that these monomials lack.
    pub fn coefficients(&self, image: Image) -> Option<Coefficients> {
        let (layout, width) = (self.task.layout(), self.task.width());
        let coeffs = match Arc::ptr_eq(&self.monomials, &image.monomials) {
            true => image.coeffs,
            false => rows_on(layout, &image.monomials, image.coeffs, &self.monomials, width)?,
        };
        Some(Coefficients { shape: self.digest, coeffs })
    }

    pub fn rows(&self, stored: Coefficients) -> Option<Vec<Vec<u32>>> {
        let lengths = self.monomials.iter().map(|f| f.len() * self.task.width());
        let fits = stored.shape == self.digest && stored.coeffs.iter().map(Vec::len).eq(lengths);
        fits.then_some(stored.coeffs)
    }
}

/// Moves rows from their `own` monomials to others, if those have the same leads and all that occur. A
/// coefficient takes `width` entries.
pub fn rows_on(
    layout: &Layout,
    own: &[Raw<()>],
    rows: Vec<Vec<u32>>,
    monomials: &[Raw<()>],
    width: usize,
) -> Option<Vec<Vec<u32>>> {
    let moved = |((own, other), row): ((&Raw<()>, &Raw<()>), Vec<u32>)| {
        let packing = layout.packing(own.level.max(other.level));
        let (from, to) =
            (own.words_in(layout, packing).ok()?, other.words_in(layout, packing).ok()?);
        if from == to {
            return Some(row);
        }
        let (from, to) = (from.chunks_exact(packing.words()), to.chunks_exact(packing.words()));
        from.clone().next().eq(&to.clone().next()).then_some(())?;
        let mut moved = vec![0; other.len() * width];
        let mut places = to.zip(moved.chunks_exact_mut(width));
        for (monomial, coeff) in from.zip(row.chunks_exact(width)) {
            if coeff.iter().any(|&c| c != 0) {
                places.find(|place| place.0 == monomial)?.1.copy_from_slice(coeff);
            }
        }
        Some(moved)
    };
    (own.len() == monomials.len())
        .then(|| own.iter().zip(monomials).zip(rows).map(moved).gather())?
}
