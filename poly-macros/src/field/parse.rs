//! The declaration `pub K = GF(3)[w]/(w^2 + 1)(t)`: a field, and steps up from it.

use num_bigint::{BigInt, BigUint};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Ident, LitInt, Path, Token, bracketed, parenthesized, token};

use super::modulus::Polynomials;
use super::number::prime_power;
use crate::literal::{self, Expr};
use crate::ring::{Entry, MAX_VARIABLES, entry};
use crate::{name, refuse};

/// The highest order of a root of unity in `Cyclotomic(..)`.
const MAX_CYCLOTOMIC_ORDER: u32 = 1 << 16;

/// The field at the bottom of a tower.
pub enum Base {
    Prime(BigUint),
    Rationals,
    /// A field that is declared elsewhere.
    Type(Path),
}

/// One extension in a tower, with the names of its generators.
pub enum Step {
    /// The extension of this degree of a prime field, whose modulus the library chooses.
    Finite(u32, Ident),
    /// The rationals with a primitive root of unity of this order.
    Cyclotomic(u32, Ident),
    /// A simple algebraic extension, with the text of its modulus.
    Modulus(Ident, String),
    /// The rational functions in these parameters.
    Parameters(Vec<Entry>),
}

/// A field as a tower of extensions.
pub struct Tower {
    pub base: Base,
    pub steps: Vec<Step>,
}

impl Tower {
    /// The generators of all steps and their families, from the bottom up.
    pub fn generators(&self) -> Vec<Entry> {
        let mut generators = Vec::new();
        for step in &self.steps {
            match step {
                Step::Finite(_, name) | Step::Cyclotomic(_, name) | Step::Modulus(name, _) => {
                    generators.push(Entry { name: name.clone(), ranges: Vec::new() });
                }
                Step::Parameters(entries) => generators.extend_from_slice(entries),
            }
        }
        generators
    }

    /// Adds the step before it is checked, so that a refused field still has its generators.
    fn push(&mut self, step: Step) -> syn::Result<()> {
        self.steps.push(step);
        let names: Vec<Ident> = self.generators().into_iter().map(|entry| entry.name).collect();
        for (i, ident) in names.iter().enumerate() {
            name::check(ident)?;
            if names[..i].contains(ident) {
                let error =
                    refuse(ident.span(), format!("`{ident}` is already a generator of this field"));
                self.steps.pop();
                return error;
            }
        }
        Ok(())
    }

    /// Reads from the `=` on.
    pub fn read(&mut self, input: ParseStream) -> syn::Result<()> {
        input.parse::<Token![=]>()?;
        let path: Path = input.parse()?;
        match path.to_token_stream().to_string().as_str() {
            "GF" => self.finite(input)?,
            "Cyclotomic" => {
                let inside;
                parenthesized!(inside in input);
                let order: LitInt = inside.parse()?;
                let n = order.base10_parse();
                let name = generator(&inside, "zeta")?;
                self.push(Step::Cyclotomic(*n.as_ref().unwrap_or(&1), name))?;
                if !n.is_ok_and(|n| (1..=MAX_CYCLOTOMIC_ORDER).contains(&n)) {
                    let why = format!("the order must be from 1 to {MAX_CYCLOTOMIC_ORDER}");
                    return refuse(order.span(), why);
                }
            }
            "QQ" => {}
            other
                if ["ZZ", "DynGF", "BigGF"].contains(&other) || name::is_machine_number(other) =>
            {
                return Err(syn::Error::new_spanned(
                    path,
                    format!("`{other}` is not a static field: use `QQ` or `GF(p)`"),
                ));
            }
            _ => self.base = Base::Type(path),
        }
        // Only a prime field may be declared with no step above it.
        while !input.is_empty() || self.steps.is_empty() && !matches!(self.base, Base::Prime(_)) {
            if input.peek(token::Bracket) {
                self.quotient(input)?;
            } else if input.peek(token::Paren) {
                let inside;
                let span = parenthesized!(inside in input).span.join();
                let entries: Vec<_> =
                    inside.parse_terminated(entry, Token![,])?.into_iter().collect();
                if entries.is_empty() {
                    return refuse(span, "expected parameters, as in `QQ(a, b)`");
                }
                if entries.iter().any(|entry| entry.count() > MAX_VARIABLES) {
                    let why = format!(
                        "a family has at most {MAX_VARIABLES} members: use `FunctionField::new` for more"
                    );
                    return refuse(span, why);
                }
                self.push(Step::Parameters(entries))?;
            } else {
                return Err(input.error(
                    "expected an extension as in `QQ[i]/(i^2 + 1)`, or parameters as in `QQ(a, b)`",
                ));
            }
        }
        Ok(())
    }

