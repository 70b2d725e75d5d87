//! The items that a field's declaration becomes.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::parse::{Base, Step, Tower};
use crate::name::{self, quiet};
use crate::ring::{Entry, Head};

/// A newtype around the run-time field at the top of the tower, with a name table of its generators.
pub fn field(core: &TokenTree, head: &Head, tower: &Tower) -> TokenStream {
    let Head { docs, visibility, .. } = head;
    let field = quiet(&head.name);
    let table = format_ident!("GeneratorsOf{}", field.unraw(), span = Span::call_site());
    let summary = docs.is_empty().then(|| quote!(#[doc = "A field from `field!`."]));
    let base = match &tower.base {
        Base::Type(path) => quote!(#path),
        Base::Rationals => quote!(#core::QQ),
        Base::Prime(p) if p.bits() < 64 => quote!(#core::DynGF),
        Base::Prime(_) => quote!(#core::BigGF),
    };
    // Going up the tower, `make` is the expression that builds the field so far, and `inner` is the
    // type of its elements.
    let mut make = match &tower.base {
        Base::Prime(p) => match (i64::try_from(p), p.to_string()) {
            (Ok(p), _) => quote!(#core::Prime::new(#p.unsigned_abs())),
            (_, digits) => quote!(#core::BigPrime::new(__p::decimal(#digits))),
        },
        _ => quote!(__p::Probe::<#base>::VALIDATE()),
    };
    let mut inner = base.clone();
    let text = |ident: &syn::Ident| ident.unraw().to_string();
    for step in &tower.steps {
        let call = match step {
            Step::Finite(degree, name) => {
                let name = text(name);
                quote!(#core::Extension::<#inner>::finite(base, #degree, #name))
            }
            Step::Cyclotomic(order, name) => {
                let name = text(name);
                quote!({ let () = base; #core::Extension::cyclotomic(#order, #name) })
            }
            Step::Modulus(name, modulus) => {
                let name = text(name);
                quote!(__p::extension::<#inner>(base, #name, #modulus))
            }
            Step::Parameters(names) => {
                let names = names.iter().flat_map(Entry::texts);
                quote!(#core::FunctionField::<#inner>::new(base, [#(#names),*]))
            }
        };
        make = quote!(#make.and_then(|base| #call));
        inner = match step {
            Step::Parameters(_) => quote!(#core::RationalFunction<#inner>),
            _ => quote!(#core::Algebraic<#inner>),
        };
    }
    let generators = tower.generators();
    let idents: Vec<_> = generators.iter().map(|entry| quiet(&entry.name)).collect();
    let texts: Vec<_> = generators.iter().map(Entry::base).collect();
    let in_table = |(entry, text): (&Entry, &String)| match entry.ranges.is_empty() {
        true => (quote!(__p::Generator), quote!(__p::Generator(#text))),
        false => (quote!(__p::IndexedFamily), quote!(__p::IndexedFamily)),
    };
    let (kinds, values): (Vec<_>, Vec<_>) = generators.iter().zip(&texts).map(in_table).unzip();
    let families = generators.iter().filter_map(Entry::family_marker);
    let markers = generators.iter().flat_map(Entry::markers).chain(families);
    let inherited = name::inherited(&table, &base, generators.iter().map(|entry| &entry.name));
    let derivative = matches!(tower.steps.last(), Some(Step::Parameters(_))).then(|| {
        quote!(impl #core::Differentiable for #field {
            fn derivative(&self, parameter: &str) -> #core::Result<Self> {
                #core::Differentiable::derivative(&self.0, parameter).map(Self)
            }
        })
    });
    quote! {
        #(#docs)* #summary
        #[derive(Clone, PartialEq, Eq, Hash)]
        #visibility struct #field(#inner);

        const _: () = {
            use #core::__private as __p;
            use __p::NoGenerators as _;

            #core::__declared_field!(#field, #inner, || #make);

            #visibility struct #table { #(pub #idents: #kinds,)* }

            impl __p::DeclaredField for #field {
                type Names = #table;
                const NAMES: &'static #table = &#table { #(#idents: #values,)* };
                const GENERATORS: &'static __p::Generators =
                    &__p::Generators(&[#(#texts),*], ::core::option::Option::Some(__p::Probe::<#base>::GENERATORS));
                const VALIDATE: fn() -> #core::Result<()> = Self::validate;
            }

            #(#[diagnostic::do_not_recommend] impl __p::HasGenerator<#markers, __p::Own> for #field {})*

            #[diagnostic::do_not_recommend]
            impl<__N, __W> __p::HasGenerator<__N, __p::Inherited<__W>> for #field where #base: __p::HasGenerator<__N, __W> {}

            #inherited
            #derivative
        };
    }
}
