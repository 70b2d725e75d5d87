//! The instruction sets for which kernels are compiled.

/// On one architecture, each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Portable,
    Neon,
    /// With carry-less products.
    NeonFull,
    /// With BMI2 and carry-less products.
    Avx2,
    Avx512,
    /// With IFMA, GFNI and carry-less products in vectors.
    Avx512Full,
}

/// A level that this processor has. Holding one is what makes its instructions safe to run.
#[derive(Clone, Copy, Debug)]
pub struct Isa(Level);

impl Isa {
    pub fn best() -> Isa {
        #[cfg(target_arch = "x86_64")]
        {
            macro_rules! has {
                ($($feature:tt)*) => { $(is_x86_feature_detected!($feature))&&* };
            }
            Isa(if !has!("avx2" "bmi2" "pclmulqdq") {
                Level::Portable
            } else if !has!("avx512f" "avx512bw" "avx512dq" "avx512vl") {
                Level::Avx2
            } else if !has!("avx512ifma" "gfni" "vpclmulqdq") {
                Level::Avx512
            } else {
                Level::Avx512Full
            })
        }
        #[cfg(target_arch = "aarch64")]
        {
            use std::arch::is_aarch64_feature_detected as has;
            Isa(if cfg!(target_endian = "big") || !has!("neon") {
                Level::Portable
            } else if !has!("aes") {
                Level::Neon
            } else {
                Level::NeonFull
            })
        }
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        Isa(Level::Portable)
    }

    /// All that this processor has, the portable one first.
    pub fn available() -> impl Iterator<Item = Isa> {
        let levels: &[Level] = match cfg!(target_arch = "aarch64") {
            true => &[Level::Portable, Level::Neon, Level::NeonFull],
            false => &[Level::Portable, Level::Avx2, Level::Avx512, Level::Avx512Full],
        };
        levels.iter().copied().filter(|&level| level <= Isa::best().0).map(Isa)
    }

    pub fn has_carryless_products(self) -> bool {
        self.0 >= Level::NeonFull
    }

    pub fn level(self) -> Level {
        self.0
    }

    /// Runs plain loops that the compiler vectorises. `job` must be `#[inline(always)]`, so that it
    /// is compiled for each instruction set.
    #[inline(always)]
    pub fn run<T>(self, job: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        {
            #[target_feature(enable = "avx2,bmi2")]
            fn avx2<T>(job: impl FnOnce() -> T) -> T {
                job()
            }
            #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,bmi2")]
            fn avx512<T>(job: impl FnOnce() -> T) -> T {
                job()
            }
            match self.0 {
                Level::Portable | Level::Neon | Level::NeonFull => {}
                // SAFETY: `best` detected the level.
                Level::Avx2 => return unsafe { avx2(job) },
                // SAFETY: `best` detected the level.
                Level::Avx512 | Level::Avx512Full => return unsafe { avx512(job) },
            }
        }
        job()
    }
}