    /// Reads the size of a finite field and the name of its generator, as in `(3^2, w)`.
    fn finite(&mut self, input: ParseStream) -> syn::Result<()> {
        let inside;
        parenthesized!(inside in input);
        let mut tokens = TokenStream::new();
        let span = inside.span();
        while !inside.is_empty() && !inside.peek(Token![,]) {
            tokens.extend([inside.parse::<TokenTree>()?]);
        }
        let is_named = !inside.is_empty();
        let name = generator(&inside, "a")?;
        let expr = literal::expression(tokens, span)?;
        let value = Polynomials(None).value(&expr).filter(|_| names(&expr).is_empty());
        let size = match value.as_deref() {
            Some([size]) if size.is_integer() => size.numer().to_biguint(),
            _ => None,
        };
        let found = size.as_ref().and_then(prime_power);
        // If the size is refused, GF(4) stands in for the field so that a named generator exists.
        if let Some((p, k)) = found.clone().or(is_named.then(|| (2_u8.into(), 2))) {
            self.base = Base::Prime(p);
            if k > 1 || is_named {
                self.push(Step::Finite(k, name))?;
            }
        }
        match (found, size) {
            (Some(_), _) => Ok(()),
            (None, Some(size)) => refuse(span, format!("{size} is not a prime or a power of one")),
            (None, None) => refuse(
                span,
                "expected a size below 2^8191, as in `GF(9)`, `GF(3^2, w)` or `GF(2^255 - 19)`",
            ),
        }
    }

    /// Reads an algebraic step, such as `[i]/(i^2 + 1)`.
    fn quotient(&mut self, input: ParseStream) -> syn::Result<()> {
        let list;
        bracketed!(list in input);
        let name: Ident = list.parse()?;
        if !list.is_empty() {
            return refuse(
                list.span(),
                "a step has one generator: write `QQ[a]/(..)[b]/(..)` for two",
            );
        }
        self.push(Step::Modulus(name.clone(), String::new()))?;
        if input.parse::<Option<Token![/]>>()?.is_none() || !input.peek(token::Paren) {
            return Err(
                input.error(format!("expected the modulus, as in `[{name}]/({name}^2 + 1)`"))
            );
        }
        let inside;
        let span = parenthesized!(inside in input).span.join();
        let tokens: TokenStream = inside.parse()?;
        let expr = literal::expression(tokens, span)?;
        let text = text(&expr).ok_or_else(|| {
            syn::Error::new(span, "a modulus takes no Rust values: use `Extension::new`")
        })?;
        *self.steps.last_mut().expect("it was just pushed") = Step::Modulus(name, text);
        // Only rustc knows the generators of a field that is declared elsewhere.
        let p = match &self.base {
            Base::Prime(p) => Some(BigInt::from(p.clone())),
            Base::Rationals => None,
            Base::Type(_) => return Ok(()),
        };
        let known: Vec<String> = self.generators().iter().flat_map(Entry::texts).collect();
        let is_known = |name| spelled(name).is_some_and(|text| known.contains(&text));
        if let Some(other) = names(&expr).into_iter().find(|name| !is_known(name)) {
            return refuse(
                other.span,
                format!("`{}` is not a generator of this field", other.base),
            );
        }
        // The macro computes only in the prime field, so it can test only the first step's modulus.
        let ring = Polynomials(p.as_ref());
        match ring.value(&expr).filter(|_| self.steps.len() == 1).and_then(|f| ring.defect(&f)) {
            Some(why) => refuse(span, format!("the modulus is not irreducible: {why}")),
            None => Ok(()),
        }
    }
}

/// Reads `, name` if it is there, and otherwise names the generator `default`.
fn generator(input: ParseStream, default: &str) -> syn::Result<Ident> {
    if input.is_empty() {
        return Ok(Ident::new(default, Span::call_site()));
    }
    input.parse::<Token![,]>()?;
    input.parse()
}

/// Every name that occurs in the expression.
fn names(expr: &Expr) -> Vec<&literal::Name> {
    match expr {
        Expr::Name(name) => vec![name],
        _ => expr.operands().into_iter().flat_map(names).collect(),
    }
}

/// The name with its indices, unless one of them is a splice.
fn spelled(name: &literal::Name) -> Option<String> {
    let fixed = |index: &literal::Count| match index {
        literal::Count::Fixed(index) => Some(*index as usize),
        literal::Count::Splice(_) => None,
    };
    Some(name::text(&name.base, name.indices.iter().map(fixed).collect::<Option<Vec<_>>>()?))
}

/// The expression as the run-time parser reads it, unless it has splices.
fn text(expr: &Expr) -> Option<String> {
    let bracketed = |expr| text(expr).map(|text| format!("({text})"));
    Some(match expr {
        Expr::Integer(digits) => digits.clone(),
        Expr::Name(name) => spelled(name)?,
        Expr::Negated(inner) => format!("-{}", bracketed(inner)?),
        Expr::Sum(terms) => terms.iter().map(text).collect::<Option<Vec<_>>>()?.join(" + "),
        Expr::Power(base, literal::Count::Fixed(exponent)) => {
            format!("{}^{exponent}", bracketed(base)?)
        }
        Expr::Product(first, rest) => {
            rest.iter().try_fold(bracketed(first)?, |text, factor| match factor {
                literal::Factor::Times(factor) => Some(format!("{text}*{}", bracketed(factor)?)),
                literal::Factor::Over(_, divisor) => {
                    Some(format!("{text}/{}", bracketed(divisor)?))
                }
            })?
        }
        Expr::Splice(_) | Expr::Power(..) => return None,
    })
}
