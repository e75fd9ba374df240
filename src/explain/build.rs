//! From constraints to the type graph, in one pass and with no backtracking.

use rustc_hash::{FxHashMap, FxHashSet};

use super::demands::Demands;
use super::dependencies::Dependencies;
use super::graph::{Args, Because, Graph, Head, Node, Shape, Source};
use super::outline::Outlines;
use crate::source::Span;

use crate::syntax::ast::Target;
use crate::types::constraint::{Constraints, Group, GroupId, Rule, Term, Ty, Typing};
use crate::types::{Checked, Env, Site};

/// The graph of a module, and what ties it to the constraints.
#[derive(Default)]
pub struct Built {
    pub graph: Graph,
    pub demands: Demands,
    /// By unit, the node of each term that has one. For a constructor, that of its last mention.
    terms: Vec<Vec<Option<Node>>>,
    /// The variables that stand for a broken part of a definition's type, each with that part.
    pub tainted: Vec<(Node, Node)>,
    /// The uses of names whose types a functional dependency has a say in.
    pub related: FxHashSet<Span>,
}

/// Where the type of a name comes from.
#[derive(Clone, Copy)]
pub enum Definition {
    Signature {
        unit: u32,
        group: GroupId,
    },
    /// What is known only deeper than `level` is generalised.
    Inferred {
        unit: u32,
        group: GroupId,
        ty: Node,
        level: u32,
    },
    /// A top-level definition with a mistake and no signature, which fits every use.
    Broken,
}

pub struct Builder<'c, 'u> {
    pub env: &'c Env,
    pub outlines: &'c Outlines<'u>,
    removed: &'c FxHashSet<Site>,
    pub out: Built,
    pub definitions: FxHashMap<Target, Definition>,
    /// How many more nodes may be copied from the types of definitions.
    pub room: usize,
    pub level: u32,
    pub dependencies: Dependencies,
    /// The constraint that is being added.
    pub source: Source,
}

impl Built {
    /// A unit that comes later has none yet, though its signature may be in use.
    pub fn node(&self, unit: u32, ty: Ty) -> Option<Node> {
        *self.terms.get(unit as usize)?.get(ty.0 as usize)?
    }
}

/// The graph of all the units that can have a part in a failure, without the `removed` constraints.
pub fn build(checked: &Checked, outlines: &Outlines, removed: &FxHashSet<Site>) -> Built {
    const ROOM: (usize, usize) = (200_000, 20);
    let failing: FxHashSet<u32> = checked.failures.iter().map(|f| f.site.unit).collect();
    let site = Site { unit: 0, item: 0 };
    let mut builder = Builder {
        env: &checked.env,
        outlines,
        removed,
        out: Built::default(),
        definitions: FxHashMap::default(),
        room: ROOM.0,
        level: 0,
        dependencies: Dependencies::default(),
        source: Source {
            site,
            wanted: false,
            whole: None,
        },
    };
    for (index, unit) in (0..).zip(&checked.units) {
        for (group, id) in unit.groups.iter().zip((0..).map(GroupId)) {
            if let (Typing::Declared(_), [(name, _)]) = (&group.typing, &group.binders[..]) {
                builder.definitions.insert(
                    *name,
                    Definition::Signature {
                        unit: index,
                        group: id,
                    },
                );
            }
        }
    }
    for (index, needed) in (0..).zip(needed(checked, &failing)) {
        let unit = &checked.units[index as usize];
        builder
            .out
            .terms
            .push(vec![None; if needed { unit.terms.len() } else { 0 }]);
        if needed {
            builder.room += ROOM.1 * unit.items.len();
            builder.unit(index);
            builder.dependencies = Dependencies::default();
        }
        let broken = failing.contains(&index) && !checked.open[index as usize];
        for name in unit.defines().filter(|_| broken).map(Target::Global) {
            if let Some(inferred @ Definition::Inferred { .. }) = builder.definitions.get_mut(&name)
            {
                *inferred = Definition::Broken;
            }
        }
    }
    builder.reduce_all();
    builder.out
}

/// The failing units, those whose inferred types they use, and those that decide a restricted type.
fn needed(checked: &Checked, failing: &FxHashSet<u32>) -> Vec<bool> {
    let (mut inferred, mut open) = (FxHashMap::default(), FxHashSet::default());
    let mut pending: Vec<usize> = failing.iter().map(|&unit| unit as usize).collect();
    for (index, unit) in checked.units.iter().enumerate() {
        let declared = matches!(
            unit.groups.first(),
            Some(Group {
                typing: Typing::Declared(_),
                ..
            })
        );
        inferred.extend(
            unit.defines()
                .filter(|_| !declared)
                .map(|name| (name, index)),
        );
        if !open.is_empty() && unit.uses().any(|name| open.contains(&name)) {
            pending.push(index);
        }
        open.extend(unit.defines().filter(|_| checked.open[index]));
    }
    let mut needed = vec![false; checked.units.len()];
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut needed[index], true) {
            pending.extend(
                checked.units[index]
                    .uses()
                    .filter_map(|name| inferred.get(&name)),
            );
        }
    }
    needed
}

