use poly_core::prelude::*;

ring!(R = String[x]);

fn main() {
}
