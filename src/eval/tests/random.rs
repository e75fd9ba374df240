//! Compares the optimiser and the machine with a naive lazy evaluator, on random programs.
//!
//! The programs always end, but are full of `undefined`, so they test laziness as well as values.

use std::cell::LazyCell;
use std::rc::Rc;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::{Loaded, Stop, on_big_stack, stressed};

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    List,
    Pair,
    Function(Rc<Type>, Rc<Type>),
}

/// `None` stands for an exception.
type Outcome = Option<Value>;
type Thunk = Rc<LazyCell<Outcome, Box<dyn FnOnce() -> Outcome>>>;
type Env = im::Vector<Thunk>;

#[derive(Clone)]
enum Value {
    Int(i64),
    Data(Vec<Thunk>),
    Function(Rc<dyn Fn(Thunk) -> Outcome>),
}

/// An expression, as Haskell and as what it means.
#[derive(Clone)]
struct Term(String, Rc<dyn Fn(&Env) -> Outcome>);

fn delay(work: impl FnOnce() -> Outcome + 'static) -> Thunk {
    Rc::new(LazyCell::new(Box::new(work)))
}

fn term(text: String, meaning: impl Fn(&Env) -> Outcome + 'static) -> Term {
    Term(format!("({text})"), Rc::new(meaning))
}

fn with(env: &Env, more: impl IntoIterator<Item = Thunk>) -> Env {
    env.iter().cloned().chain(more).collect()
}

fn fields(value: Value) -> Vec<Thunk> {
    match value {
        Value::Data(fields) => fields,
        _ => unreachable!("it is well typed"),
    }
}

impl Term {
    fn lazily(&self, env: &Env) -> Thunk {
        let (meaning, env) = (self.1.clone(), env.clone());
        delay(move || meaning(&env))
    }

    fn int(&self, env: &Env) -> Option<i64> {
        match self.1(env)? {
            Value::Int(number) => Some(number),
            _ => unreachable!("it is well typed"),
        }
    }
}

/// `go [] = end; go (x : xs) = step`, where `step` sees `x` and `go xs`.
fn fold(list: Outcome, end: &Term, step: &Term, env: &Env) -> Outcome {
    let [item, rest] = &fields(list?)[..] else {
        return end.1(env);
    };
    let (rest, copies) = (rest.clone(), (end.clone(), step.clone(), env.clone()));
    let folded = delay(move || fold((**rest).clone(), &copies.0, &copies.1, &copies.2));
    step.1(&with(env, [item.clone(), folded]))
}

