//! One job, done by this library and by FLINT.

use std::error::Error;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use poly_core::prelude::*;

pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// Each argument is a product, which is formed before the clock starts.
pub struct Job<K: Coeff> {
    pub operation: &'static str,
    pub field: String,
    pub arguments: Vec<Vec<Poly<DynRing<K>>>>,
}

impl<K: GcdDomain> Job<K> {
    pub fn ring(&self) -> &DynRing<K> {
        self.arguments[0][0].ring()
    }

    /// The seconds and the results. A factor comes as often as it divides.
    pub fn ours(&self) -> Outcome<(f64, Vec<Poly<DynRing<K>>>)> {
        let polys = self.arguments.iter().map(|factors| self.ring().product(factors));
        let (polys, x) = (polys.collect::<Result<Vec<_>, _>>()?, &self.ring().vars()[0]);
        let start = Instant::now();
        let results = match self.operation {
            "mul" => vec![&polys[0] * &polys[1]],
            "div" => vec![polys[0].exact_div(&polys[1])?],
            "gcd" => vec![polys[0].gcd(&polys[1])?],
            "resultant" => vec![polys[0].resultant(&polys[1], x)?],
            "discriminant" => vec![polys[0].discriminant(x)?],
            _ => polys[0]
                .factor()?
                .factors
                .into_iter()
                .flat_map(|(f, e)| vec![f; e as usize])
                .collect(),
        };
        Ok((start.elapsed().as_secs_f64(), results))
    }
}

pub struct Flint(Child, BufReader<ChildStdout>);

impl Flint {
    pub fn start() -> Outcome<Flint> {
        let mut command = Command::new("python3");
        command
            .args(["-c", include_str!("flint_peer.py")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut child = command.spawn()?;
        let answers = BufReader::new(child.stdout.take().ok_or("no pipe")?);
        Ok(Flint(child, answers))
    }

    /// The seconds, and each result in the form `size` or `text`.
    pub fn ask<K: GcdDomain>(&mut self, job: &Job<K>, form: &str) -> Outcome<(f64, Vec<String>)> {
        let joined = |factors: &Vec<Poly<_>>| {
            factors.iter().map(Poly::to_string).collect::<Vec<_>>().join(";")
        };
        let arguments = job.arguments.iter().map(joined).collect::<Vec<_>>().join("\t");
        let pipe = self.0.stdin.as_mut().ok_or("no pipe")?;
        writeln!(
            pipe,
            "{}\t{}\t{}\t{form}\t{arguments}",
            job.operation,
            job.field,
            job.ring().arity()
        )?;
        let mut line = String::new();
        self.1.read_line(&mut line)?;
        let mut fields = line.trim_end().split('\t');
        let seconds = fields.next().and_then(|text| text.parse().ok());
        Ok((
            seconds.ok_or("no answer: `python3` needs python-flint")?,
            fields.map(String::from).collect(),
        ))
    }
}
