//! Numbers, lists and polynomials as bytes, the same on every platform. Checkpoints rest on this encoding.

use dashu_int::IBig;
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::raw::Raw;
use twox_hash::XxHash3_128;

pub fn digest(bytes: &[u8]) -> u128 {
    XxHash3_128::oneshot(bytes)
}

/// Numbers are in base 128 from the low digit up, and a list starts with its length.
#[derive(Default)]
pub struct Writer(pub Vec<u8>);

impl Writer {
    pub fn number(&mut self, mut n: u128) -> &mut Self {
        while n >= 0x80 {
            self.0.push(n as u8 | 0x80);
            n >>= 7;
        }
        self.0.push(n as u8);
        self
    }

    pub fn count(&mut self, n: usize) -> &mut Self {
        self.number(n as u128)
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.count(bytes.len()).0.extend(bytes);
        self
    }

    pub fn integer(&mut self, n: &IBig) -> &mut Self {
        self.bytes(&n.to_le_bytes())
    }

    pub fn list<T>(&mut self, items: &[T], mut item: impl FnMut(&mut Self, &T)) -> &mut Self {
        self.count(items.len());
        items.iter().for_each(|value| item(self, value));
        self
    }

    /// Four bytes each, the low one first.
    pub fn words(&mut self, words: &[u32]) -> &mut Self {
        self.count(words.len()).0.extend(words.iter().flat_map(|word| word.to_le_bytes()));
        self
    }

    pub fn rows(&mut self, rows: &[Vec<u32>]) -> &mut Self {
        self.list(rows, |writer, row| _ = writer.words(row))
    }

    pub fn polys<T>(&mut self, layout: &Layout, polys: &[Raw<T>], coeff: impl Fn(&mut Self, &T)) {
        self.count(polys.len());
        for f in polys {
            let packing = layout.packing(f.level);
            self.count(f.len());
            for (monomial, value) in f.monomials().zip(&f.coeffs) {
                for variable in 0..layout.variables() {
                    self.number(packing.exponent(monomial, variable).into());
                }
                coeff(self, value);
            }
        }
    }
}

/// Each method gives `None` for bytes that end early or are out of range.
pub struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    pub fn number<T: TryFrom<u128>>(&mut self) -> Option<T> {
        let length = self.0.iter().take(19).position(|byte| byte & 0x80 == 0)? + 1;
        let digits = self.0.split_off(..length)?.iter().rev();
        digits.fold(0, |n: u128, digit| n << 7 | u128::from(digit & 0x7f)).try_into().ok()
    }

    pub fn bytes(&mut self) -> Option<&'a [u8]> {
        let length = self.number()?;
        self.0.split_off(..length)
    }

    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let length = self.number().filter(|&length: &usize| length <= self.0.len() + 1)?;
        (0..length).map(|_| item(self)).gather()
    }

    pub fn polys<T: Clone>(
        &mut self,
        layout: &Layout,
        coeff: impl Fn(&mut Self) -> Option<T>,
    ) -> Option<Vec<Raw<T>>> {
        let term = |reader: &mut Self| {
            let exponents: Vec<u32> =
                (0..layout.variables()).map(|_| reader.number()).gather::<Option<_>>()?;
            Some((exponents, coeff(reader)?))
        };
        self.list(|reader| {
            Raw::from_exponents(layout, reader.list(term).filter(|terms| !terms.is_empty())?).ok()
        })
    }

    pub fn integer(&mut self) -> Option<IBig> {
        self.bytes().map(IBig::from_le_bytes)
    }

    /// Each is below `bound`.
    pub fn words(&mut self, bound: u64) -> Option<Vec<u32>> {
        let length = self.number::<usize>()?.checked_mul(4)?;
        let words = self.0.split_off(..length)?.as_chunks().0;
        let words: Vec<u32> = words.iter().map(|&word| u32::from_le_bytes(word)).collect();
        words.iter().max().is_none_or(|&word| u64::from(word) < bound).then_some(words)
    }
}
