//! Binding groups: which definitions must be typed together, and in what order.
//!
//! Nothing here recurses, so a chain of definitions may be of any length.

/// Which bindings of one set use which.
#[derive(Default)]
pub struct Uses {
    /// The bindings that are used, user by user.
    used: Vec<usize>,
    /// Where each user's part of `used` starts.
    starts: Vec<usize>,
}

/// The strongly connected components of a graph, each sorted, and after those that it has edges to.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut uses = Uses::default();
    for targets in edges {
        uses.next_binding();
        uses.used.extend(targets);
    }
    uses.components(0..edges.len(), |_| true)
}

impl Uses {
    /// Says that the uses that follow are those of the next binding.
    pub fn next_binding(&mut self) {
        self.starts.push(self.used.len());
    }

    pub fn record(&mut self, binding: usize) {
        self.used.push(binding);
    }

    fn of(&self, binding: usize) -> &[usize] {
        let end = self.starts.get(binding + 1).copied();
        &self.used[self.starts[binding]..end.unwrap_or(self.used.len())]
    }

    /// The groups, each after those that it needs. A use of a binding whose type is `declared`
    /// closes no cycle.
    pub fn groups(&self, declared: &[bool]) -> Vec<Vec<usize>> {
        let count = self.starts.len();
        if count == 1 {
            return vec![vec![0]];
        }
        let recursive = self.components(0..count, |_| true);
        if recursive.len() == count {
            return recursive;
        }
        self.components(recursive.into_iter().flatten(), |used| !declared[used])
    }

    /// Tarjan's strongly connected components, over the uses of the bindings that `counts`.
    fn components(
        &self,
        roots: impl Iterator<Item = usize>,
        counts: impl Fn(usize) -> bool,
    ) -> Vec<Vec<usize>> {
        const UNSEEN: usize = 0;
        const DONE: usize = usize::MAX;
        // For a binding on `open`, the least position there, from 1, that it is known to reach.
        let mut low = vec![UNSEEN; self.starts.len()];
        let (mut open, mut path, mut components) = (Vec::new(), Vec::new(), Vec::new());
        for root in roots {
            let mut entering = Some(root).filter(|&root| low[root] == UNSEEN);
            loop {
                if let Some(binding) = entering.take() {
                    open.push(binding);
                    low[binding] = open.len();
                    path.push((binding, open.len(), self.of(binding).iter()));
                }
                let Some((binding, position, uses)) = path.last_mut() else {
                    break;
                };
                let (binding, position) = (*binding, *position);
                match uses.find(|&&used| counts(used)) {
                    Some(&used) if low[used] == UNSEEN => entering = Some(used),
                    Some(&used) => low[binding] = low[binding].min(low[used]),
                    None => {
                        path.pop();
                        if low[binding] == position {
                            let mut component = open.split_off(position - 1);
                            component.iter().for_each(|&member| low[member] = DONE);
                            component.sort_unstable();
                            components.push(component);
                        } else if let Some(&(user, ..)) = path.last() {
                            low[user] = low[user].min(low[binding]);
                        }
                    }
                }
            }
        }
        components
    }
}
