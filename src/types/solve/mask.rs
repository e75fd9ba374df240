//! Sets of variants. The solver is written once, over any such set.

use std::ops::{BitAnd, BitOr, Not};

/// A set of the variants of one pass.
pub trait Mask:
    Copy + Eq + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
{
    const NONE: Self;
    const ALL: Self;
    /// Whether there is only one variant. Only then are evidence and details of failures kept.
    const PLAIN: bool;

    /// The set of just its first variant.
    fn first(self) -> Self;

    fn any(self) -> bool {
        self != Self::NONE
    }

    fn without(self, other: Self) -> Self {
        self & !other
    }
}

/// The fast solver: every operation on masks is folded away.
impl Mask for bool {
    const NONE: bool = false;
    const ALL: bool = true;
    const PLAIN: bool = true;

    fn first(self) -> bool {
        self
    }
}

impl Mask for u128 {
    const NONE: u128 = 0;
    const ALL: u128 = !0;
    const PLAIN: bool = false;

    fn first(self) -> u128 {
        self & self.wrapping_neg()
    }
}

/// Follows one variant, and keeps the set of those that have so far given the same answers.
///
/// So code that is written for one variant runs once for each *different* outcome.
pub struct Lens<M> {
    followed: M,
    pub agreeing: M,
}

impl<M: Mask> Lens<M> {
    pub fn new(variants: M) -> Lens<M> {
        Lens {
            followed: variants.first(),
            agreeing: variants,
        }
    }

    /// Whether the followed variant is in `mask`, with no narrowing.
    pub fn peek(&self, mask: M) -> bool {
        (mask & self.followed).any()
    }

    pub fn test(&mut self, mask: M) -> bool {
        let inside = self.peek(mask);
        self.agreeing = self.agreeing & if inside { mask } else { !mask };
        inside
    }
}
