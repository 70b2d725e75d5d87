//! `poly!`, `polys!`, `ideal!` and `coeff!`: parse, validate, expand.

mod expand;
mod parse;
mod tokens;
mod validate;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Poly,
    Polys,
    Ideal,
    Coeff,
}

struct Literal {
    /// The ring, or the field for `coeff!`. `None` if it is inferred.
    target: Option<TokenStream>,
    entries: Vec<Expr>,
}

/// Sums and products are flat, so only brackets make the tree deep.
enum Expr {
    /// Decimal digits.
    Integer(String),
    Name(Name),
    Splice(Group),
    Negated(Box<Expr>),
    Sum(Vec<Expr>),
    Product(Box<Expr>, Vec<Factor>),
    Power(Box<Expr>, Count),
}

enum Factor {
    Times(Expr),
    /// With the span of the `/`.
    Over(Span, Expr),
}

struct Name {
    base: String,
    span: Span,
    /// `None` where the name is the suffix of a number, as in `3w`.
    ident: Option<Ident>,
    indices: Vec<Count>,
}

/// An exponent or an index.
enum Count {
    Fixed(u32),
    Splice(Group),
}

pub fn expand(kind: Kind, core: &TokenTree, input: TokenStream) -> syn::Result<TokenStream> {
    let literal = parse::literal(kind, input)?;
    validate::literal(kind, &literal)?;
    Ok(expand::literal(kind, core, &literal))
}
