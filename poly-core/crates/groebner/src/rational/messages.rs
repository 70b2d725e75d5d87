//! What rank 0 and the other ranks say to each other about a lift.
//!
//! Rank 0 sends the task. Each other rank learns it, and from then on asks for work until the lift is
//! over. It gets primes and returns their images, or gets residues and returns fractions. A message is
//! its kind, the number of the lift, and the rest.

use std::sync::Arc;

use kernel::arithmetic::Small;
use kernel::coeff::Prime;
use kernel::error;
use kernel::error::Error;
use kernel::gather::Gather;
use kernel::lifting::{Estimate, Piece};

use super::queue::Parcel;
use crate::bytes::{Reader, Writer};

pub const TASK: u8 = 0;
pub const PRIMES: u8 = 1;
pub const OVER: u8 = 2;
pub const QUIT: u8 = 3;
pub const READY: u8 = 4;
pub const IMAGE: u8 = 5;
pub const FAILED: u8 = 6;
pub const RESIDUES: u8 = 7;
pub const FRACTIONS: u8 = 8;

pub fn message(kind: u8, lift: u64, rest: impl FnOnce(&mut Writer) -> &mut Writer) -> Vec<u8> {
    let mut writer = Writer(vec![kind]);
    rest(writer.number(lift.into()));
    writer.0
}

pub fn read_prime(reader: &mut Reader<'_>) -> Option<Prime> {
    Prime::new(reader.number()?).ok()
}

/// A budget's errors stay themselves on every rank, and others arrive as text.
pub fn write_error<'a>(writer: &'a mut Writer, rank: usize, error: &Error) -> &'a mut Writer {
    match error {
        Error::Timeout => writer.count(0),
        Error::Cancelled => writer.count(1),
        Error::MemoryLimit { limit, .. } => writer.count(2).count(*limit),
        Error::Rank { rank, cause, .. } => writer.count(3).count(*rank).bytes(cause.as_bytes()),
        other => writer.count(3).count(rank).bytes(other.to_string().as_bytes()),
    }
}

pub fn read_error(reader: &mut Reader<'_>) -> Option<Error> {
    Some(match reader.number::<u8>()? {
        0 => Error::Timeout,
        1 => Error::Cancelled,
        2 => error::memory_limit(reader.number()?),
        _ => error::rank(reader.number()?, String::from_utf8_lossy(reader.bytes()?).into()),
    })
}

pub fn garbled(rank: usize) -> Error {
    error::rank(rank, "a message is malformed; all ranks must run one release".into())
}

pub fn panicked(rank: usize) -> Error {
    error::rank(rank, "it panicked".into())
}

pub fn write_primes<'a>(writer: &'a mut Writer, primes: &[Prime]) -> &'a mut Writer {
    writer.list(primes, |writer, prime| _ = writer.number(prime.get().into()))
}

pub fn write_parcel<'a>(writer: &'a mut Writer, parcel: &Parcel) -> &'a mut Writer {
    write_primes(writer.count(parcel.number), &parcel.primes).list(
        &parcel.pieces,
        |writer, piece| {
            writer.count(piece.estimate.primes).integer(piece.estimate.denominator.as_ibig());
            piece.residues.iter().for_each(|row| _ = writer.words(&row[piece.entries.clone()]));
        },
    )
}

/// The number of a parcel, its fields and its pieces.
pub fn read_parcel(reader: &mut Reader<'_>) -> Option<(usize, Vec<Small>, Vec<Piece>)> {
    let number = reader.number()?;
    let fields = reader.list(|reader| Small::new(read_prime(reader)?))?;
    let pieces = reader.list(|reader| {
        let estimate =
            Estimate { primes: reader.number()?, denominator: reader.integer()?.try_into().ok()? };
        let rows =
            fields.iter().map(|field| reader.words(field.modulus())).gather::<Option<Vec<_>>>()?;
        Some(Piece { entries: 0..rows.first()?.len(), residues: Arc::new(rows), estimate })
    })?;
    Some((number, fields, pieces))
}
