//! A literal becomes one call, with a postfix program and a slot for each name or splice.
//!
//! `poly_core::literal` describes the program's text.

use std::collections::HashMap;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::{Count, Expr, Factor, Kind, Literal, Name};
use crate::{generated_at, name};

pub fn literal(kind: Kind, core: &TokenTree, literal: &Literal) -> TokenStream {
    let mut program = Program {
        kind,
        ring: literal.target.as_ref(),
        words: Vec::new(),
        slots: Vec::new(),
        named: HashMap::new(),
        is_scalar: kind.is_scalar(),
    };
    let mut may_hold_ideals = false;
    for (position, entry) in literal.entries.iter().enumerate() {
        match (kind, entry) {
            (Kind::Ideal, Expr::Splice(group)) => {
                program.push_entry(position, group);
                may_hold_ideals = true;
            }
            _ => program.push(entry),
        }
    }
    let Program { words, slots, .. } = program;
    let text = words.join(" ");
    let count = literal.entries.len();
    let width = literal.width;
    let target = literal.target.clone().unwrap_or_else(|| quote!(_));
    // With no splice to take the ring from, only its type can supply it.
    let slots = match slots.is_empty() && !kind.is_scalar() {
        true => quote!(&[__p::Slot::static_ring()]),
        false => quote!(&[#(#slots),*]),
    };
    let call = match kind {
        Kind::Poly => quote!(__p::one_poly::<#target>(#text, #slots)),
        Kind::Polys => quote!(__p::poly_array::<#target, #count>(#text, #slots)),
        Kind::Ideal if may_hold_ideals => quote!(__p::ideal_of_entries::<#target>(#text, #slots)),
        Kind::Ideal => quote!(__p::ideal_of::<#target>(#text, #slots)),
        Kind::PolyMatrix => quote!(__p::poly_rows::<#target>(#width, #text, #slots)),
        Kind::Coeff | Kind::Matrix => {
            // An inferred type is taken to be a field only if the literal divides.
            let quotient = match literal.target.is_some() || words.iter().any(|word| word == "/") {
                true => quote!(__p::Divider::<#target>::NEW.quotient()),
                false => quote!(__p::Coeff::checked_div),
            };
            match kind {
                Kind::Coeff => quote!(__p::one_coeff::<#target>(#quotient, #text, #slots)),
                _ => quote!(__p::coeff_rows::<#target>(#width, #quotient, #text, #slots)),
            }
        }
    };
    quote!({
        use #core::__private as __p;
        #call
    })
}

/// The postfix program of a literal, while it is being written.
struct Program<'a> {
    kind: Kind,
    /// The ring or the field, unless it is inferred.
    ring: Option<&'a TokenStream>,
    words: Vec<String>,
    /// The expression that fills each slot.
    slots: Vec<TokenStream>,
    /// The slot of each name, by its text and by whether it must be a generator. Splices may have
    /// effects, so they share no slots.
    named: HashMap<(String, bool), usize>,
    /// Whether a name here must be a generator of the field.
    is_scalar: bool,
}

impl Program<'_> {
    /// Appends the words that compute `expr`.
    fn push(&mut self, expr: &Expr) {
        let word = match expr {
            Expr::Integer(digits) => digits.clone(),
            Expr::Name(name) => format!("${}", self.name(name)),
            Expr::Splice(group) => {
                let method = if self.kind.is_scalar() { "scalar" } else { "operand" };
                format!("${}", self.splice(method, group))
            }
            Expr::Negated(inner) => {
                self.push(inner);
                "-".into()
            }
            Expr::Sum(terms) => {
                terms.iter().for_each(|term| self.push(term));
                format!("+{}", terms.len())
            }
            Expr::Product(first, rest) => {
                self.push(first);
                for factor in rest {
                    let (operand, word) = match factor {
                        Factor::Times(operand) => (operand, "*"),
                        Factor::Over(_, operand) => (operand, "/"),
                    };
                    let was_scalar = self.is_scalar;
                    self.is_scalar |= word == "/";
                    self.push(operand);
                    self.is_scalar = was_scalar;
                    self.words.push(word.into());
                }
                return;
            }
            Expr::Power(base, exponent) => {
                self.push(base);
                match exponent {
                    Count::Fixed(exponent) => format!("^{exponent}"),
                    Count::Splice(group) => format!("${}", self.splice("exponent", group)),
                }
            }
        };
        self.words.push(word);
    }

    /// Appends a splice that is a whole entry of an ideal, and so may be an ideal itself.
    fn push_entry(&mut self, position: usize, group: &Group) {
        let (slot, value) = (self.slot_type(group.span()), borrowed(group));
        let index = self.slot(quote_spanned!(group.span()=> #slot::entry(#position, #value)));
        self.words.push(format!("${index}"));
    }

    /// Adds a slot and returns its index.
    fn slot(&mut self, tokens: TokenStream) -> usize {
        self.slots.push(tokens);
        self.slots.len() - 1
    }

    /// The path of the type of the slots, with every token at `span` so that errors point there.
    fn slot_type(&self, span: Span) -> TokenStream {
        let slot = syn::Ident::new(if self.kind.is_scalar() { "CoeffSlot" } else { "Slot" }, span);
        let target = self.ring.map_or_else(|| quote!(_), |ring| relocated(ring.clone(), span));
        quote_spanned!(span=> __p::#slot::<#target>)
    }

    /// The new slot of a Rust value in braces, which the constructor `method` converts.
    fn splice(&mut self, method: &str, group: &Group) -> usize {
        let span = group.span();
        let slot = self.slot_type(span);
        let method = syn::Ident::new(method, span);
        let value = borrowed(group);
        self.slot(quote_spanned!(span=> #slot::#method(#value)))
    }

    /// The slot of a name. Its expression compiles only if the ring or the field has that name.
    fn name(&mut self, name: &Name) -> usize {
        let Name { base, span, .. } = name;
        let fixed = |index: &Count| match index {
            Count::Fixed(index) => Some(*index as usize),
            Count::Splice(_) => None,
        };
        let indices: Vec<_> = name.indices.iter().map(fixed).collect();
        if indices.contains(&None) {
            let marker = name::marker(base, &vec![None; indices.len()], *span);
            let indices = name.indices.iter().map(|index| match index {
                Count::Fixed(index) => quote!(__p::index(&#index)),
                Count::Splice(group) => {
                    let value = borrowed(group);
                    quote!(__p::index(#value))
                }
            });
            let (slot, method) = match self.is_scalar {
                true => (self.slot_type(*span), "generator_member"),
                false => (quote_spanned!(*span=> __p::Slot), "member"),
            };
            let method = syn::Ident::new(method, *span);
            let call =
                quote_spanned!(*span=> #slot::#method::<#marker, _>(#base, &[#(#indices),*]));
            return self.slot(call);
        }
        let text = name::text(base, indices.iter().flatten().copied());
        if let Some(&slot) = self.named.get(&(text.clone(), self.is_scalar)) {
            return slot;
        }
        let slot = self.slot(match (self.ring, &name.ident) {
            _ if self.is_scalar => {
                let marker = name::marker(base, &indices, *span);
                let slot = self.slot_type(*span);
                quote_spanned!(*span=> #slot::generator::<#marker, _>(#text))
            }
            // The name becomes a field access, so that rustc suggests a similar one for a misspelling.
            // That is avoided for `3w`, where the suggestion would replace the 3 too.
            (Some(ring), Some(ident)) if indices.is_empty() => {
                let ring = relocated(ring.clone(), *span);
                quote_spanned!(*span=> __p::Slot::bare(<#ring as __p::StaticRing>::NAMES.#ident))
            }
            _ => {
                let marker = name::marker(base, &indices, *span);
                quote_spanned!(*span=> __p::Slot::named::<#marker, _>(#text))
            }
        });
        self.named.insert((text, self.is_scalar), slot);
        slot
    }
}

/// A reference to the value in braces. Keeping the braces of a lone expression would move it.
fn borrowed(group: &Group) -> TokenStream {
    let span = generated_at(group.span());
    let value = group.stream();
    let is_semicolon = |token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ';');
    match value.clone().into_iter().any(is_semicolon) {
        true => quote_spanned!(span=> &#group),
        false => quote_spanned!(span=> &(#value)),
    }
}

/// The tokens with their hygiene kept, but with errors about them pointing at `place`.
fn relocated(tokens: TokenStream, place: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.into_iter().map(relocate).collect()
}