impl<'u> Builder<'_, 'u> {
    pub fn constraints(&self, unit: u32) -> &'u Constraints {
        &self.outlines.units[unit as usize]
    }

    pub fn keeps(&self, site: Site) -> bool {
        !self.removed.contains(&site)
    }

    fn unit(&mut self, unit: u32) {
        let constraints = self.constraints(unit);
        let mut entered = Vec::new();
        for (item, constraint) in (0..).zip(&constraints.items) {
            let site = Site { unit, item };
            self.source.site = site;
            let sides = match (&constraint.rule, constraint.owner) {
                (&Rule::Equal { found, wanted }, _) => {
                    let found = self.term(unit, found);
                    self.source.wanted = true;
                    let wanted = self.term(unit, wanted);
                    self.source.wanted = false;
                    (found, wanted)
                }
                (Rule::Choice, Some(place)) => {
                    let place = constraints.place(place);
                    (self.term(unit, place.has), self.term(unit, place.wants))
                }
                (&Rule::Instance { name, ty, .. }, _) => {
                    (self.instantiate(name), self.term(unit, ty))
                }
                (rule, _) => {
                    self.structure(unit, rule, &mut entered);
                    continue;
                }
            };
            if self.keeps(site) {
                self.out.graph.join(sides.0, sides.1, Because::Given(site));
            }
        }
    }

    /// Adds a rule that is not an equality. `entered` has, for each open group, its first demand.
    fn structure(&mut self, unit: u32, rule: &Rule, entered: &mut Vec<usize>) {
        match *rule {
            Rule::Class { ref wanted, .. } => {
                let args = wanted.args.iter().map(|&ty| self.term(unit, ty)).collect();
                self.require(wanted.class, args);
            }
            Rule::Enter(group) => {
                entered.push(self.out.demands.waiting());
                self.level += 1;
                self.assume(unit, self.constraints(unit).group(group));
                self.assume_relations(unit, self.constraints(unit).group(group));
            }
            Rule::Leave(id) => {
                let group = self.constraints(unit).group(id);
                let types: Vec<Node> = group.binders.iter().map(|b| self.term(unit, b.1)).collect();
                self.improve();
                self.level -= 1;
                self.leave(entered.pop().unwrap_or(0), &group.typing);
                if !matches!(group.typing, Typing::Declared(_)) {
                    for (binder, ty) in group.binders.iter().zip(types) {
                        let definition = Definition::Inferred {
                            unit,
                            group: id,
                            ty,
                            level: self.level,
                        };
                        self.definitions.insert(binder.0, definition);
                    }
                }
            }
            _ => {}
        }
    }

    pub fn variable(&mut self) -> Node {
        self.out.graph.add(None, self.level)
    }

    pub fn shape(&mut self, head: Head, args: Args) -> Node {
        let source = self.source;
        self.out
            .graph
            .add(Some(Shape { head, args, source }), self.level)
    }

    /// A variable applied to arguments.
    pub fn open(&mut self, head: Node, args: Args) -> Node {
        let apply = |head, arg| self.shape(Head::Open, Args::from_buf([head, arg]));
        args.into_iter().fold(head, apply)
    }

    /// Each mention of a constructor is a node of its own, so that it joins no unrelated types.
    pub fn term(&mut self, unit: u32, ty: Ty) -> Node {
        let node = match (
            self.constraints(unit).terms[ty.0 as usize],
            self.out.node(unit, ty),
        ) {
            (Term::Var { .. } | Term::App(..) | Term::Alias(..), Some(node)) => return node,
            (Term::Var { level }, None) => self.out.graph.add(None, level),
            _ => self.compound(unit, ty, &mut Self::term),
        };
        self.out.terms[unit as usize][ty.0 as usize] = Some(node);
        node
    }

    /// The node for a term that is not a variable, given a way to make those for its parts.
    pub fn compound(
        &mut self,
        unit: u32,
        ty: Ty,
        part: &mut dyn FnMut(&mut Self, u32, Ty) -> Node,
    ) -> Node {
        let (head, args) = spine(self.constraints(unit), ty);
        let args: Args = args.into_iter().map(|arg| part(self, unit, arg)).collect();
        match self.constraints(unit).terms[head.0 as usize] {
            Term::Con(name) => self.shape(Head::Con(name), args),
            Term::Rigid { name, .. } => self.shape(Head::Rigid(name, unit, head.0), args),
            Term::Alias(written, meaning) if args.is_empty() => {
                let (written, meaning) = (part(self, unit, written), part(self, unit, meaning));
                self.out.graph.add_synonym(written, meaning, self.level)
            }
            _ => {
                let head = part(self, unit, head);
                self.open(head, args)
            }
        }
    }
}

pub fn spine(unit: &Constraints, mut head: Ty) -> (Ty, Vec<Ty>) {
    let mut args = Vec::new();
    while let Term::App(function, arg) = unit.terms[head.0 as usize] {
        args.push(arg);
        head = function;
    }
    args.reverse();
    (head, args)
}
