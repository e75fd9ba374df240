//! Strongly connected components, by Tarjan's algorithm.

/// The components of a graph, each sorted, and each after those that it has edges to.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    fn visit(
        node: usize,
        edges: &[Vec<usize>],
        low: &mut [usize],
        stack: &mut Vec<usize>,
        found: &mut Vec<Vec<usize>>,
    ) {
        stack.push(node);
        let depth = stack.len();
        low[node] = depth;
        for &next in &edges[node] {
            if low[next] == 0 {
                visit(next, edges, low, stack, found);
            }
            low[node] = low[node].min(low[next]);
        }
        if low[node] == depth {
            let mut component = stack.split_off(depth - 1);
            component
                .iter()
                .for_each(|&member| low[member] = usize::MAX);
            component.sort_unstable();
            found.push(component);
        }
    }
    let (mut low, mut stack, mut found) = (vec![0; edges.len()], Vec::new(), Vec::new());
    for node in 0..edges.len() {
        if low[node] == 0 {
            visit(node, edges, &mut low, &mut stack, &mut found);
        }
    }
    found
}
