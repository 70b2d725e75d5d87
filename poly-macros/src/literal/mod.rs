//! `poly!` and the other literals: parse, validate, expand.

mod expand;
mod parse;
mod tokens;
mod validate;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

pub use parse::expression;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Poly,
    Polys,
    Ideal,
    Coeff,
    Matrix,
    PolyMatrix,
}

impl Kind {
    /// Whether the entries are coefficients.
    fn is_scalar(self) -> bool {
        matches!(self, Kind::Coeff | Kind::Matrix)
    }
}

struct Literal {
    /// The ring, or the field for `coeff!`. `None` if it is inferred.
    target: Option<TokenStream>,
    entries: Vec<Expr>,
    /// The length of the rows of a matrix.
    width: usize,
}

/// Sums and products are flat, so only brackets make the tree deep.
pub enum Expr {
    /// Decimal digits.
    Integer(String),
    Name(Name),
    Splice(Group),
    Negated(Box<Expr>),
    Sum(Vec<Expr>),
    Product(Box<Expr>, Vec<Factor>),
    Power(Box<Expr>, Count),
}

impl Expr {
    pub fn operands(&self) -> Vec<&Expr> {
        match self {
            Expr::Integer(_) | Expr::Name(_) | Expr::Splice(_) => Vec::new(),
            Expr::Negated(inner) | Expr::Power(inner, _) => vec![inner],
            Expr::Sum(terms) => terms.iter().collect(),
            Expr::Product(first, rest) => {
                let others = rest.iter().map(|(Factor::Times(expr) | Factor::Over(_, expr))| expr);
                [&**first].into_iter().chain(others).collect()
            }
        }
    }
}

pub enum Factor {
    Times(Expr),
    /// With the span of the `/`.
    Over(Span, Expr),
}

pub struct Name {
    pub base: String,
    pub span: Span,
    /// `None` where the name is the suffix of a number, as in `3w`.
    ident: Option<Ident>,
    pub indices: Vec<Count>,
}

/// An exponent or an index.
pub enum Count {
    Fixed(u32),
    Splice(Group),
}

pub fn expand(kind: Kind, core: &TokenTree, input: TokenStream) -> syn::Result<TokenStream> {
    let literal = parse::literal(kind, input)?;
    validate::literal(kind, &literal)?;
    Ok(expand::literal(kind, core, &literal))
}
