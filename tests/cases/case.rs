//! The inputs of one case. A malformed case panics, which fails its test.

use poly_core::Result;
use poly_core::prelude::*;
use serde_json::Value;

pub struct Case<'a, K: Coeff> {
    pub json: &'a Value,
    pub ring: DynRing<K>,
    /// The ring that `expect` is written in.
    pub answer_ring: DynRing<K>,
    pub seed: u64,
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("expected a string, found {value}"))
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("expected a list, found {value}"))
}

pub fn number<T: TryFrom<i64>>(value: &Value) -> T {
    let number = value.as_i64().and_then(|n| n.try_into().ok());
    number.unwrap_or_else(|| panic!("expected an integer in range, found {value}"))
}

fn order(value: &Value) -> Order {
    match value.as_str() {
        Some("lex") => Order::Lex,
        Some("grlex") => Order::GrLex,
        Some("grevlex") => Order::GrevLex,
        _ if value["matrix"].is_array() => {
            let row = |row| list(row).iter().map(number).collect();
            Order::Matrix(list(&value["matrix"]).iter().map(row).collect())
        }
        _ if value["blocks"].is_array() => {
            let block = |block: &Value| (number(&block[1]), order(&block[0]));
            Order::Block(list(&value["blocks"]).iter().map(block).collect())
        }
        _ if value["elimination"].is_number() => Order::Elimination(number(&value["elimination"])),
        _ => panic!("expected an order, found {value}"),
    }
}

impl<'a, K: Coeff> Case<'a, K> {
    pub fn new(ctx: K::Ctx, json: &'a Value, seed: u64) -> Result<Self> {
        let ring =
            DynRing::<K>::new(ctx, list(&json["vars"]).iter().map(text), order(&json["order"]))?;
        let own = crate::symmetric::generators(json).map(|(_, names)| (names, Order::Lex));
        let answer_ring = match own.or_else(|| crate::ideals::answer_ring(json, ring.order())) {
            Some((names, order)) => DynRing::new(ring.coeff_ctx().clone(), names, order)?,
            None => ring.clone(),
        };
        Ok(Case { json, ring, answer_ring, seed })
    }

    pub fn op(&self) -> &str {
        text(&self.json["op"])
    }

    pub fn poly(&self, key: &str) -> Result<Poly<DynRing<K>>> {
        self.ring.parse(text(&self.json[key]))
    }

    pub fn polys(&self, value: &Value) -> Result<Vec<Poly<DynRing<K>>>> {
        list(value).iter().map(|entry| self.ring.parse(text(entry))).collect()
    }

    /// An entry is a string or an integer.
    pub fn coeff(&self, entry: &Value) -> Result<K> {
        let constant = self.ring.parse(&entry.as_str().map_or(entry.to_string(), Into::into))?;
        assert!(constant.is_constant(), "{entry} is not a coefficient");
        constant.coefficient_of(1)
    }

    pub fn matrix(&self, rows: &Value) -> Result<Vec<Vec<K>>> {
        list(rows).iter().map(|row| list(row).iter().map(|e| self.coeff(e)).collect()).collect()
    }

    /// The value with each polynomial as the library prints it, so that equal ones have equal text.
    pub fn canonical(&self, value: &Value) -> Result<Value> {
        Ok(match value {
            Value::String(text) => self.answer_ring.parse(text)?.to_string().into(),
            Value::Array(all) => all.iter().map(|v| self.canonical(v)).collect::<Result<_>>()?,
            Value::Object(map) => {
                let entries = map.iter().map(|(key, v)| Ok((key.clone(), self.canonical(v)?)));
                entries.collect::<Result<_>>()?
            }
            other => other.clone(),
        })
    }
}

impl<K: Field> Case<'_, K> {
    pub fn ideal_of(&self, generators: &[Poly<DynRing<K>>]) -> Ideal<DynRing<K>> {
        Ideal::new(&self.ring, generators).with_options(GroebnerOptions::new().seed(self.seed))
    }

    /// Textbook cases call the generators `ideal`, and traps call them `polys`.
    pub fn ideal(&self) -> Result<Ideal<DynRing<K>>> {
        Ok(self.ideal_of(&self.polys(self.json.get("ideal").unwrap_or(&self.json["polys"]))?))
    }

    pub fn group(&self) -> Result<MatrixGroup<DynRing<K>>> {
        let generators = list(&self.json["generators"]).iter().map(|rows| self.matrix(rows));
        MatrixGroup::try_new(&self.ring, &generators.collect::<Result<Vec<_>>>()?)
    }
}
