//! A directory with a file for each finished prime. `docs/cluster.md` describes the format.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use kernel::coeff::Prime;
use kernel::error;
use kernel::error::{Error, Result};

use super::shape::Coefficients;
use crate::bytes::{Reader, Writer, digest};

const MAGIC: &[u8] = b"poly-core checkpoint\n";
const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint {
    directory: PathBuf,
    /// The digest of the ideal that was given the option. Those derived from it share the directory.
    problem: Option<u128>,
    ending: &'static str,
}

fn failure(path: &Path, cause: impl ToString) -> Error {
    error::checkpoint(path.into(), cause.to_string())
}

impl Checkpoint {
    pub fn new(directory: PathBuf) -> Self {
        Checkpoint { directory, problem: None, ending: "prime" }
    }

    /// The same directory for an ideal over a number field. Its files have an ending of their own, and
    /// may lie among those of any other ideal.
    pub fn for_number_field(&self) -> Result<Checkpoint> {
        fs::create_dir_all(&self.directory).map_err(|error| failure(&self.directory, error))?;
        Ok(Checkpoint { ending: "places", ..self.clone() })
    }

    pub fn bind(&mut self, description: impl FnOnce() -> String) {
        self.problem.get_or_insert_with(|| digest(description().as_bytes()));
    }

    fn prefix(&self) -> String {
        format!("{:032x}-", self.problem.unwrap_or(0))
    }

    /// The names tell whose files they are, so no damage to their contents can hide that.
    pub fn open(&self) -> Result<()> {
        let failed = |error| failure(&self.directory, error);
        fs::create_dir_all(&self.directory).map_err(failed)?;
        for entry in fs::read_dir(&self.directory).map_err(failed)? {
            let name = entry.map_err(failed)?.file_name();
            let name = name.to_string_lossy();
            if name.ends_with(".prime") && !name.starts_with(&self.prefix()) {
                return Err(failure(&self.directory, "it holds the primes of another problem"));
            }
        }
        Ok(())
    }

    /// The files of the lift with this digest.
    pub fn store(&self, lift: u128) -> Store {
        Store {
            directory: self.directory.clone(),
            prefix: format!("{}{lift:032x}-", self.prefix()),
            ending: self.ending,
        }
    }
}

/// What one prime gave.
pub struct Entry {
    /// `None` if the prime is unlucky.
    pub image: Option<Coefficients>,
    pub course: Course,
}

/// What a lift's first prime adds to its image, as bytes. Either may be empty.
#[derive(Default)]
pub struct Course {
    pub monomials: Vec<u8>,
    pub trace: Vec<u8>,
}

#[derive(Clone)]
pub struct Store {
    directory: PathBuf,
    prefix: String,
    ending: &'static str,
}

impl Store {
    fn name(&self, prime: Prime) -> String {
        format!("{}{}.{}", self.prefix, prime.get(), self.ending)
    }

    /// `None` if the file is missing or torn.
    pub fn load(&self, prime: Prime) -> Result<Option<Entry>> {
        let name = self.name(prime);
        let path = self.directory.join(self.name(prime));
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            bytes => bytes.map_err(|error| failure(&path, error))?,
        };
        let whole = bytes
            .split_last_chunk()
            .filter(|(body, sum)| digest(body) == u128::from_le_bytes(**sum));
        let Some(mut reader) = whole.and_then(|(body, _)| body.strip_prefix(MAGIC)).map(Reader)
        else {
            return Ok(None);
        };
        if let Some(version) = reader.number::<u32>().filter(|&version| version != VERSION) {
            return Err(failure(
                &path,
                format!("it has format version {version}, and this release reads {VERSION}"),
            ));
        }
        let mut entry = || {
            let monomials = (reader.bytes()? == name.as_bytes()).then(|| reader.bytes())??.to_vec();
            let image = if reader.0.is_empty() {
                None
            } else {
                Some(Coefficients::read(&mut reader, prime)?)
            };
            Some(Entry { image, course: Course { monomials, trace: reader.0.to_vec() } })
        };
        Ok(entry())
    }

    pub fn save(&self, prime: Prime, image: Option<&Coefficients>, course: &Course) -> Result<()> {
        let name = self.name(prime);
        let mut writer = Writer(MAGIC.into());
        writer.number(VERSION.into()).bytes(name.as_bytes()).bytes(&course.monomials);
        if let Some(image) = image {
            Coefficients::write(&mut writer, image).0.extend(&course.trace);
        }
        writer.0.extend(digest(&writer.0).to_le_bytes());
        let path = self.directory.join(name);
        let partial = path.with_extension("partial");
        let write = || {
            let mut file = fs::File::create(&partial)?;
            file.write_all(&writer.0)?;
            file.sync_all()?;
            fs::rename(&partial, &path)
        };
        write().map_err(|error| {
            // The write's own error is the one to report.
            let _ = fs::remove_file(&partial);
            failure(&path, error)
        })
    }
}
