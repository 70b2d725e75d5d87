//! The declaration `pub R = QQ[x, a[0..3]], Lex`.

use std::collections::HashSet;
use std::ops::Range;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, LitInt, Token, Visibility, bracketed, token};

use super::order::Order;
use crate::{field, name, refuse};

/// The most variables of a ring. Each costs rustc a trait impl, and its time grows with the square of their number.
pub const MAX_VARIABLES: usize = 2_000;

/// What precedes the `=` in the declaration of a ring or a field.
pub struct Head {
    pub docs: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
}

/// What follows the `=` in the declaration of a ring.
pub struct Body {
    pub field: TokenStream,
    pub entries: Vec<Entry>,
    pub order: Order,
    /// The span of the list of variables.
    brackets: Span,
}

/// One variable, or a family if it has ranges.
#[derive(Clone)]
pub struct Entry {
    pub name: Ident,
    pub ranges: Vec<Range<usize>>,
}

/// Reads up to and including the declared name, and returns the other tokens too. `what` and `example`
/// describe the declaration in an error message.
pub fn head(input: ParseStream, what: &str, example: &str) -> syn::Result<(Head, TokenStream)> {
    let docs = input.call(Attribute::parse_outer)?;
    let visibility = input.parse()?;
    if let Some(other) = docs.iter().find(|attribute| !attribute.path().is_ident("doc")) {
        return Err(syn::Error::new_spanned(other, "only doc comments are allowed here"));
    }
    if !input.peek(Ident) || input.peek2(token::Bracket) || input.peek2(token::Paren) {
        return Err(input.error(format!("expected a name for the {what}, as in `{example}`")));
    }
    Ok((Head { docs, visibility, name: input.parse()? }, input.parse()?))
}

/// Reads from the `=` to the end.
pub fn body(input: ParseStream) -> syn::Result<Body> {
    input.parse::<Token![=]>()?;
    let field = field::parse(input)?;
    if !input.peek(token::Bracket) {
        return Err(input.error("expected the variables in brackets, as in `QQ[x, y]`"));
    }
    let list;
    let brackets = bracketed!(list in input).span.join();
    let entries = list.parse_terminated(entry, Token![,])?.into_iter().collect();
    let mut order = Order::default();
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    if !input.is_empty() {
        order = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
    }
    Ok(Body { field, entries, order, brackets })
}

/// A valid ring close to a refused declaration, so that its uses draw no further errors.
pub fn salvage(tokens: TokenStream) -> Body {
    let field = |input: ParseStream| {
        input.parse::<Token![=]>()?;
        Ok((field::parse(input)?, input.parse::<TokenStream>()?))
    };
    let field = field.parse2(tokens.clone()).map_or_else(|_| quote!(__p::QQ), |parts| parts.0);
    let list = tokens.into_iter().find_map(|token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => Some(group.stream()),
        _ => None,
    });
    let list: Vec<TokenTree> = list.into_iter().flatten().collect();
    let brackets = Span::call_site();
    let mut body = Body { field, entries: Vec::new(), order: Order::default(), brackets };
    let mut seen = HashSet::new();
    let mut room = MAX_VARIABLES;
    // Each piece is one token with the groups that follow it, so a missing comma does no harm.
    for piece in list.chunk_by(|_, next| matches!(next, TokenTree::Group(_))) {
        let Ok(name) = syn::parse2::<Ident>(piece[0].clone().into()) else { continue };
        let whole =
            entry.parse2(piece.iter().cloned().collect()).ok().filter(|e| e.count() <= room);
        // A family whose ranges are unusable stays a family, so that indexing it still compiles.
        let entry = whole.unwrap_or(Entry { name, ranges: vec![0..2; (piece.len() - 1).min(2)] });
        if seen.insert(entry.base()) {
            room = room.saturating_sub(entry.count());
            body.entries.push(entry);
        }
    }
    body
}

/// Reads a name, and the ranges that follow it.
pub fn entry(input: ParseStream) -> syn::Result<Entry> {
    let name = input.parse()?;
    let mut ranges = Vec::new();
    while input.peek(token::Bracket) {
        let inside;
        let span = bracketed!(inside in input).span.join();
        let expected = |_| syn::Error::new(span, "expected a range such as `[1..=5]` or `[0..3]`");
        let range = range(&inside).map_err(expected)?;
        if range.is_empty() {
            return refuse(span, "this range is empty");
        }
        ranges.push(range);
    }
    Ok(Entry { name, ranges })
}

fn range(input: ParseStream) -> syn::Result<Range<usize>> {
    let bound = || input.parse::<LitInt>()?.base10_parse::<u32>().map(|n| n as usize);
    let start = bound()?;
    let is_inclusive = input.parse::<Option<Token![..=]>>()?.is_some();
    if !is_inclusive {
        input.parse::<Token![..]>()?;
    }
    Ok(start..bound()?.saturating_add(is_inclusive.into()))
}

impl Entry {
    /// The name, without indices and without a leading `r#`.
    pub fn base(&self) -> String {
        self.name.unraw().to_string()
    }

    /// The number of variables that the entry declares.
    pub fn count(&self) -> usize {
        self.ranges.iter().fold(1, |count, range| count.saturating_mul(range.len()))
    }

    /// The indices of each member, the last index running fastest.
    pub fn members(&self) -> Vec<Vec<usize>> {
        self.ranges.iter().fold(vec![Vec::new()], |members, range| {
            let longer =
                |member: Vec<usize>| range.clone().map(move |i| [&member[..], &[i]].concat());
            members.into_iter().flat_map(longer).collect()
        })
    }

    /// The name of each member, as a ring prints it.
    pub fn texts(&self) -> Vec<String> {
        self.members().into_iter().map(|indices| name::text(&self.base(), indices)).collect()
    }

    /// The type that spells each member.
    pub fn markers(&self) -> Vec<TokenStream> {
        let marker = |indices: Vec<usize>| {
            let indices: Vec<_> = indices.into_iter().map(Some).collect();
            name::marker(&self.base(), &indices, Span::call_site())
        };
        self.members().into_iter().map(marker).collect()
    }

    /// For a family, the type that spells a member whose indices are known only at run time.
    pub fn family_marker(&self) -> Option<TokenStream> {
        let unknown = vec![None; self.ranges.len()];
        (!unknown.is_empty()).then(|| name::marker(&self.base(), &unknown, Span::call_site()))
    }

    /// The entry as messages and docs show it, such as `a[0..=2]`.
    pub fn describe(&self) -> String {
        self.ranges
            .iter()
            .fold(self.base(), |text, r| format!("{text}[{}..={}]", r.start, r.end - 1))
    }
}

impl Body {
    pub fn arity(&self) -> usize {
        self.entries.iter().map(Entry::count).fold(0, usize::saturating_add)
    }

    /// Checks the names, the number of variables and the order.
    pub fn validate(&self) -> syn::Result<()> {
        let mut seen = HashSet::new();
        for entry in &self.entries {
            name::check(&entry.name)?;
            let base = entry.base();
            if !seen.insert(base.clone()) {
                return refuse(
                    entry.name.span(),
                    format!("variable `{base}` is already in this ring"),
                );
            }
        }
        match self.arity() {
            0 => refuse(self.brackets, "a ring needs at least one variable"),
            arity @ ..=MAX_VARIABLES => self.order.validate(arity),
            _ => refuse(
                self.brackets,
                format!(
                    "`ring!` takes at most {MAX_VARIABLES} variables: use a `DynRing` for more"
                ),
            ),
        }
    }
}
