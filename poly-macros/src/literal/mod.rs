//! `poly!` and the other literals: parse, validate, expand.

mod expand;
mod parse;
mod tokens;
mod validate;

pub use parse::expression;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

/// Which of the literal macros is being expanded.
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

/// The parsed input of a literal macro.
struct Literal {
    /// The ring, or the field if the entries are coefficients. It is `None` if it is inferred.
    target: Option<TokenStream>,
    entries: Vec<Expr>,
    /// The length of the rows of a matrix, and 0 for any other literal.
    width: usize,
}

/// A syntax tree. Sums and products are flat, so only brackets make the tree deep.
pub enum Expr {
    /// Decimal digits.
    Integer(String),
    Name(Name),
    /// A Rust value in braces.
    Splice(Group),
    Negated(Box<Expr>),
    Sum(Vec<Expr>),
    Product(Box<Expr>, Vec<Factor>),
    Power(Box<Expr>, Count),
}

impl Expr {
    /// The expressions directly below this one.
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

/// A factor of a product other than the first.
pub enum Factor {
    Times(Expr),
    /// A divisor, with the span of its `/`.
    Over(Span, Expr),
}

/// A variable of the ring or a generator of its field.
pub struct Name {
    /// The name without its indices.
    pub base: String,
    pub span: Span,
    /// The name's own token, or `None` where the name is the suffix of a number, as in `3w`.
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
    validate::literal(&literal)?;
    Ok(expand::literal(kind, core, &literal))
}
