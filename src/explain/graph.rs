//! The type graph: types are nodes and equalities are edges, and nothing is ever substituted.
//!
//! Equal nodes form a class, which may hold several constructors: that is a conflict, not a reason
//! to stop. An edge is kept only if it joins two classes, so the edges form a forest.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::syntax::{Global, Symbol};
use crate::types::Site;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(pub u32);

pub type Args = SmallVec<[Node; 2]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Con(Global),
    /// A signature's variable: its name, its unit and its term there.
    Rigid(Symbol, u32, u32),
    /// An application of a type variable, like `m a`. It has these two as its arguments.
    Open,
}

/// A head and how many arguments it has. Shapes with different keys clash, unless one is `Open`.
pub type Key = (Head, usize);

pub const OPEN: Key = (Head::Open, 2);

/// So many shapes of a class are searched one by one, and the others by their keys.
const FEW: usize = 8;
/// More arguments than a type has in any program whose kinds are right.
const MOST_ARGUMENTS: usize = 64;

/// A type that is more than a variable.
#[derive(Clone, Debug)]
pub struct Shape {
    pub head: Head,
    pub args: Args,
    pub source: Source,
}

/// The constraint that brings a type in.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub site: Site,
    /// Whether the type is on the `wanted` side of an equality.
    pub wanted: bool,
    /// For the head that has been split off a type, like the `IO` of `IO ()`: that type.
    pub whole: Option<Node>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Because {
    Given(Site),
    /// A part of the signature of a name, seen from one of its uses.
    Promised(Site),
    /// A synonym and its meaning.
    Synonym,
    /// The two ends are equal because these two nodes are.
    Follows(Node, Node, Relation),
}

/// What the ends of an edge are to the nodes from which it follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Their nth arguments, counted from the last.
    Argument(u16),
    /// They themselves without their last arguments.
    Head,
    /// They themselves with one more argument.
    Whole,
    /// Their copies, at a use of a polymorphic name.
    Copy,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: Node,
    pub to: Node,
    pub because: Because,
}

#[derive(Clone, Debug)]
pub struct Class {
    /// The least depth of binding groups at which it is known.
    pub level: u32,
    size: u32,
    /// One shape for each key. `Open` is here only while no shape with arguments is.
    pub shapes: SmallVec<[Node; 1]>,
    /// A synonym that was written for it.
    pub synonym: Option<Node>,
}

#[derive(Default)]
pub struct Graph {
    shapes: Vec<Option<Shape>>,
    leaders: Vec<Node>,
    classes: Vec<Class>,
    /// The shapes beyond a class's first `FEW`, by leader and key.
    crowded: FxHashMap<(Node, Key), Node>,
    /// For each shape that has been split, itself without its last argument.
    heads: FxHashMap<Node, Node>,
    pub edges: Vec<Edge>,
    /// The constraints whose two sides were equal already.
    pub repeats: Vec<Edge>,
}

pub fn clash(a: Key, b: Key) -> bool {
    a != b && !(a == OPEN && b.1 > 0 || b == OPEN && a.1 > 0)
}

impl Edge {
    pub fn reversed(self) -> Edge {
        let because = match self.because {
            Because::Follows(from, to, relation) => Because::Follows(to, from, relation),
            other => other,
        };
        Edge {
            from: self.to,
            to: self.from,
            because,
        }
    }
}

