//! Polynomials as text.

mod lexer;
mod parse;
mod print;

pub use lexer::is_variable_name;
pub use parse::{parse_list, parse_one};
pub use print::{print_monomial, print_poly};
