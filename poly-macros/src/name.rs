//! Variable names, as text and as types.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;

/// How many characters one `VarName` holds before it nests.
const CHARS: usize = 16;

/// The type that spells `base` and its indices, where `None` is an index known only at run time.
pub fn marker(base: &str, indices: &[Option<usize>], span: Span) -> TokenStream {
    let chars: Vec<char> = base.chars().collect();
    let spelled = chars.chunks(CHARS).rev().fold(
        TokenStream::new(),
        |rest, chunk| quote_spanned!(span=> __p::VarName<#(#chunk,)* #rest>),
    );
    indices.iter().fold(spelled, |name, index| match index.map(Literal::usize_unsuffixed) {
        Some(index) => quote_spanned!(span=> __p::Indexed<#name, #index>),
        None => quote_spanned!(span=> __p::AnyIndex<#name>),
    })
}

/// The name as the ring prints it.
pub fn text(base: &str, indices: impl IntoIterator<Item = usize>) -> String {
    indices.into_iter().fold(base.into(), |name, index| format!("{name}[{index}]"))
}

/// Whether the run-time parser reads `c` as part of a name. Rust allows a few more.
pub fn is_name_char(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_'
}

pub fn is_machine_number(name: &str) -> bool {
    let width = name.strip_prefix(['i', 'u', 'f']).unwrap_or_default();
    ["8", "16", "32", "64", "128", "size"].contains(&width) && !["f8", "fsize"].contains(&name)
}
