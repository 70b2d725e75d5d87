//! From text to a postfix program, in one pass and without recursion.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = factor (("*" | "/") factor)*         `2x` is 2*x, except after `/` or `^`
//! factor  = ("+" | "-")* atom ("^" number)?
//! atom    = number | name | "(" sum ")"
//! ```

use super::lexer::{Failure, Lexer, Token, syntax};
use crate::coeff::{Coeff, ZZ};
use crate::error::{Error, Result};
use crate::monomial::MAX_EXPONENT;
use crate::raw::program::Step;
use crate::raw::{Context, Raw};
use crate::ring::RingInfo;

pub fn parse_one<K: Coeff>(cx: Context<'_, K>, info: &RingInfo, text: &str) -> Result<Raw<K>> {
    located(text, || {
        let (names, slots) = generators(cx);
        let mut parser = Parser::new(info, &names, text)?;
        parser.polynomial()?;
        if parser.lexer.token != Token::End {
            return syntax(parser.lexer.offset, "expected one polynomial, found a list");
        }
        parser.run(cx, &slots)
    })
}

/// A comma may follow the last entry.
pub fn parse_list<K: Coeff>(
    cx: Context<'_, K>,
    info: &RingInfo,
    text: &str,
) -> Result<Vec<Raw<K>>> {
    located(text, || {
        let (names, slots) = generators(cx);
        let (mut parser, mut polys) = (Parser::new(info, &names, text)?, Vec::new());
        while parser.lexer.token != Token::End {
            parser.polynomial()?;
            polys.push(parser.run(cx, &slots)?);
            parser.lexer.advance()?;
        }
        Ok(polys)
    })
}

/// The names of the field's generators, and their values as constants.
fn generators<K: Coeff>(cx: Context<'_, K>) -> (Vec<String>, Vec<Raw<K>>) {
    K::generators(cx.ctx)
        .into_iter()
        .map(|(name, value)| (name, Raw::constant(cx.layout, value)))
        .unzip()
}

fn located<T>(text: &str, job: impl FnOnce() -> Result<T, Failure>) -> Result<T> {
    job().map_err(|(offset, cause)| {
        // A spent budget is no fault of the text.
        if matches!(cause, Error::Timeout | Error::Cancelled | Error::MemoryLimit { .. }) {
            return cause;
        }
        let before = &text[..offset];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Error::Parse { line, column, cause: Box::new(cause) }
    })
}

/// An unfinished sum.
#[derive(Default)]
struct Frame {
    /// Where its bracket opened.
    start: usize,
    finished_terms: usize,
    /// The sign of the current term, which gathers the signs of its factors.
    is_negative: bool,
    /// The `*` or `/` that waits for the current factor.
    pending: Option<(Step, usize)>,
}

struct Parser<'a> {
    info: &'a RingInfo,
    generators: &'a [String],
    lexer: Lexer<'a>,
    steps: Vec<Step>,
    /// The place in the text of each step.
    offsets: Vec<usize>,
}

impl<'a> Parser<'a> {
    fn new(info: &'a RingInfo, generators: &'a [String], text: &'a str) -> Result<Self, Failure> {
        Ok(Parser {
            info,
            generators,
            lexer: Lexer::new(text)?,
            steps: Vec::new(),
            offsets: Vec::new(),
        })
    }

    fn run<K: Coeff>(&self, cx: Context<'_, K>, slots: &[Raw<K>]) -> Result<Raw<K>, Failure> {
        match K::arithmetic_hook().run(cx, &self.steps, slots) {
            Ok(mut stack) => Ok(stack.swap_remove(0)),
            Err((step, error)) => Err((self.offsets[step], error)),
        }
    }

    fn emit(&mut self, step: Step, offset: usize) {
        self.steps.push(step);
        self.offsets.push(offset);
    }

