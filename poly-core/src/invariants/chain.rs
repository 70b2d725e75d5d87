//! A chain of stabilisers of a permutation group, by the Schreier–Sims algorithm.
//!
//! The base is the first n points, and an element is known by its images of them. Products read
//! from left to right.

use std::collections::VecDeque;

use crate::budget::Meter;
use crate::error::{Error, Result};

/// The most elements that are visited one by one.
const MAX_LISTED: u64 = 1 << 24;

/// Permutations with their inverses: letter `2k + 1` undoes letter `2k`.
#[derive(Clone, Debug, Default)]
pub struct Letters(pub Vec<Vec<u32>>);

impl Letters {
    pub fn push(&mut self, permutation: Vec<u32>) -> usize {
        let mut inverse = vec![0; permutation.len()];
        permutation.iter().zip(0..).for_each(|(&image, point)| inverse[image as usize] = point);
        self.0.extend([permutation, inverse]);
        self.0.len() - 2
    }

    pub fn apply(&self, letter: usize, points: &mut [u32]) {
        points.iter_mut().for_each(|point| *point = self.0[letter][*point as usize]);
    }

    /// The images of the first `count` points.
    pub fn images(&self, word: &[usize], count: usize) -> Vec<u32> {
        let mut points: Vec<u32> = (0..count as u32).collect();
        word.iter().for_each(|&letter| self.apply(letter, &mut points));
        points
    }
}

pub fn inverse(word: &[usize]) -> Vec<usize> {
    word.iter().rev().map(|letter| letter ^ 1).collect()
}

/// The orbit of one base point under the stabiliser of those before it, as a tree.
#[derive(Clone, Debug)]
struct Level {
    generators: Vec<usize>,
    /// Each point, the position of its parent, and the letter between them.
    orbit: Vec<(u32, usize, usize)>,
    positions: std::collections::HashMap<u32, usize>,
}

#[derive(Clone, Debug)]
pub struct Chain {
    points: usize,
    letters: Letters,
    levels: Vec<Level>,
    order: u64,
}

impl Chain {
    pub fn trivial(base: usize, points: usize) -> Chain {
        let level = |point| Level {
            generators: Vec::new(),
            orbit: vec![(point, 0, 0)],
            positions: [(point, 0)].into(),
        };
        Chain {
            points,
            letters: Letters::default(),
            levels: (0..base as u32).map(level).collect(),
            order: 1,
        }
    }

    pub fn order(&self) -> u64 {
        self.order
    }

    /// Extends `word` to one that fixes the base, if these are the images under an element.
    fn sift(&self, mut images: Vec<u32>, word: &mut Vec<usize>) -> bool {
        for (i, level) in self.levels.iter().enumerate() {
            if images[i] == i as u32 {
                continue;
            }
            let Some(&(mut position)) = level.positions.get(&images[i]) else { return false };
            while position > 0 {
                let (_, parent, letter) = level.orbit[position];
                self.letters.apply(letter ^ 1, &mut images[i..]);
                word.push(letter ^ 1);
                position = parent;
            }
        }
        true
    }

    pub fn contains(&self, images: &[u32]) -> bool {
        self.sift(images[..self.levels.len()].to_vec(), &mut Vec::new())
    }

    /// The whole permutation of an element.
    pub fn permutation(&self, images: &[u32]) -> Vec<u32> {
        let mut word = Vec::new();
        assert!(self.sift(images.to_vec(), &mut word), "the images are those of an element");
        self.letters.images(&inverse(&word), self.points)
    }

    pub fn insert(&mut self, permutation: Vec<u32>, meter: &Meter) -> Result<()> {
        if self.contains(&permutation) { Ok(()) } else { self.extend(0, permutation, meter) }
    }

    fn extend(&mut self, depth: usize, permutation: Vec<u32>, meter: &Meter) -> Result<()> {
        let (new, level) = (self.letters.push(permutation), &mut self.levels[depth]);
        level.generators.push(new);
        let (known, mut loops) = (level.orbit.len(), Vec::new());
        let mut edges: VecDeque<_> = (0..known).map(|position| (position, new)).collect();
        while let Some((position, letter)) = edges.pop_front() {
            let (image, next) =
                (self.letters.0[letter][level.orbit[position].0 as usize], level.orbit.len());
            if *level.positions.entry(image).or_insert(next) == next {
                level.orbit.push((image, position, letter));
                edges.extend(level.generators.iter().map(|&letter| (next, letter)));
            } else {
                loops.push((position, letter));
            }
        }
        let order = (self.order / known as u64).checked_mul(level.orbit.len() as u64);
        self.order = order.ok_or(Error::GroupTooLarge { limit: u64::MAX })?;
        // The edges outside the tree generate the stabiliser (Schreier).
        for (mut position, letter) in loops {
            meter.check()?;
            let mut word = vec![letter];
            while position > 0 {
                let (_, parent, letter) = self.levels[depth].orbit[position];
                word.push(letter);
                position = parent;
            }
            word.reverse();
            if !self.sift(self.letters.images(&word, self.levels.len()), &mut word) {
                self.extend(depth + 1, self.letters.images(&word, self.points), meter)?;
            }
        }
        Ok(())
    }

    /// The products of an element with each representative of one level.
    fn spread(&self, depth: usize, images: &[u32]) -> Vec<Vec<u32>> {
        let mut all = vec![images.to_vec()];
        for &(_, parent, letter) in &self.levels[depth].orbit[1..] {
            let mut child = all[parent].clone();
            self.letters.apply(letter, &mut child);
            all.push(child);
        }
        all
    }

    /// Each element is the product of one from each list, in just one way.
    pub fn transversals(&self) -> Vec<Vec<Vec<u32>>> {
        let identity = self.letters.images(&[], self.levels.len());
        let depths =
            (0..self.levels.len()).rev().filter(|&depth| self.levels[depth].orbit.len() > 1);
        depths.map(|depth| self.spread(depth, &identity)).collect()
    }

    /// Visits every element, the identity first.
    pub fn for_each(
        &self,
        meter: &Meter,
        visit: &mut dyn FnMut(&[u32]) -> Result<()>,
    ) -> Result<()> {
        if self.order > MAX_LISTED {
            return Err(Error::GroupTooLarge { limit: MAX_LISTED });
        }
        let mut stack = vec![(self.levels.len(), self.letters.images(&[], self.levels.len()))];
        while let Some((top, images)) = stack.pop() {
            match (0..top).rfind(|&depth| self.levels[depth].orbit.len() > 1) {
                Some(depth) => {
                    meter.check()?;
                    stack.extend(
                        self.spread(depth, &images).into_iter().rev().map(|images| (depth, images)),
                    );
                }
                None => visit(&images)?,
            }
        }
        Ok(())
    }
}