impl Graph {
    pub fn len(&self) -> usize {
        self.shapes.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> + use<> {
        (0..self.len() as u32).map(Node)
    }

    pub fn add(&mut self, shape: Option<Shape>, level: u32) -> Node {
        let node = Node(self.len() as u32);
        let shapes = shape.iter().map(|_| node).collect();
        self.shapes.push(shape);
        self.leaders.push(node);
        self.classes.push(Class {
            level,
            size: 1,
            shapes,
            synonym: None,
        });
        node
    }

    /// A variable that stands for `meaning`, and is shown as `written`.
    pub fn add_synonym(&mut self, written: Node, meaning: Node, level: u32) -> Node {
        let node = self.add(None, level);
        self.classes[node.0 as usize].synonym = Some(written);
        self.join(node, meaning, Because::Synonym);
        node
    }

    pub fn shape(&self, node: Node) -> Option<&Shape> {
        self.shapes[node.0 as usize].as_ref()
    }

    /// The shape of a node that is among a class's `shapes`.
    pub fn known(&self, node: Node) -> &Shape {
        self.shape(node).expect("only a shape is listed as one")
    }

    pub fn key(&self, shape: Node) -> Key {
        (self.known(shape).head, self.known(shape).args.len())
    }

    /// Joining by size keeps this logarithmic.
    pub fn leader(&self, mut node: Node) -> Node {
        while self.leaders[node.0 as usize] != node {
            node = self.leaders[node.0 as usize];
        }
        node
    }

    pub fn class(&self, node: Node) -> &Class {
        &self.classes[self.leader(node).0 as usize]
    }

    pub fn join(&mut self, from: Node, to: Node, because: Because) {
        let first = Edge { from, to, because };
        if self.leader(from) == self.leader(to) {
            return self.repeats.push(first);
        }
        let mut pending = SmallVec::<[Edge; 8]>::from_elem(first, 1);
        while let Some(edge) = pending.pop() {
            let (mut big, mut small) = (self.leader(edge.from), self.leader(edge.to));
            if big == small {
                continue;
            }
            self.edges.push(edge);
            let level = self.class(big).level.min(self.class(small).level);
            self.lower(big, level);
            self.lower(small, level);
            if self.class(big).size < self.class(small).size {
                (big, small) = (small, big);
            }
            self.leaders[small.0 as usize] = big;
            let gone = &mut self.classes[small.0 as usize];
            let (shapes, size, synonym) =
                (std::mem::take(&mut gone.shapes), gone.size, gone.synonym);
            let kept = &mut self.classes[big.0 as usize];
            kept.size += size;
            kept.synonym = kept.synonym.or(synonym);
            for shape in shapes {
                self.admit(big, shape, &mut pending);
            }
        }
    }

    /// Adds a shape to a class, or equates its arguments with those of the one that it matches.
    fn admit(&mut self, leader: Node, shape: Node, pending: &mut SmallVec<[Edge; 8]>) {
        let (key, shapes) = (self.key(shape), &self.classes[leader.0 as usize].shapes);
        let near = shapes
            .iter()
            .take(FEW)
            .position(|&other| !clash(key, self.key(other)));
        let far = || {
            self.crowded
                .get(&(leader, key))
                .copied()
                .filter(|_| shapes.len() > FEW)
        };
        let twin = near.map(|index| shapes[index]).or_else(far);
        let is_open = twin.is_some_and(|twin| self.key(twin) == OPEN);
        let shapes = &mut self.classes[leader.0 as usize].shapes;
        let Some(twin) = twin else {
            if shapes.len() >= FEW {
                self.crowded.insert((leader, key), shape);
            }
            return shapes.push(shape);
        };
        if let Some(index) = near.filter(|_| is_open && key != OPEN) {
            shapes[index] = shape;
        }
        self.decompose(twin, shape, pending);
    }

    fn decompose(&mut self, a: Node, b: Node, pending: &mut SmallVec<[Edge; 8]>) {
        let mut follows = |from, to, relation| {
            let because = Because::Follows(a, b, relation);
            pending.push(Edge { from, to, because });
        };
        if self.key(a) == OPEN || self.key(b) == OPEN {
            let ((head_a, last_a), (head_b, last_b)) = (self.split(a), self.split(b));
            follows(last_a, last_b, Relation::Argument(0));
            return follows(head_a, head_b, Relation::Head);
        }
        let pairs = self.known(a).args.iter().zip(&self.known(b).args);
        for (index, (&from, &to)) in (0..).zip(pairs.rev()) {
            follows(from, to, Relation::Argument(index));
        }
    }

    /// A shape without its last argument, and that argument.
    fn split(&mut self, node: Node) -> (Node, Node) {
        let mut shape = self.known(node).clone();
        let last = shape
            .args
            .pop()
            .expect("only a shape with arguments matches an open one");
        if shape.head == Head::Open {
            return (shape.args[0], last);
        }
        shape.source.whole = shape.source.whole.or(Some(node));
        if !self.heads.contains_key(&node) {
            let head = self.add(Some(shape), self.class(node).level);
            self.heads.insert(node, head);
        }
        (self.heads[&node], last)
    }

    /// The shape of a class that has just one. An open one is closed first, if its head is known.
    pub fn settle(&mut self, node: Node) -> Option<Node> {
        self.settle_within(node, MOST_ARGUMENTS)
    }

    fn settle_within(&mut self, node: Node, depth: usize) -> Option<Node> {
        let [shape] = self.class(node).shapes[..] else {
            return None;
        };
        let (Head::Open, &[head, last]) = (self.known(shape).head, &self.known(shape).args[..])
        else {
            return Some(shape);
        };
        let known = self.settle_within(head, depth.checked_sub(1)?)?;
        let mut whole = self.known(known).clone();
        whole.args.push(last);
        let whole = self.add(Some(whole), self.class(node).level);
        self.join(shape, whole, Because::Follows(head, known, Relation::Whole));
        Some(whole)
    }

    /// Makes a type known at this level, so that no deeper group generalises any part of it.
    pub fn lower(&mut self, node: Node, level: u32) {
        let mut pending = SmallVec::<[Node; 8]>::from_elem(node, 1);
        while let Some(node) = pending.pop() {
            let leader = self.leader(node).0 as usize;
            if self.classes[leader].level > level {
                self.classes[leader].level = level;
                let shapes = self.classes[leader].shapes.iter();
                pending.extend(shapes.flat_map(|&shape| self.known(shape).args.iter().copied()));
            }
        }
    }
}
