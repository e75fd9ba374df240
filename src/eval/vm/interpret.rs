//! The dispatch loop. It has only the fast paths, and stops before an instruction that needs more.

use super::code::{CONSTANT, HEAD, Opcode};
use super::word::{
    self, Kind, Link, Word, field_count, info, is_small, number, object, small, tag,
};
use super::{Entry, Stub, Vm};

pub enum Trap {
    /// The instruction is for the caller to carry out.
    Instruction,
    /// The nursery lacks this many words.
    Heap(usize),
    /// The fuel or the stack has run out.
    Check,
    /// The function with this index is given too many arguments for the first time.
    Widen(u32),
    /// A thunk needs its own value.
    Blackhole,
}

/// A plain loop: for the few words of a frame, `memcpy` and vector code are both slower.
#[inline(always)]
unsafe fn copy(from: *const Word, to: *mut Word, count: usize) {
    for index in 0..count {
        unsafe { *to.add(index) = from.add(index).read_volatile() };
    }
}

/// The part of `x` that `mod` leaves, given what `rem` leaves.
#[inline(always)]
fn floored(rest: i64, divisor: i64) -> i64 {
    if rest != 0 && (rest ^ divisor) < 0 {
        rest + divisor
    } else {
        rest
    }
}

/// A number that compares with any small one as this one does.
#[inline(always)]
unsafe fn saturated(value: Word) -> i64 {
    match value {
        _ if is_small(value) => number(value),
        _ if info(unsafe { *object(value) }) == 1 => i64::MIN,
        _ => i64::MAX,
    }
}

