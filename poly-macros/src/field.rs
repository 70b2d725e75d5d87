//! The coefficient type of a declaration or of `coeff!`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Ident, LitInt, Type, parenthesized, token};

use crate::refuse;

/// Reads `GF(p)` or a Rust type.
pub fn parse(input: ParseStream) -> syn::Result<TokenStream> {
    if input.fork().parse::<Ident>().is_ok_and(|name| name == "GF") && input.peek2(token::Paren) {
        let (name, size): (Ident, _);
        name = input.parse()?;
        parenthesized!(size in input);
        return prime_field(&name, size.parse()?);
    }
    let field: Type = input.parse()?;
    let name = field.to_token_stream().to_string();
    if name == "DynGF" {
        return refuse(
            field.span(),
            "`DynGF` gets its prime at run time: use a `DynRing`, or `GF(p)`",
        );
    }
    if crate::name::is_machine_number(&name) {
        return refuse(field.span(), format!("`{name}` is not exact: use `QQ`, `ZZ` or `GF(p)`"));
    }
    Ok(field.into_token_stream())
}

fn prime_field(name: &Ident, size: TokenStream) -> syn::Result<TokenStream> {
    let path = quote_spanned!(name.span()=> __p::GF);
    if size.is_empty() {
        return refuse(name.span(), "expected a prime, as in `GF(7)`");
    }
    let Ok(literal) = syn::parse2::<LitInt>(size.clone()) else {
        // Only rustc can evaluate a constant, and `GF` checks it when it is first used.
        return Ok(quote!(#path<{ #size }>));
    };
    match literal.base10_parse::<u64>() {
        Ok(p) if p < 1 << 63 && is_prime(p) => Ok(quote!(#path<#p>)),
        Ok(p) if p < 1 << 63 => refuse(literal.span(), format!("{p} is not a prime")),
        _ => refuse(literal.span(), "`GF(p)` needs a prime below 2^63"),
    }
}

/// Miller–Rabin with the first twelve primes as bases has no exception below 2^64.
fn is_prime(n: u64) -> bool {
    if n < 2 {
        return false;
    }
    let (n, twos) = (u128::from(n), (n - 1).trailing_zeros());
    let odd = (n - 1) >> twos;
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().filter(|&base| base < n).all(|base| {
        let step = |x: u128, bit: u32| x * x % n * if odd >> bit & 1 == 1 { base } else { 1 } % n;
        let start = (0..64).rev().fold(1, step);
        let squares = std::iter::successors(Some(start), |x| Some(x * x % n));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

#[cfg(test)]
mod tests {
    use super::is_prime;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..3000 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(is_prime((1 << 63) - 25));
        assert!(!is_prime(149_491 * 747_451 * 34_233_211), "a strong pseudoprime to nine bases");
    }
}
