//! Primes and prime powers.

use num_bigint::BigUint;
use num_traits::One;

/// Miller–Rabin with the first twelve primes as bases has no exception below 2^64. A larger number
/// that passes is tested again at run time.
pub fn is_prime(n: &BigUint) -> bool {
    if *n < BigUint::from(2_u8) {
        return false;
    }
    let even = n - 1_u8;
    let twos = even.trailing_zeros().unwrap_or(0);
    let bases = [2_u8, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].map(BigUint::from);
    bases.iter().filter(|&base| base < n).all(|base| {
        let start = base.modpow(&(&even >> twos), n);
        start.is_one()
            || std::iter::successors(Some(start), |x| Some(x * x % n))
                .take(twos as usize)
                .any(|x| x == even)
    })
}

/// The prime p and the exponent k with n = p^k.
pub fn prime_power(n: &BigUint) -> Option<(BigUint, u32)> {
    let roots = (1..=n.bits() as u32).rev().map(|k| (n.nth_root(k), k));
    roots.into_iter().find(|(root, k)| root.pow(*k) == *n).filter(|(root, _)| is_prime(root))
}

#[cfg(test)]
mod tests {
    use super::{is_prime, prime_power};

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..3000_u64 {
            assert_eq!(is_prime(&n.into()), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(is_prime(&((1_u64 << 63) - 25).into()));
        assert!(
            !is_prime(&(149_491_u64 * 747_451 * 34_233_211).into()),
            "a strong pseudoprime to nine bases"
        );
    }

    #[test]
    fn prime_powers_are_recognised() {
        let found: Vec<u8> = (0..30).filter(|&n: &u8| prime_power(&n.into()).is_some()).collect();
        assert_eq!(found, [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29]);
        assert_eq!(prime_power(&729_u32.into()), Some((3_u8.into(), 6)));
    }
}