impl Vm {
    /// # Safety
    /// The invariants in the documentation of `vm` must hold. They hold again when it returns.
    #[inline(never)]
    pub(super) unsafe fn interpret(&mut self) -> Trap {
        let (mut pc, mut fp, mut hp) = (self.next, self.frame, self.heap.next);
        let mut fuel = self.fuel;
        let constants = self.constants.as_ptr().wrapping_sub(CONSTANT as usize);
        let functions = self.functions.as_ptr();
        let (stack_end, update) = (self.stack_end(), self.stub(Stub::Update));

        'run: loop {
            unsafe {
                macro_rules! trap {
                    ($trap:expr) => {{
                        std::hint::cold_path();
                        (self.next, self.frame, self.heap.next, self.fuel) = (pc, fp, hp, fuel);
                        return $trap;
                    }};
                }
                macro_rules! operand {
                    ($index:expr) => {
                        *pc.add(HEAD + $index)
                    };
                }
                macro_rules! slot {
                    ($index:expr) => {
                        *fp.add(operand!($index) as usize)
                    };
                }
                macro_rules! value {
                    ($index:expr) => {{
                        let at = operand!($index);
                        let base = std::hint::select_unpredictable(
                            at >= CONSTANT,
                            constants,
                            fp.cast_const(),
                        );
                        *base.wrapping_add(at as usize)
                    }};
                }
                macro_rules! next {
                    ($operands:expr) => {{
                        pc = pc.add(HEAD + $operands);
                        continue 'run;
                    }};
                }
                macro_rules! jump {
                    ($index:expr) => {{
                        pc = pc.add(operand!($index) as usize);
                        continue 'run;
                    }};
                }
                macro_rules! above {
                    () => {
                        (*pc >> 8) as usize + 2
                    };
                }
                macro_rules! enter {
                    ($function:expr) => {{
                        pc = (*functions.add($function as usize)).code;
                        continue 'run;
                    }};
                }
                macro_rules! give {
                    ($value:expr) => {{
                        let value = $value;
                        while *fp.sub(2) == update as Word {
                            fp = fp.sub(3);
                            let thunk = *fp as *mut Word;
                            *thunk = word::INDIRECTION;
                            self.heap.write(thunk.add(1), value);
                        }
                        let link = Link(*fp.sub(1));
                        pc = *fp.sub(2) as *const u32;
                        fp = fp.sub(link.distance());
                        *fp.add(link.result()) = value;
                        continue 'run;
                    }};
                }
                macro_rules! push {
                    ($distance:expr, $result:expr, $then:expr) => {{
                        let (distance, result, then) = ($distance, $result, $then);
                        fp = fp.add(distance);
                        (*fp.sub(2), *fp.sub(1)) = (then as Word, Link::new(distance, result).0);
                    }};
                }
                macro_rules! check {
                    () => {{
                        fuel -= 1;
                        if fuel < 0 || fp > stack_end {
                            trap!(Trap::Check)
                        }
                    }};
                }
                macro_rules! allocate {
                    ($fields:expr, $header:expr) => {{
                        let (new, end) = (hp, hp.wrapping_add($fields + 1));
                        if end > self.heap.end {
                            trap!(Trap::Heap($fields + 1))
                        }
                        hp = end;
                        *new = $header;
                        new
                    }};
                }
                macro_rules! new {
                    ($count:expr, $gives:expr) => {{
                        let count = $count;
                        let new =
                            allocate!(count, pc.add(HEAD + 2).cast::<Word>().read_unaligned());
                        for index in 0..count {
                            new.add(1 + index).write_volatile(value!(4 + index))
                        }
                        let new = new as Word + Word::from(operand!(1));
                        if $gives {
                            give!(new)
                        }
                        slot!(0) = new;
                        next!(4 + count)
                    }};
                }
                macro_rules! shuffle {
                    () => {{
                        fuel -= 1;
                        if fuel < 0 {
                            trap!(Trap::Check)
                        }
                        for index in 0..operand!(1) as usize {
                            slot!(2 + 2 * index) = value!(3 + 2 * index)
                        }
                    }};
                }
                macro_rules! call {
                    ($count:expr) => {{
                        check!();
                        let (count, distance) = ($count, above!());
                        for index in 0..count {
                            fp.add(distance + index).write_volatile(value!(3 + index))
                        }
                        push!(distance, operand!(0), pc.add(HEAD + 3 + count));
                        enter!(operand!(1))
                    }};
                }

                // The block ends with the slot that must be evaluated before the instruction runs.
                let needed: u32 = 'force: {
                    macro_rules! force {
                        ($index:expr) => {{
                            if tag(slot!($index)) == word::THUNK {
                                break 'force operand!($index);
                            }
                        }};
                    }
                    macro_rules! unpack {
                        ($count:expr) => {{
                            let (count, subject) = ($count, slot!(0));
                            let data = subject.wrapping_sub(word::DATA) as *const Word;
                            if tag(subject) == word::DATA && info(*data) == operand!(1) {
                                copy(data.add(1), fp.add(operand!(4) as usize), count);
                                next!(4 + count)
                            }
                            force!(0);
                            jump!(2)
                        }};
                    }
                    macro_rules! slow {
                        ($operands:expr) => {{
                            force!(2);
                            if $operands == 2 && operand!(3) < CONSTANT {
                                force!(3)
                            }
                            trap!(Trap::Instruction)
                        }};
                    }
                    // `$x` and `$y` keep their tags, and so must the result.
                    macro_rules! integers {
                        (|$x:ident, $y:ident| $result:expr) => {{
                            let ($x, $y) = (slot!(2) as i64, value!(3) as i64);
                            if $x & $y & 1 == 1
                                && let Some(result) = $result
                            {
                                slot!(1) = result as Word;
                                next!(4)
                            }
                            slow!(2)
                        }};
                    }
                    macro_rules! division {
                        (|$x:ident, $y:ident| $result:expr) => {
                            integers!(|x, y| {
                                let ($x, $y) = (x >> 1, y >> 1);
                                ($y > 0).then(|| small($result))
                            })
                        };
                    }
                    macro_rules! compare { ($test:tt) => {{
                        let (mut x, mut y) = (slot!(2) as i64, value!(3) as i64);
                            if x & y & 1 == 0 {
                                force!(2);
                                if operand!(3) < CONSTANT { force!(3) }
                                if (x | y) & 1 == 0 { trap!(Trap::Instruction) }
                                (x, y) = (saturated(x as Word), saturated(y as Word));
                            }
                        if x $test y { next!(4) } else { jump!(1) }
                    }}}
                    macro_rules! unbox {
                        ($value:expr, $operands:expr) => {{
                            let value = $value;
                            if tag(value) != word::DOUBLE {
                                slow!($operands)
                            }
                            *((value - word::DOUBLE) as *const f64).add(1)
                        }};
                    }
                    macro_rules! double {
                        ($operands:expr, $result:expr) => {{
                            let result: f64 = $result;
                            let new = allocate!(1, word::BOXED_DOUBLE);
                            *new.add(1) = result.to_bits();
                            slot!(1) = new as Word + word::DOUBLE;
                            next!(2 + $operands)
                        }};
                    }
                    macro_rules! doubles { ($operator:tt) => {
                        unbox!(slot!(2), 2) $operator unbox!(value!(3), 2)
                    }}
                    macro_rules! cell {
                        () => {{
                            force!(2);
                            let (cells, index) = (object(slot!(2)), value!(3));
                            if !is_small(index) || number(index) as usize >= field_count(*cells) {
                                slow!(2)
                            }
                            cells.add(1 + number(index) as usize)
                        }};
                    }
                    macro_rules! apply {
                        ($is_tail:expr) => {{
                            force!(1);
                            check!();
                            let partial = object(slot!(1));
                            let (held, given) = (field_count(*partial), operand!(2) as usize);
                            let mut index = info(*partial);
                            let mut function = *functions.add(index as usize);
                            while (function.arity as usize) < held + given
                                && function.wider != Entry::REFUSED
                            {
                                if function.wider == Entry::NOT_ASKED {
                                    trap!(Trap::Widen(index))
                                }
                                index = function.wider;
                                function = *functions.add(index as usize);
                            }
                            let wanted = function.arity as usize - held;
                            if given < wanted {
                                let new =
                                    allocate!(held + given, *partial + ((given as Word) << 4));
                                copy(partial.add(1), new.add(1), held);
                                for index in 0..given {
                                    new.add(1 + held + index).write_volatile(value!(3 + index))
                                }
                                if $is_tail {
                                    give!(new as Word + word::OTHER)
                                }
                                slot!(0) = new as Word + word::OTHER;
                                next!(3 + given)
                            }
                            // Arguments that are left over wait in a frame that applies the result.
                            let (distance, left) = (above!(), given - wanted);
                            let (base, waiting) =
                                (fp.add(distance), if left > 0 { left + 3 } else { 0 });
                            let arguments = base.add(waiting + held);
                            for index in 0..wanted {
                                arguments.add(index).write_volatile(value!(3 + index))
                            }
                            for index in 0..left {
                                base.add(1 + index)
                                    .write_volatile(value!(3 + wanted + index))
                            }
                            if $is_tail {
                                copy(base.add(1), fp.add(1), left);
                                copy(arguments, fp.add(waiting + held), wanted);
                            } else {
                                push!(distance, operand!(0), pc.add(HEAD + 3 + given));
                            }
                            if left > 0 {
                                push!(waiting, 0, *self.apply_rest.get_unchecked(left))
                            }
                            copy(partial.add(1), fp, held);
                            pc = function.code;
                            continue 'run;
                        }};
                    }

                    match *pc.cast::<Opcode>() {
                        Opcode::Move => {
                            slot!(0) = value!(1);
                            next!(2)
                        }
                        Opcode::Eval => {
                            force!(0);
                            next!(1)
                        }
                        Opcode::Jump => jump!(0),
                        Opcode::Yield => give!(value!(0)),
                        Opcode::Return => {
                            let mut value = value!(0);
                            while tag(value) == word::THUNK && *object(value) == word::INDIRECTION {
                                value = *object(value).add(1);
                            }
                            if tag(value) != word::THUNK {
                                give!(value)
                            }
                            let (thunk, header) = (object(value), *object(value));
                            if header == word::BLACKHOLE {
                                trap!(Trap::Blackhole)
                            }
                            let is_updating = *fp.sub(2) == update as Word;
                            if !is_updating {
                                *fp = value;
                                push!(3, 1, update);
                            }
                            copy(thunk.add(1), fp, field_count(header));
                            *thunk = word::BLACKHOLE;
                            // Both thunks get the same value, so one frame serves for both.
                            if is_updating {
                                *thunk = word::INDIRECTION;
                                self.heap.write(thunk.add(1), *fp.sub(3));
                            }
                            enter!(info(header))
                        }

                        Opcode::New1 => new!(1usize, false),
                        Opcode::New2 => new!(2usize, false),
                        Opcode::New3 => new!(3usize, false),
                        Opcode::New => new!(field_count(operand!(2).into()), false),
                        Opcode::Give1 => new!(1usize, true),
                        Opcode::Give2 => new!(2usize, true),
                        Opcode::Give3 => new!(3usize, true),
                        Opcode::Patch => {
                            self.heap
                                .write(object(slot!(0)).add(1 + operand!(1) as usize), slot!(2));
                            next!(3)
                        }
                        Opcode::Match1 => unpack!(1usize),
                        Opcode::Match2 => unpack!(2usize),
                        Opcode::Match3 => unpack!(3usize),
                        Opcode::Match => unpack!(operand!(3) as usize),
                        Opcode::Switch => {
                            force!(0);
                            let key = match slot!(0) {
                                data if tag(data) == word::DATA => info(*object(data)) as usize,
                                other if is_small(other) => number(other) as usize,
                                _ => usize::MAX,
                            };
                            jump!(2 + key.min(operand!(1) as usize))
                        }
                        Opcode::Guard | Opcode::GuardSmall if is_small(slot!(0)) => next!(2),
                        Opcode::Guard if tag(slot!(0)) != word::THUNK => next!(2),
                        Opcode::Guard | Opcode::GuardSmall => {
                            if *object(slot!(0)) == word::INDIRECTION {
                                force!(0)
                            }
                            jump!(1)
                        }
                        Opcode::Call1 => call!(1usize),
                        Opcode::Call2 => call!(2usize),
                        Opcode::Call3 => call!(3usize),
                        Opcode::Call => call!(operand!(2) as usize),
                        Opcode::TailCall => {
                            shuffle!();
                            enter!(operand!(0))
                        }
                        Opcode::Loop => {
                            shuffle!();
                            pc = pc.offset(operand!(0) as i32 as isize);
                            continue 'run;
                        }
                        Opcode::Apply => apply!(false),
                        Opcode::TailApply => apply!(true),
                        Opcode::Protect => next!(2),
                        Opcode::Add => integers!(|x, y| x.checked_add(y - 1)),
                        Opcode::Sub => integers!(|x, y| x.checked_sub(y - 1)),
                        Opcode::Mul => integers!(|x, y| (x >> 1).checked_mul(y - 1).map(|z| z + 1)),
                        Opcode::Quot => division!(|x, y| x / y),
                        Opcode::Rem => division!(|x, y| x % y),
                        Opcode::Div => division!(|x, y| x.div_euclid(y)),
                        Opcode::Mod => division!(|x, y| floored(x % y, y)),
                        Opcode::And => integers!(|x, y| Some(x & y)),
                        Opcode::Or => integers!(|x, y| Some(x | y)),
                        Opcode::Xor => integers!(|x, y| Some(x ^ y | 1)),
                        Opcode::ShiftL => integers!(|x, y| (0..126)
                            .contains(&y)
                            .then(|| (x - 1).checked_mul(1 << (y >> 1)))
                            .flatten()
                            .map(|z| z + 1)),
                        Opcode::ShiftR => integers!(|x, y| Some(x >> (y >> 1).clamp(0, 63) | 1)),
                        Opcode::Narrow => {
                            if !is_small(slot!(2)) {
                                slow!(1)
                            }
                            slot!(1) = slot!(2);
                            next!(3)
                        }
                        Opcode::Tag => {
                            force!(2);
                            let value = slot!(2);
                            slot!(1) = if is_small(value) {
                                value
                            } else {
                                small(info(*object(value)).into())
                            };
                            next!(3)
                        }
                        Opcode::ReadCell => {
                            slot!(1) = *cell!();
                            next!(4)
                        }
                        Opcode::WriteCell => {
                            self.heap.write(cell!(), value!(4));
                            slot!(1) = small(0);
                            next!(5)
                        }
                        Opcode::CountCells => {
                            force!(2);
                            slot!(1) = small(field_count(*object(slot!(2))) as i64);
                            next!(3)
                        }
                        Opcode::DoubleAdd => double!(2, doubles!(+)),
                        Opcode::DoubleSub => double!(2, doubles!(-)),
                        Opcode::DoubleMul => double!(2, doubles!(*)),
                        Opcode::DoubleDiv => double!(2, doubles!(/)),
                        Opcode::DoubleSqrt => double!(1, unbox!(slot!(2), 1).sqrt()),
                        Opcode::DoubleNegate => double!(1, -unbox!(slot!(2), 1)),
                        Opcode::DoubleAbs => double!(1, unbox!(slot!(2), 1).abs()),
                        Opcode::ToDouble => {
                            if !is_small(slot!(2)) {
                                slow!(1)
                            }
                            double!(1, number(slot!(2)) as f64)
                        }
                        Opcode::IfEq => compare!(==),
                        Opcode::IfNe => compare!(!=),
                        Opcode::IfLt => compare!(<),
                        Opcode::IfLe => compare!(<=),
                        Opcode::IfGt => compare!(>),
                        Opcode::IfGe => compare!(>=),
                        Opcode::IfDoubleEq => {
                            if doubles!(==) {
                                next!(4)
                            } else {
                                jump!(1)
                            }
                        }
                        Opcode::IfDoubleLt => {
                            if doubles!(<) {
                                next!(4)
                            } else {
                                jump!(1)
                            }
                        }
                        Opcode::IfDoubleLe => {
                            if doubles!(<=) {
                                next!(4)
                            } else {
                                jump!(1)
                            }
                        }
                        Opcode::Primitive
                        | Opcode::Update
                        | Opcode::Compile
                        | Opcode::Thaw
                        | Opcode::Raise
                        | Opcode::Halt => {
                            trap!(Trap::Instruction)
                        }
                    }
                };

                let thunk = *fp.add(needed as usize) as *mut Word;
                let header = *thunk;
                if !word::has_kind(header, Kind::Thunk) {
                    if header == word::BLACKHOLE {
                        trap!(Trap::Blackhole)
                    }
                    *fp.add(needed as usize) = *thunk.add(1);
                    continue 'run;
                }
                if fp > stack_end {
                    trap!(Trap::Check)
                }
                push!(above!(), needed, pc);
                *fp = thunk as Word;
                push!(3, 1, update);
                *fp = *thunk.add(1);
                copy(thunk.add(2), fp.add(1), field_count(header) - 1);
                *thunk = word::BLACKHOLE;
                enter!(info(header))
            }
        }
    }
}
