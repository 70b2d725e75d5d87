//! Tokens of a polynomial's text.

use crate::error::Error;

/// An error, and the byte offset that it is about.
pub type Failure = (usize, Error);

pub fn syntax<T>(offset: usize, why: impl Into<String>) -> Result<T, Failure> {
    Err((offset, Error::Syntax(why.into())))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Token<'a> {
    /// Decimal digits, perhaps with underscores between them.
    Number(&'a str),
    /// A name with its indices, such as `a[1][2]`.
    Name(&'a str),
    Symbol(char),
    End,
}

/// A cursor with one token of look-ahead.
pub struct Lexer<'a> {
    text: &'a str,
    pub token: Token<'a>,
    /// Where `token` starts.
    pub offset: usize,
    /// Whether no space comes before `token`.
    pub is_glued: bool,
    end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Result<Self, Failure> {
        let mut lexer = Lexer { text, token: Token::End, offset: 0, is_glued: false, end: 0 };
        lexer.advance().map(|()| lexer)
    }

    pub fn advance(&mut self) -> Result<(), Failure> {
        let rest = self.text[self.end..].trim_start();
        self.offset = self.text.len() - rest.len();
        self.is_glued = self.offset == self.end;
        let length;
        (self.token, length) = match rest.chars().next() {
            None => {
                // An error at the end points just past the last token, not at a later line.
                self.offset = self.end;
                (Token::End, 0)
            }
            Some('0'..='9') => {
                let length = number_length(rest).or_else(|why| syntax(self.offset, why))?;
                (Token::Number(&rest[..length]), length)
            }
            Some(symbol) => match name_length(rest) {
                0 => (Token::Symbol(symbol), symbol.len_utf8()),
                length => (Token::Name(&rest[..length]), length),
            },
        };
        self.end = self.offset + length;
        Ok(())
    }
}

/// Refuses what other systems read as one number, so that it is never taken for a product.
fn number_length(text: &str) -> Result<usize, &'static str> {
    let length = text.bytes().take_while(|b| b.is_ascii_digit() || *b == b'_').count();
    match text.as_bytes().split_at(length) {
        ([.., b'_'], _) => Err("an underscore in a number must be between digits"),
        (_, [b'.', ..]) => Err("decimals are not read: write a fraction, as in `1/2`"),
        (_, [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]) => {
            Err("this looks like scientific notation: write `2*10^1` or `2*e1`, not `2e1`")
        }
        (b"0", [b'x' | b'o' | b'b', ..]) => {
            Err("this looks like a number in another base: write decimal digits, or `0*x`")
        }
        _ => Ok(length),
    }
}

/// The bytes of the name that starts `text`, or 0. `ring!` has the same rule for letters.
fn name_length(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return 0;
    }
    let mut rest =
        text.trim_start_matches(|c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    while let Some(inside) = rest.strip_prefix('[') {
        let after = inside.trim_start_matches(|c: char| c.is_ascii_digit());
        match after.strip_prefix(']') {
            Some(next) if after.len() < inside.len() => rest = next,
            _ => break,
        }
    }
    text.len() - rest.len()
}

/// Whether the parser reads `name` as one variable.
pub fn is_variable_name(name: &str) -> bool {
    !name.is_empty() && name_length(name) == name.len()
}
