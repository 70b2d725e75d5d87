//! Reading polynomials from text.

mod lexer;
mod parse;

pub use lexer::is_variable_name;
pub use parse::{parse_list, parse_one};