struct Generator {
    rng: TestRng,
    scope: Vec<Type>,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.rng.next_u32() as usize % bound
    }

    fn ty(&mut self) -> Type {
        match self.below(8) {
            0..3 => Type::Int,
            3..5 => Type::List,
            5 => Type::Pair,
            _ => Type::Function(self.ty().into(), self.ty().into()),
        }
    }

    fn under(&mut self, bound: &[Type], ty: &Type, depth: u32) -> Term {
        self.scope.extend_from_slice(bound);
        let body = self.term(ty, depth);
        self.scope.truncate(self.scope.len() - bound.len());
        body
    }

    fn term(&mut self, ty: &Type, depth: u32) -> Term {
        let usable: Vec<usize> = (0..self.scope.len())
            .filter(|&n| self.scope[n] == *ty)
            .collect();
        if self.below(30) == 0 {
            return term("undefined".into(), |_| None);
        }
        if !usable.is_empty() && (depth == 0 || self.below(4) == 0) {
            let n = usable[self.below(usable.len())];
            return term(format!("v{n}"), move |env| (**env[n]).clone());
        }
        if depth == 0 || self.below(3) == 0 {
            return self.construction(ty, depth);
        }
        self.elimination(ty, depth - 1)
    }

    fn construction(&mut self, ty: &Type, depth: u32) -> Term {
        let (n, inner) = (self.scope.len(), depth.saturating_sub(1));
        match ty {
            Type::Int if depth == 0 => {
                let number = [0, 1, 2, 7, -3, 1 << 31, (1 << 62) - 1, i64::MIN][self.below(8)];
                term(format!("{number} :: Int"), move |_| {
                    Some(Value::Int(number))
                })
            }
            Type::Int => {
                let (a, b, choice) = (self.term(ty, inner), self.term(ty, inner), self.below(4));
                let operator = ["+", "-", "*", "`rem`"][choice];
                term(format!("{} {operator} {} :: Int", a.0, b.0), move |env| {
                    let (x, y) = (a.int(env)?, b.int(env)?);
                    let apply = [
                        i64::wrapping_add,
                        i64::wrapping_sub,
                        i64::wrapping_mul,
                        i64::wrapping_rem,
                    ];
                    (choice < 3 || y != 0).then(|| Value::Int(apply[choice](x, y)))
                })
            }
            Type::List if depth == 0 => {
                term("[] :: [Int]".into(), |_| Some(Value::Data(Vec::new())))
            }
            Type::List | Type::Pair => {
                let (a, b) = (self.term(&Type::Int, inner), self.term(&Type::List, inner));
                let separator = if *ty == Type::List { ":" } else { "," };
                term(format!("{} {separator} {}", a.0, b.0), move |env| {
                    Some(Value::Data(vec![a.lazily(env), b.lazily(env)]))
                })
            }
            Type::Function(from, to) => {
                let body = self.under(&[Type::clone(from)], to, inner);
                term(format!("\\v{n} -> {}", body.0), move |env| {
                    let (body, env) = (body.1.clone(), env.clone());
                    Some(Value::Function(Rc::new(move |arg| {
                        body(&with(&env, [arg]))
                    })))
                })
            }
        }
    }

    fn elimination(&mut self, ty: &Type, depth: u32) -> Term {
        let (n, m, other) = (self.scope.len(), self.scope.len() + 1, self.ty());
        let parts = [Type::Int, Type::List];
        match self.below(8) {
            0 | 1 => {
                let (value, body) = (self.term(&other, depth), self.under(&[other], ty, depth));
                let text = format!("(\\v{n} -> {}) {}", body.0, value.0);
                term(text, move |env| body.1(&with(env, [value.lazily(env)])))
            }
            2 => {
                let f = self.term(
                    &Type::Function(other.clone().into(), ty.clone().into()),
                    depth,
                );
                let x = self.term(&other, depth);
                term(format!("{} {}", f.0, x.0), move |env| match f.1(env)? {
                    Value::Function(function) => function(x.lazily(env)),
                    _ => unreachable!("it is well typed"),
                })
            }
            3 => {
                let (first, second) = (self.term(&other, depth), self.term(ty, depth));
                term(format!("seq {} {}", first.0, second.0), move |env| {
                    first.1(env).and_then(|_| second.1(env))
                })
            }
            4 => {
                let [a, b, yes, no] =
                    [&Type::Int, &Type::Int, ty, ty].map(|ty| self.term(ty, depth));
                let text = format!("if {} < ({} :: Int) then {} else {}", a.0, b.0, yes.0, no.0);
                term(text, move |env| {
                    if a.int(env)? < b.int(env)? {
                        yes.1(env)
                    } else {
                        no.1(env)
                    }
                })
            }
            5 => {
                let (list, nil) = (self.term(&Type::List, depth), self.term(ty, depth));
                let cons = self.under(&parts, ty, depth);
                let text = format!(
                    "case {} of {{ [] -> {}; v{n} : v{m} -> {} }}",
                    list.0, nil.0, cons.0
                );
                term(text, move |env| match fields(list.1(env)?) {
                    none if none.is_empty() => nil.1(env),
                    some => cons.1(&with(env, some)),
                })
            }
            6 => {
                let (pair, body) = (self.term(&Type::Pair, depth), self.under(&parts, ty, depth));
                term(
                    format!("(\\ ~(v{n}, v{m}) -> {}) {}", body.0, pair.0),
                    move |env| {
                        let pair = pair.lazily(env);
                        let part = |(index, pair): (usize, Thunk)| {
                            delay(move || (**fields((**pair).clone()?)[index]).clone())
                        };
                        body.1(&with(env, [(0, pair.clone()), (1, pair)].map(part)))
                    },
                )
            }
            _ => {
                let (list, end) = (self.term(&Type::List, depth), self.term(ty, depth));
                let step = self.under(&[Type::Int, ty.clone()], ty, depth);
                let text = format!(
                    "foldr (\\v{n} v{m} -> {}) {} ({} :: [Int])",
                    step.0, end.0, list.0
                );
                term(text, move |env| fold(list.1(env), &end, &step, env))
            }
        }
    }
}

#[test]
fn random_programs_keep_their_values_and_their_laziness() {
    on_big_stack(compare);
}

fn compare() {
    let mut generator = Generator {
        rng: TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]),
        scope: Vec::new(),
    };
    // The arguments come from the input, so the optimiser cannot work the answers out.
    let arguments = [Type::Int, Type::List];
    let terms: Vec<Term> = (0..300)
        .map(|n| generator.under(&arguments, &Type::Int, 3 + n % 4))
        .collect();
    let define = |(n, term): (usize, &Term)| {
        format!(
            "case{n} = readLn >>= \\v1 -> let v0 = sum v1 in print ({} + 0 * head v1 :: Int)\n",
            term.0
        )
    };
    let source: String = terms.iter().enumerate().map(define).collect();
    let mut loaded = Loaded::text(&source, stressed());

    let ready = |value| delay(move || Some(value));
    let cons = |rest, item| ready(Value::Data(vec![ready(Value::Int(item)), rest]));
    let list = [5, -1, 2]
        .into_iter()
        .rfold(ready(Value::Data(Vec::new())), cons);
    let env = with(&Env::new(), [ready(Value::Int(6)), list]);
    let mut values = 0;
    for (n, term) in terms.iter().enumerate() {
        let found = match loaded.perform(&format!("case{n}"), "[5,-1,2]", None) {
            (Ok(()), output) => Some(output.trim().parse().unwrap()),
            (Err(Stop::Exception { .. }), _) => None,
            (Err(stop), _) => panic!("{stop:?} from {}", term.0),
        };
        assert_eq!(found, term.int(&env), "{}", term.0);
        values += usize::from(found.is_some());
    }
    assert!((100..290).contains(&values), "{values} of them have values");
}
