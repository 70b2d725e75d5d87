//! The items that a ring's declaration becomes.
//!
//! They are a unit struct that implements `Ring`, a constant for each variable, and a name table. The
//! table is a struct with a field for each name, so that rustc itself checks the names in a literal.

use std::ops::Range;

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::parse::{Body, Entry, Head};
use crate::name::{self, quiet};

/// Up to this many variables, a failed `embed` gives an error for each missing one.
const REPORTED_ONE_BY_ONE: usize = 8;

/// An error message lists at most this many variables and families.
const LISTED: usize = 24;

/// The items of a ring, where `core` is the path of poly-core.
pub fn ring(core: &TokenTree, head: &Head, body: &Body) -> TokenStream {
    let Head { docs, visibility, .. } = head;
    let Body { field, entries, order, .. } = body;
    let ring = quiet(&head.name);
    let table = format_ident!("VariablesOf{}", ring.unraw(), span = Span::call_site());
    let derives = quote!(#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]);
    let summary = format!("The polynomial ring in `{}`.", listed(entries));
    let summary = docs.is_empty().then(|| quote!(#[doc = #summary]));

    let (order_type, order_marker) = match order.plain_name() {
        Some(name) => (quote!(__p::#name), None),
        None => {
            let marker = format_ident!("OrderOf{}", ring.unraw(), span = Span::call_site());
            (quote!(#marker), Some(quote!(#derives pub struct #marker;)))
        }
    };
    let arity = Literal::usize_unsuffixed(body.arity());
    let arity_type = typenum(body.arity());
    let univariate = (body.arity() == 1)
        .then(|| quote!(impl __p::Univariate for #ring { const DECLARED: () = (); }));
    let names = entries.iter().flat_map(Entry::texts);

    let mut fields = Vec::new();
    let mut values = Vec::new();
    let mut constants = Vec::new();
    // This is the index in the ring of the entry's first variable.
    let mut first = 0;
    for entry in entries {
        let name = quiet(&entry.name);
        let doc = format!("`{}`", entry.describe());
        let (kind, value) = match entry.ranges.is_empty() {
            true => (quote!(__p::Variable), quote!(__p::Variable(#first))),
            false => (quote!(__p::IndexedFamily), quote!(__p::IndexedFamily)),
        };
        fields.push(quote!(pub #name: #kind));
        values.push(quote!(#name: #value));
        let kind =
            entry.ranges.iter().fold(quote!(__p::Var<#ring>), |t, _| quote!(__p::Family<#t>));
        let value = constant(&ring, &entry.ranges, first);
        constants.push(quote!(#[doc = #doc] pub const #name: #kind = #value;));
        first += entry.count();
    }
    let checks = name_checks(&ring, &table, body);

    quote! {
        #(#docs)* #summary #derives
        #visibility struct #ring;

        const _: () = {
            use #core::__private as __p;

            #order_marker
            #visibility struct #table { #(#fields,)* }

            impl #ring { #(#constants)* }

            impl __p::Ring for #ring {
                type Coeff = #field;
                type Arity = #arity_type;
                type Order = #order_type;

                fn info(&self) -> &__p::RingInfo {
                    <Self as __p::StaticRing>::static_info()
                }
                fn quotient(&self) -> __p::Quotient<Self::Coeff> {
                    __p::Divider::<Self::Coeff>::NEW.quotient()
                }
                fn only_value() -> ::core::option::Option<&'static Self> {
                    ::core::option::Option::Some(&Self)
                }
                fn coeff_ctx(&self) -> &() {
                    &()
                }
            }

            impl __p::StaticRing for #ring {
                const RING: Self = Self;
                type Names = #table;
                const NAMES: &'static #table = &#table { #(#values,)* };

                fn static_info() -> &'static __p::RingInfo {
                    static INFO: ::std::sync::OnceLock<__p::RingInfo> = ::std::sync::OnceLock::new();
                    fn declare() -> __p::RingInfo {
                        __p::declared_ring(&[#(#names),*], #order)
                    }
                    // A pointer has the same type for all rings, so they share the cell's code.
                    INFO.get_or_init(declare as fn() -> __p::RingInfo)
                }
            }

            impl __p::HasArity<#arity> for #ring { const DECLARED: () = (); }
            #univariate
            #checks
        };
    }
}

/// The impls of `HasVar` and `VarsIn`. They rest on a trait that belongs to this ring alone, so that
/// its error message can list the ring's variables.
fn name_checks(ring: &Ident, table: &Ident, body: &Body) -> TokenStream {
    let span = Span::call_site();
    let leaf = format_ident!("VariableOf{}", ring.unraw(), span = span);
    let message = format!("ring `{ring}` has no variable `{{Name}}`");
    let label = format!("the variables of `{ring}` are {}", listed(&body.entries));
    let members: Vec<_> = body.entries.iter().flat_map(Entry::markers).collect();
    let families = body.entries.iter().filter_map(Entry::family_marker);
    let field = &body.field;
    let inherited = name::inherited(table, field, body.entries.iter().map(|entry| &entry.name));
    let hidden = quote!(#[diagnostic::do_not_recommend]);
    let one_error = (members.len() > REPORTED_ONE_BY_ONE).then_some(&hidden);
    quote! {
        #[diagnostic::on_unimplemented(message = #message, label = #label)]
        pub trait #leaf<Name, Whose = __p::Own> {}
        #(#hidden impl #leaf<#members> for #table {})*
        #(#hidden impl #leaf<#families> for #table {})*
        #hidden
        impl<__N, __W> #leaf<__N, __p::Inherited<__W>> for #table where #field: __p::HasGenerator<__N, __W> {}
        impl<__N, __W> __p::HasVar<__N, __W> for #ring where #table: #leaf<__N, __W> {}
        #inherited

        #one_error
        impl<__S> __p::VarsIn<__S> for #ring where #(__S: __p::HasVar<#members>,)* { const DECLARED: () = (); }
    }
}

/// The `Var` or nested `Family` whose first variable has the index `first`.
fn constant(ring: &Ident, ranges: &[Range<usize>], first: usize) -> TokenStream {
    let Some((range, inner)) = ranges.split_first() else { return quote!(__p::var(#first)) };
    let start = range.start;
    let count = range.len();
    if inner.is_empty() {
        return quote!(__p::family(#start, &__p::vars::<#ring, #count>(#first)));
    }
    let stride: usize = inner.iter().map(Range::len).product();
    let rows = (0..count).map(|i| constant(ring, inner, first + i * stride));
    quote!(__p::family(#start, &[#(#rows),*]))
}

/// The type that stands for `n` in typenum, which is its binary digits.
fn typenum(n: usize) -> TokenStream {
    if n == 0 {
        return quote!(__p::UTerm);
    }
    let high = typenum(n / 2);
    let bit = format_ident!("B{}", n % 2);
    quote!(__p::UInt<#high, __p::#bit>)
}

/// The entries for a message or a doc comment, cut short if they are many.
fn listed(entries: &[Entry]) -> String {
    let names: Vec<String> = entries.iter().take(LISTED).map(Entry::describe).collect();
    names.join(", ") + if entries.len() > LISTED { ", …" } else { "" }
}
