//! The type graph: which mistakes there are, where they most likely lie, and why.

mod conflict;
mod fits;
mod outline;

pub use conflict::{Conflict, Culprit, Lack, Piece, Point, Side, Step, Trouble};
pub use fits::fits;

use crate::types::constraint::Reason;
use crate::types::failure::Inequality;
use crate::types::{Checked, Fault, Type};

/// One conflict for each independent mistake, in source order.
pub fn conflicts(checked: &Checked) -> Vec<Conflict> {
    let failures = checked.failures.iter();
    let failures = failures.filter(|f| !matches!(f.origin.reason, Reason::Superclass { .. }));
    let each = failures.map(|failure| {
        let piece = outline::Outline::new(&checked.units[failure.site.unit as usize])
            .piece(failure.site.item);
        let (mut has, mut wants) = (Type::Unknown(0), Type::Unknown(0));
        let trouble = match failure.fault.clone() {
            Fault::Unequal { found, wanted, how } => {
                (has, wants) = (found, wanted);
                match how {
                    Inequality::Clash => Trouble::Clash,
                    Inequality::Infinite => Trouble::Infinite,
                    Inequality::Escape => Trouble::Escape,
                }
            }
            Fault::NoInstance {
                missing, context, ..
            } => Trouble::Lack(Lack {
                missing,
                by: failure.origin,
                context,
            }),
            Fault::Overlap(predicate) => Trouble::Overlap(predicate),
            Fault::Ambiguous(predicate) => Trouble::Ambiguous(predicate),
            Fault::NoDefault(predicates) => Trouble::NoDefault(predicates),
            Fault::Rejected(rejection) => Trouble::Rejected(rejection),
            Fault::Limit => Trouble::Limit,
        };
        let culprits = vec![Culprit {
            piece,
            has,
            wants,
            partner: None,
        }];
        Conflict {
            failures: vec![failure.site],
            trouble,
            culprits,
            sides: Vec::new(),
            slice: Vec::new(),
            classes: Default::default(),
        }
    });
    let mut all: Vec<Conflict> = each.collect();
    all.sort_by_key(Conflict::span);
    all
}
