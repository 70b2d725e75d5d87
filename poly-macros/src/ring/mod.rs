//! `ring!`: parse, validate, expand.

mod expand;
mod order;
mod parse;

pub use parse::{Entry, Head, MAX_VARIABLES, entry, head};
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

/// A refused ring is still declared as far as it can be, so that its uses draw no further errors.
pub fn expand(core: &TokenTree, input: TokenStream) -> syn::Result<TokenStream> {
    let (head, rest) =
        (|input: ParseStream| head(input, "ring", "ring!(R = QQ[x, y])")).parse2(input)?;
    let declaration =
        parse::body.parse2(rest.clone()).and_then(|body| body.validate().map(|()| body));
    Ok(match declaration {
        Ok(body) => expand::ring(core, &head, &body),
        Err(error) => {
            let stub = expand::ring(core, &head, &parse::salvage(rest));
            error.into_compile_error().into_iter().chain(stub).collect()
        }
    })
}
