//! Reads types out of a type graph. A class in conflict, or inside itself, reads as unknown.

use rustc_hash::FxHashMap;

use super::build::Built;
use super::demands::DemandId;
use super::graph::{Head, Node};
use super::knots::wholeness;
use crate::syntax::Global;
use crate::types::solve::is_numeric;
use crate::types::{Env, Type};

/// A type can be exponentially larger than its graph.
const MOST_PARTS: usize = 500;

pub type DemandsByClass = FxHashMap<Node, Vec<DemandId>>;

/// The numbering of the unknown types of one conflict, and their classes.
#[derive(Default)]
pub struct Unknowns {
    /// By whether a class is in the mended graph, and its leader.
    numbers: FxHashMap<(bool, Node), u32>,
    count: u32,
    pub classes: FxHashMap<u32, Vec<Global>>,
}

#[derive(Clone, Copy)]
pub struct Reader<'g> {
    pub env: &'g Env,
    pub built: &'g Built,
    pub demands: &'g DemandsByClass,
    /// Whether this is the graph without the culprits.
    pub mended: bool,
}

struct Reading<'r> {
    reader: Reader<'r>,
    unknowns: &'r mut Unknowns,
    /// The classes around the part that is being read.
    around: Vec<Node>,
    parts_left: usize,
}

pub fn demands_by_class(built: &Built) -> DemandsByClass {
    let mut by_class = DemandsByClass::default();
    for (id, demand) in built.demands.all.iter().enumerate() {
        by_class
            .entry(built.graph.leader(demand.node))
            .or_default()
            .push(DemandId(id));
    }
    by_class
}

impl Unknowns {
    /// Whether two types show a part in which they could clash.
    pub fn differ(&self, left: &Type, right: &Type) -> bool {
        match (left.plain(), right.plain()) {
            (Type::App(a), Type::App(b)) => {
                let is_open = [a, b].iter().any(|pair| matches!(pair.0, Type::Unknown(_)));
                !is_open && self.differ(&a.0, &b.0) || self.differ(&a.1, &b.1)
            }
            (Type::Unknown(a), Type::Unknown(b)) => {
                let whole = |number| {
                    self.classes
                        .get(number)?
                        .iter()
                        .find_map(|&class| wholeness(class))
                };
                whole(a).zip(whole(b)).is_some_and(|(a, b)| a != b)
            }
            (Type::Unknown(number), _) | (_, Type::Unknown(number)) => {
                self.classes.contains_key(number)
            }
            (a, b) => a != b,
        }
    }

    /// A new unknown type in these classes.
    pub fn fresh(&mut self, classes: Vec<Global>) -> Type {
        self.count += 1;
        self.classes
            .extend((!classes.is_empty()).then_some((self.count, classes)));
        Type::Unknown(self.count)
    }
}

impl Reader<'_> {
    pub fn ty(self, node: Node, unknowns: &mut Unknowns) -> Type {
        Reading {
            reader: self,
            unknowns,
            around: Vec::new(),
            parts_left: MOST_PARTS,
        }
        .class(node)
    }

    fn fails_demand(self, leader: Node, shape: Node) -> bool {
        let (demands, key) = (&self.built.demands, self.built.graph.key(shape));
        let mut classes = self
            .demands
            .get(&leader)
            .into_iter()
            .flatten()
            .map(|id| demands.all[id.0].class);
        classes.any(|class| is_numeric(class) && !demands.allows(self.env, class, key))
    }

    /// One shape, whatever else its class holds.
    pub fn shape(self, node: Node, unknowns: &mut Unknowns) -> Type {
        let around = vec![self.built.graph.leader(node)];
        Reading {
            reader: self,
            unknowns,
            around,
            parts_left: MOST_PARTS,
        }
        .shape(node)
    }
}

impl Reading<'_> {
    fn class(&mut self, node: Node) -> Type {
        let graph = &self.reader.built.graph;
        let (leader, class) = (graph.leader(node), graph.class(node));
        let (&[shape], 1.., false) = (
            &class.shapes[..],
            self.parts_left,
            self.around.contains(&leader),
        ) else {
            return self.unknown(leader);
        };
        if !self.reader.mended && self.reader.fails_demand(leader, shape) {
            return self.unknown(leader);
        }
        self.parts_left -= 1;
        self.around.push(leader);
        let written = class.synonym.map(|written| self.class(written));
        let meaning = self.shape(shape);
        self.around.pop();
        match written {
            Some(written) if written.constructor().is_some() => Type::alias(written, meaning),
            _ => meaning,
        }
    }

    fn shape(&mut self, node: Node) -> Type {
        let shape = self.reader.built.graph.known(node);
        let (head, args) = match shape.head {
            Head::Con(name) => (Type::Con(name), &shape.args[..]),
            Head::Rigid(name, _, term) => (Type::Rigid(name, term), &shape.args[..]),
            Head::Open => (self.class(shape.args[0]), &shape.args[1..]),
        };
        Type::apply(head, args.iter().map(|&arg| self.class(arg)))
    }

    fn unknown(&mut self, leader: Node) -> Type {
        let Reader {
            built,
            demands,
            mended,
            ..
        } = self.reader;
        if let Some(&number) = self.unknowns.numbers.get(&(mended, leader)) {
            return Type::Unknown(number);
        }
        let demands = demands
            .get(&leader)
            .filter(|_| built.graph.class(leader).shapes.is_empty());
        let mut classes: Vec<Global> = demands
            .into_iter()
            .flatten()
            .map(|id| built.demands.all[id.0].class)
            .collect();
        classes.sort_unstable();
        classes.dedup();
        let ty = self.unknowns.fresh(classes);
        self.unknowns
            .numbers
            .insert((mended, leader), self.unknowns.count);
        ty
    }
}