    /// Compiles up to a comma or the end.
    fn polynomial(&mut self) -> Result<(), Failure> {
        self.steps.clear();
        self.offsets.clear();
        let (mut frame, mut outer) = (Frame::default(), Vec::new());
        loop {
            let mut is_number = self.atom(&mut frame, &mut outer)?;
            // Each turn finishes a factor, and a closing bracket makes another.
            loop {
                let has_power = self.power()?;
                let is_divisor = matches!(frame.pending, Some((Step::Divide, _)));
                if let Some((step, offset)) = frame.pending.take() {
                    self.emit(step, offset);
                }
                let (token, offset) = (self.lexer.token, self.lexer.offset);
                match token {
                    Token::Name(_) if self.lexer.is_glued && has_power => {
                        return syntax(offset, "`x^2y` is ambiguous: write `x^2*y`");
                    }
                    Token::Name(_) if self.lexer.is_glued && is_number => {
                        if is_divisor {
                            return syntax(offset, "`1/2x` is ambiguous: write `1/2*x`");
                        }
                        frame.pending = Some((Step::Multiply, offset));
                        break;
                    }
                    Token::Symbol('*') => frame.pending = Some((Step::Multiply, offset)),
                    Token::Symbol('/') => frame.pending = Some((Step::Divide, offset)),
                    Token::Symbol(sign @ ('+' | '-')) => {
                        self.finish_term(&mut frame);
                        frame.is_negative = sign == '-';
                    }
                    Token::Symbol(')') => {
                        let Some(enclosing) = outer.pop() else {
                            return syntax(offset, "this `)` closes nothing");
                        };
                        self.finish_sum(std::mem::replace(&mut frame, enclosing));
                        self.lexer.advance()?;
                        is_number = false;
                        continue;
                    }
                    Token::Symbol(',') | Token::End if outer.is_empty() => {
                        self.finish_sum(frame);
                        return Ok(());
                    }
                    Token::Symbol(',') | Token::End => {
                        return syntax(frame.start, "this `(` is not closed");
                    }
                    Token::Name(_) | Token::Number(_) | Token::Symbol('(') => {
                        return syntax(offset, "an operator is missing: write `*` for a product");
                    }
                    Token::Symbol(other) => {
                        return syntax(offset, format!("expected an operator, found {other:?}"));
                    }
                }
                self.lexer.advance()?;
                if token == Token::Symbol('*') && self.lexer.token == token {
                    return syntax(offset, "write a power as `x^2`, not `x**2`");
                }
                break;
            }
        }
    }

    /// Reads signs and opening brackets, then a number or a name. True for a number.
    fn atom(&mut self, frame: &mut Frame, outer: &mut Vec<Frame>) -> Result<bool, Failure> {
        const EXPECTED: &str = "expected a number, a variable or `(`";
        loop {
            let (token, offset) = (self.lexer.token, self.lexer.offset);
            match token {
                Token::Symbol('+') => {}
                Token::Symbol('-') => frame.is_negative ^= true,
                Token::Symbol('(') => outer
                    .push(std::mem::replace(frame, Frame { start: offset, ..Frame::default() })),
                Token::Number(digits) => self.emit(Step::Integer(integer(digits)), offset),
                Token::Name(name) => {
                    let generator =
                        || self.generators.iter().position(|other| other == name).map(Step::Slot);
                    let step = self
                        .info
                        .index_of(name)
                        .map(Step::Variable)
                        .or_else(|error| generator().ok_or((offset, error)))?;
                    self.emit(step, offset);
                }
                Token::Symbol(other) => {
                    return syntax(offset, format!("{EXPECTED}, found {other:?}"));
                }
                Token::End => return syntax(offset, format!("{EXPECTED}, found the end")),
            }
            self.lexer.advance()?;
            if !matches!(token, Token::Symbol(_)) {
                return Ok(matches!(token, Token::Number(_)));
            }
        }
    }

    /// Reads `^n` if it is there.
    fn power(&mut self) -> Result<bool, Failure> {
        if self.lexer.token != Token::Symbol('^') {
            return Ok(false);
        }
        self.lexer.advance()?;
        let offset = self.lexer.offset;
        let Token::Number(digits) = self.lexer.token else {
            return syntax(offset, "an exponent must be a non-negative integer");
        };
        let exponent = integer(digits).to_i64().filter(|&e| e <= MAX_EXPONENT.into());
        self.emit(Step::Power(exponent.ok_or((offset, Error::ExponentOverflow))? as u32), offset);
        self.lexer.advance()?;
        if self.lexer.token == Token::Symbol('^') {
            return syntax(self.lexer.offset, "`x^2^3` is ambiguous: write `(x^2)^3` or `x^8`");
        }
        Ok(true)
    }

    fn finish_term(&mut self, frame: &mut Frame) {
        if frame.is_negative {
            self.emit(Step::Negate, self.lexer.offset);
        }
        frame.finished_terms += 1;
    }

    fn finish_sum(&mut self, mut frame: Frame) {
        self.finish_term(&mut frame);
        if frame.finished_terms > 1 {
            self.emit(Step::Sum(frame.finished_terms), self.lexer.offset);
        }
    }
}

fn integer(digits: &str) -> ZZ {
    match digits.parse::<u64>() {
        Ok(small) => small.into(),
        Err(_) => digits.replace('_', "").parse().expect("the lexer passes only digits"),
    }
}
